/**
 * Internal. Samples the augmented posterior. The model is in {@code CellMargins}, {@code Regressions} and
 * {@code Prior}; the algorithms are the two {@code Chain}s; {@code PosteriorSampler} decides how long they run.
 */
@NullMarked
package org.countwise.fit.sampler;

import org.jspecify.annotations.NullMarked;
