/**
 * The mixed model for repeated measures, fitted by restricted maximum likelihood (REML) with an unstructured covariance.
 * {@link org.countwise.statistics.mmrm.Mmrm} is the entry, and the package knows nothing of plans or trials.
 *
 * <p>The comments share one notation. Participant i has responses y, design matrix X, and covariance Σ at the visits
 * that they attended. A is the inverse of that part of Σ, with zeros at the other visits. "Sum" is over participants.
 * Φ = (Sum X'AX)⁻¹ is the covariance of the coefficients β. There is one covariance parameter for each pair of visits
 * a = (j, k) with k ≤ j, and Dₐ = eⱼeₖ' + eₖeⱼ' is the derivative of Σ by it.
 */
@NullMarked
package org.countwise.statistics.mmrm;

import org.jspecify.annotations.NullMarked;
