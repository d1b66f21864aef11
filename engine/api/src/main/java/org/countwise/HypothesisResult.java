package org.countwise;

import java.util.List;
import java.util.Optional;
import org.countwise.output.results.TestedHypotheses;

/** One hypothesis under one rule: a row of {@code testing.csv}. */
public final class HypothesisResult {
    private final TestedHypotheses.Row row;

    private HypothesisResult(TestedHypotheses.Row row) {
        this.row = row;
    }

    static List<HypothesisResult> of(Optional<TestedHypotheses> tested) {
        return tested.stream()
                .flatMap(verdicts -> verdicts.rows().stream())
                .map(HypothesisResult::new)
                .toList();
    }

    /** Returns the rule's name, or {@code observed} for the analysis that imputes nothing. */
    public String rule() {
        return row.rule();
    }

    /** Returns the hypothesis's name. */
    public String hypothesis() {
        return row.claim().name();
    }

    /** Returns the analysis's name, which is empty in a single plan. */
    public String analysis() {
        return row.claim().analysis();
    }

    /** Returns the estimand's name. */
    public String estimand() {
        return row.claim().estimand();
    }

    /** Returns the arm's label. */
    public String arm() {
        return row.arm();
    }

    /** Returns the comparator's label. */
    public String versus() {
        return row.versus();
    }

    /** Returns the two-sided p-value before adjustment, or NaN when there is none. */
    public double pValue() {
        return row.pValue();
    }

    /** Returns the p-value adjusted for multiplicity. */
    public double adjustedP() {
        return row.adjusted();
    }

    /** Returns true when the hypothesis of no benefit is rejected. */
    public boolean rejected() {
        return row.rejected();
    }
}
