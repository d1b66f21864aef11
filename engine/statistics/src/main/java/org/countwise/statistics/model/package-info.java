/**
 * The marginal part of the imputation model: the linear predictor, the margins, the priors, and the position of each
 * parameter in a vector. Nothing here is random.
 */
@NullMarked
package org.countwise.statistics.model;

import org.jspecify.annotations.NullMarked;
