/**
 * The paper's Gaussian copula, which is entered through {@code GaussianCopula}. Each participant has a vector Z of latent
 * normal scores with the correlation matrix R, and a count is the smallest y with F(y) ≥ Φ(Z).
 */
@NullMarked
package org.countwise.statistics.dependence.copula;

import org.jspecify.annotations.NullMarked;
