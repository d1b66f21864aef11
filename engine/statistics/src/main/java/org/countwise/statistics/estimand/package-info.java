/**
 * Estimates from one dataset, completed or observed. A fit that does not converge gives estimates that do not exist,
 * never an exception.
 */
@NullMarked
package org.countwise.statistics.estimand;

import org.jspecify.annotations.NullMarked;
