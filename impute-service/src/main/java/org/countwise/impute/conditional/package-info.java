/** Internal. Conditional imputation through the latent Gaussian model. */
@NullMarked
package org.countwise.impute.conditional;

import org.jspecify.annotations.NullMarked;
