package org.countwise.engine.study;

import org.jspecify.annotations.Nullable;

/**
 * One finished trial: its measurements, or why it has none.
 *
 * @param refused true when {@code run} would have refused the trial, and false when it did not converge or succeeded
 */
public record Outcome(
        int trial,
        int participants,
        double @Nullable [] measured,
        boolean refused,
        @Nullable String cause) {}
