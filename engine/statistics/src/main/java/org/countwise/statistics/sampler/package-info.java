/**
 * Samples the augmented posterior, and returns only a sample that has converged. The model's density is in {@code
 * CellMargins}, {@code Regressions} and {@code Prior}; the algorithms are the two {@code Chain}s; {@code
 * PosteriorSampler} decides how long they run, by the diagnostics of R's {@code posterior} package.
 */
@NullMarked
package org.countwise.statistics.sampler;

import org.jspecify.annotations.NullMarked;
