/** Internal. Posterior predictive checks of the imputation model, on the retained counts. */
@NullMarked
package org.countwise.fit.checks;

import org.jspecify.annotations.NullMarked;
