package org.countwise.pooling.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.countwise.output.results.ArmResult;
import org.countwise.output.results.EstimandRow;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code estimands.csv} in a reply, with the two arms' own values. A number that does not exist is left out, and so are infinite
 * degrees of freedom.
 *
 * @param note why some datasets are left out, or a number does not exist
 */
record EstimandView(
        String estimand,
        SummaryMeasure summary,
        String subgroup,
        String rule,
        String arm,
        String versus,
        String method,
        boolean postHoc,
        @Nullable Double estimate,
        @Nullable Double se,
        @Nullable Double df,
        @JsonUnwrapped Value value,
        @Nullable Double pValue,
        @Nullable Double fmi,
        @Nullable Double mcse,
        int imputations,
        String estimator,
        TestChoice test,
        int participants,
        @Nullable Boolean significant,
        Arm armValue,
        Arm versusValue,
        @Nullable String note) {
    record Value(
            @Nullable Double value,
            @Nullable Double lower,
            @Nullable Double upper) {
        static Value of(Interval interval) {
            return new Value(finite(interval.value()), finite(interval.lower()), finite(interval.upper()));
        }
    }

    record Arm(@JsonUnwrapped Value value, int participants) {
        static Arm of(ArmResult arm) {
            return new Arm(Value.of(arm.interval()), arm.participants());
        }
    }

    static EstimandView of(EstimandRow row) {
        PooledEstimate e = row.pooled();
        return new EstimandView(
                row.estimand().name(),
                row.estimand().summary(),
                e.key().subgroup(),
                row.rule().text(),
                e.key().arm(),
                row.versus(),
                row.methodKey(),
                row.postHoc(),
                finite(e.estimate()),
                finite(e.se()),
                finite(e.df()),
                Value.of(e.interval()),
                finite(e.pValue()),
                finite(e.spread().fmi()),
                finite(e.spread().mcse()),
                e.spread().imputations(),
                row.estimator(),
                row.test(),
                row.participants(),
                e.hasVerdict() ? e.significant() : null,
                Arm.of(row.armValue()),
                Arm.of(row.versusValue()),
                e.loss() == null ? null : e.loss().reason());
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
