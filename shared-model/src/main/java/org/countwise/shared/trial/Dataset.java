package org.countwise.shared.trial;

import org.countwise.shared.plan.RuleId;

/**
 * One completed dataset.
 *
 * @param imputation from 1
 * @param counts every cell's count; those that the trial lacks are the imputed ones
 * @param multiplied whether a rate multiplier acted on any of them
 */
public record Dataset(RuleId rule, int imputation, Trial trial, int[] counts, boolean multiplied) {
    public Dataset {
        if (counts.length != trial.count().length) {
            throw new IllegalArgumentException(
                    "a dataset has " + counts.length + " counts for " + trial.count().length + " cells");
        }
        for (int count : counts) {
            if (count < 0) {
                throw new IllegalArgumentException("a completed dataset lacks a count");
            }
        }
    }

    /** The imputed counts, in cell order. */
    public int[] imputedCounts() {
        return trial.imputedOf(counts);
    }
}
