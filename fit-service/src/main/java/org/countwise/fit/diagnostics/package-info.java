/** Internal. Posterior summaries and convergence diagnostics, equal to those of R's {@code posterior} package. */
@NullMarked
package org.countwise.fit.diagnostics;

import org.jspecify.annotations.NullMarked;
