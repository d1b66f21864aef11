/** The migrations of the pooling service's database that SQL alone cannot express. */
@NullMarked
package org.countwise.pooling.compat;

import org.jspecify.annotations.NullMarked;
