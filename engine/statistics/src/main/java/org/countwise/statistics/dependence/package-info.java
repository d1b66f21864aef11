/**
 * How one participant's counts depend on each other. The samplers, the imputer, the checks and the simulations reach a
 * dependence only through these interfaces.
 */
@NullMarked
package org.countwise.statistics.dependence;

import org.jspecify.annotations.NullMarked;
