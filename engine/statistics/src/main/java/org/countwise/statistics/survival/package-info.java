/** Analyses of the times of events: Cox's partial likelihood, the log-rank test and the mean cumulative count. */
@NullMarked
package org.countwise.statistics.survival;

import org.jspecify.annotations.NullMarked;
