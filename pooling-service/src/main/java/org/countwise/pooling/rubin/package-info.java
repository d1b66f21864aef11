/** Internal. Rubin's rules, and what follows from the pooled results. */
@NullMarked
package org.countwise.pooling.rubin;

import org.jspecify.annotations.NullMarked;
