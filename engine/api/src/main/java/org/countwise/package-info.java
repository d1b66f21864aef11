/**
 * Reference-based sensitivity analysis for repeated counts, from Java.
 *
 * <p>Build or read a {@link org.countwise.Plan}, make a {@link org.countwise.Trial} from {@link org.countwise.Columns} or from a file, and
 * {@linkplain org.countwise.Countwise#fit(Plan, Trial) fit} it once. The {@link org.countwise.Fit} then imputes under any
 * {@link org.countwise.Rule}, analyses, and pools analyses of your own. The {@link org.countwise.Results} write exactly the files that the
 * command writes.
 *
 * <p>This package is the whole public API, and a program written against it keeps working in every later release. Every package below it is
 * internal. Except for builders, the objects of this package are immutable and may be shared between threads. Wrong input and a failure to
 * converge throw {@link org.countwise.CountwiseException}.
 */
@NullMarked
package org.countwise;

import org.jspecify.annotations.NullMarked;
