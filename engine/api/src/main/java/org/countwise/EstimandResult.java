package org.countwise;

import java.util.Optional;
import org.countwise.output.results.ArmResult;
import org.countwise.output.results.EstimandRow;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;

/** One row of {@code estimands.csv}, with the two arms' own values. A number that does not exist is NaN, and {@link #note} says why. */
public final class EstimandResult {
    /** An arm's adjusted rate, mean change or proportion, or its median: a row of {@code estimand-arms.csv}. */
    public static final class ArmValue {
        private final Interval inner;

        private final int participants;

        private ArmValue(ArmResult arm) {
            inner = arm.interval();
            participants = arm.participants();
        }

        /** Returns how many of the arm's participants are in the estimand's population and subgroup, and have a part in the estimate. */
        public int participants() {
            return participants;
        }

        /** Returns the arm's estimated value. */
        public double value() {
            return inner.value();
        }

        /** Returns the value's lower confidence limit. */
        public double lower() {
            return inner.lower();
        }

        /** Returns the value's upper confidence limit. */
        public double upper() {
            return inner.upper();
        }
    }

    private final EstimandRow row;

    EstimandResult(EstimandRow row) {
        this.row = row;
    }

    /** Returns the estimand's name. */
    public String estimand() {
        return row.estimand().name();
    }

    /** Returns the estimand's summary measure, such as {@code rate-ratio}. */
    public String summary() {
        return row.estimand().summary().key();
    }

    /** Returns the estimator, such as {@code mmrm}. For {@code visit-rate-ratio} it is the plan's analysis model. */
    public String estimator() {
        return row.estimator();
    }

    /** Returns the test that gives {@link #pValue}, such as {@code wilcoxon}. It is {@code wald} beside an anchored or a bootstrap interval. */
    public String test() {
        return row.test().key();
    }

    /** Returns the number of participants in the two arms that are compared. */
    public int participants() {
        return row.participants();
    }

    /** Returns true when the rule or the estimand was added after the fit. */
    public boolean postHoc() {
        return row.postHoc();
    }

    /**
     * Returns true when the result is significant at the plan's level. A test other than Wald's decides that, whatever the limits show. It is
     * false when there is no verdict.
     */
    public boolean significant() {
        return row.pooled().significant();
    }

    /** Returns the subgroup, such as {@code sex=M}, or an empty string for all participants. */
    public String subgroup() {
        return row.key().subgroup();
    }

    /** Returns the rule's name, or {@code observed} for the analysis that imputes nothing. */
    public String rule() {
        return row.rule().text();
    }

    /** Returns the label of the arm that is compared with {@link #versus}. */
    public String arm() {
        return row.key().arm();
    }

    /** Returns the label of the comparator arm. */
    public String versus() {
        return row.versus();
    }

    /** Returns how the interval was computed: {@code rubin}, {@code anchored}, {@code bootstrap}, or {@code model} for the observed counts. */
    public String method() {
        return row.methodKey();
    }

    /** Returns the estimate on the scale used for pooling: the log of a ratio, or a difference as it is. */
    public double estimate() {
        return row.pooled().estimate();
    }

    /** Returns the standard error of {@link #estimate}. */
    public double standardError() {
        return row.pooled().se();
    }

    /** Returns the degrees of freedom, which are infinite when the limits use the normal distribution. */
    public double degreesOfFreedom() {
        return row.pooled().df();
    }

    /** Returns the ratio or the difference, on the scale on which it is reported. */
    public double value() {
        return row.pooled().interval().value();
    }

    /** Returns the lower confidence limit of {@link #value}. */
    public double lower() {
        return row.pooled().interval().lower();
    }

    /** Returns the upper confidence limit of {@link #value}. */
    public double upper() {
        return row.pooled().interval().upper();
    }

    /** Returns the two-sided p-value against the estimand's null value. */
    public double pValue() {
        return row.pooled().pValue();
    }

    /** Returns the fraction of missing information. */
    public double missingInformation() {
        return row.pooled().spread().fmi();
    }

    /** Returns the Monte Carlo standard error of {@link #estimate}. */
    public double monteCarloError() {
        return row.pooled().spread().mcse();
    }

    /** Returns the number of completed datasets that were pooled. */
    public int imputations() {
        return row.pooled().spread().imputations();
    }

    /** Returns the adjusted rate, mean change, proportion or median of {@link #arm}. */
    public ArmValue armValue() {
        return new ArmValue(row.armValue());
    }

    /** Returns the adjusted rate, mean change, proportion or median of the comparator arm. */
    public ArmValue versusValue() {
        return new ArmValue(row.versusValue());
    }

    /** Returns the reason, if some datasets were left out or a number does not exist. */
    public Optional<String> note() {
        return Optional.ofNullable(row.pooled().loss()).map(PooledEstimate.Loss::reason);
    }
}
