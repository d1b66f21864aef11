package org.countwise;

import java.util.Optional;
import org.countwise.output.results.EstimandRow;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;

/** One row of {@code estimands.csv}, with the two arms' own values. A number that does not exist is NaN, and {@link #note} says why. */
public final class EstimandResult {
    /** An arm's adjusted rate, mean change or proportion, or its median: a row of {@code estimand-arms.csv}. */
    public static final class ArmValue {
        private final Interval inner;

        private ArmValue(Interval inner) {
            this.inner = inner;
        }

        /** The value. */
        public double value() {
            return inner.value();
        }

        /** Its lower confidence limit. */
        public double lower() {
            return inner.lower();
        }

        /** Its upper confidence limit. */
        public double upper() {
            return inner.upper();
        }
    }

    private final EstimandRow row;

    EstimandResult(EstimandRow row) {
        this.row = row;
    }

    /** The estimand's name. */
    public String estimand() {
        return row.estimand().name();
    }

    /** Such as {@code rate-ratio}. */
    public String summary() {
        return row.estimand().summary().key();
    }

    /** Such as {@code sex=M}; empty for all participants. */
    public String subgroup() {
        return row.key().subgroup();
    }

    /** The rule's name, or {@code observed}. */
    public String rule() {
        return row.rule().text();
    }

    /** The arm. */
    public String arm() {
        return row.key().arm();
    }

    /** Its comparator. */
    public String versus() {
        return row.versus();
    }

    /** {@code rubin}, {@code anchored} or {@code bootstrap}, and {@code model} for the observed counts. */
    public String method() {
        return row.methodKey();
    }

    /** On the scale on which it is pooled: the log of a ratio, or a difference. */
    public double estimate() {
        return row.pooled().estimate();
    }

    /** Of the estimate. */
    public double standardError() {
        return row.pooled().se();
    }

    /** Infinite for normal limits. */
    public double degreesOfFreedom() {
        return row.pooled().df();
    }

    /** The ratio or the difference. */
    public double value() {
        return row.pooled().interval().value();
    }

    /** The value's lower confidence limit. */
    public double lower() {
        return row.pooled().interval().lower();
    }

    /** The value's upper confidence limit. */
    public double upper() {
        return row.pooled().interval().upper();
    }

    /** Two-sided, against the estimand's null value. */
    public double pValue() {
        return row.pooled().pValue();
    }

    /** The fraction of missing information. */
    public double missingInformation() {
        return row.pooled().spread().fmi();
    }

    /** The estimate's Monte Carlo standard error. */
    public double monteCarloError() {
        return row.pooled().spread().mcse();
    }

    /** How many completed datasets were pooled. */
    public int imputations() {
        return row.pooled().spread().imputations();
    }

    /** The arm's own value. */
    public ArmValue armValue() {
        return new ArmValue(row.armValue());
    }

    /** The comparator's own value. */
    public ArmValue versusValue() {
        return new ArmValue(row.versusValue());
    }

    /** Why some datasets are left out, or a number does not exist. */
    public Optional<String> note() {
        return Optional.ofNullable(row.pooled().loss()).map(PooledEstimate.Loss::reason);
    }
}
