package org.countwise.shared.trial;

import org.countwise.shared.plan.RuleId;

/**
 * One completed dataset.
 *
 * @param imputation from 1
 * @param counts every cell's count, recorded or imputed, and {@link Trial#ABSENT} where the period does not exist
 * @param multiplied whether a rate multiplier acted on any of them
 */
public record Dataset(RuleId rule, int imputation, Trial trial, int[] counts, boolean multiplied) {
    public Dataset {
        if (counts.length != trial.count().length) {
            throw new IllegalArgumentException(
                    "a dataset has " + counts.length + " counts for " + trial.count().length + " cells");
        }
        for (int cell = 0; cell < counts.length; cell++) {
            if (counts[cell] < 0 && trial.state(cell).exists()) {
                throw new IllegalArgumentException("a completed dataset lacks a count");
            }
        }
    }

    /** Returns the imputed counts, in cell order. */
    public int[] imputedCounts() {
        return trial.imputedOf(counts);
    }
}
