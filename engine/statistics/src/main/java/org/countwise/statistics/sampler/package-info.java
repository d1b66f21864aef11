/**
 * Samples the posterior, and returns only a sample that has converged. The model's {@code Dependence} supplies the density, a {@code Chain}
 * explores it, and {@code PosteriorSampler} decides how long the chains run, by the diagnostics of R's {@code posterior} package.
 */
@NullMarked
package org.countwise.statistics.sampler;

import org.jspecify.annotations.NullMarked;
