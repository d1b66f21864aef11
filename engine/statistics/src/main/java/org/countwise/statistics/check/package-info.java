/** Posterior predictive checks of the imputation model. They see the retained counts only, and never change a fit. */
@NullMarked
package org.countwise.statistics.check;

import org.jspecify.annotations.NullMarked;
