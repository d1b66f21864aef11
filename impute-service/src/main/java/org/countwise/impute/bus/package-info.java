/** The impute service's channels. It holds no state that a result depends on. */
@NullMarked
package org.countwise.impute.bus;

import org.jspecify.annotations.NullMarked;
