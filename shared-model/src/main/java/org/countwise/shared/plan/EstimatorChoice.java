package org.countwise.shared.plan;

import java.util.Set;

/** How an estimand's summary is estimated. Each choice states what it needs and which of an estimand's keys it takes. */
public enum EstimatorChoice implements Keyed {
    NEGATIVE_BINOMIAL(Trait.DEFAULT, Trait.COVARIATES, Trait.SANDWICH, Trait.INTERACTION),
    SCALED_POISSON(Trait.COVARIATES, Trait.SANDWICH, Trait.INTERACTION),
    ANCOVA(Trait.DEFAULT, Trait.COVARIATES, Trait.SANDWICH, Trait.INTERACTION, Trait.BASELINE_RATE),
    MMRM(Trait.COVARIATES, Trait.BASELINE_RATE, Trait.EVERY_VISIT),
    LOGISTIC(Trait.DEFAULT, Trait.COVARIATES, Trait.SANDWICH, Trait.INTERACTION),
    MANTEL_HAENSZEL(Trait.STRATA, Trait.TWO_BY_TWO),
    HODGES_LEHMANN(Trait.DEFAULT, Trait.RANKS),
    LWYY(Trait.COVARIATES, Trait.STRATA, Trait.EVENT_TIMES, Trait.INTERACTION),
    COX(Trait.DEFAULT, Trait.COVARIATES, Trait.STRATA, Trait.EVENT_TIMES),
    /** The plan's {@code analysis.model}. No plan names it. */
    ANALYSIS_MODEL(Trait.DEFAULT);

    /** What an estimator needs, and which of an estimand's keys it takes. */
    public enum Trait {
        /** It is the default for each of its summaries, and so is left out of a stored plan. */
        DEFAULT,
        /** It adjusts for covariates, and takes {@code covariates}. */
        COVARIATES,
        /** It takes {@code covariance}. */
        SANDWICH,
        /** It takes {@code subgroupModel: interaction}, for a summary that is a difference of two of its coefficients. */
        INTERACTION,
        /** Its baseline term is made from the baseline rate R0, and is not the imputation model's. */
        BASELINE_RATE,
        /** It is fitted to every visit of the plan, and takes {@code degreesOfFreedom}. */
        EVERY_VISIT,
        /** It needs each event's day, and takes {@code ties}. Only then do the events' times travel with the datasets. */
        EVENT_TIMES,
        /** It takes {@code strata}. */
        STRATA,
        /** It takes the tests of two-by-two tables. */
        TWO_BY_TWO,
        /** It takes the rank tests. */
        RANKS
    }

    @SuppressWarnings("ImmutableEnumChecker") // The set cannot be changed.
    private final Set<Trait> traits;

    EstimatorChoice(Trait... traits) {
        this.traits = Set.of(traits);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** The filter by which Jackson leaves a default out. It asks whether the filter equals the value. */
    @SuppressWarnings({"EqualsHashCode", "EqualsBrokenForNull"})
    static final class IsDefault {
        @Override
        public boolean equals(Object value) {
            return value instanceof EstimatorChoice choice && choice.is(Trait.DEFAULT);
        }
    }
}
