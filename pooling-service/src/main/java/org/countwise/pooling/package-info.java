/** Internal. The analyse and pool steps. Subpackages hold the statistics, the result files and the adapters. */
@NullMarked
package org.countwise.pooling;

import org.jspecify.annotations.NullMarked;
