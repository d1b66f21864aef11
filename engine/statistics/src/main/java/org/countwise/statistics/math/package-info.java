/**
 * Numerical kernels. Each stands in for a library function that is too slow or too coarse here, and is tested against
 * it or against R.
 */
@NullMarked
package org.countwise.statistics.math;

import org.jspecify.annotations.NullMarked;
