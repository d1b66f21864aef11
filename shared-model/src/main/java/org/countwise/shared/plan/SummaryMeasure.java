package org.countwise.shared.plan;

import static org.countwise.shared.plan.EstimatorChoice.ANALYSIS_MODEL;
import static org.countwise.shared.plan.EstimatorChoice.ANCOVA;
import static org.countwise.shared.plan.EstimatorChoice.HODGES_LEHMANN;
import static org.countwise.shared.plan.EstimatorChoice.LOGISTIC;
import static org.countwise.shared.plan.EstimatorChoice.MANTEL_HAENSZEL;
import static org.countwise.shared.plan.EstimatorChoice.MMRM;
import static org.countwise.shared.plan.EstimatorChoice.NEGATIVE_BINOMIAL;
import static org.countwise.shared.plan.EstimatorChoice.SCALED_POISSON;

import java.util.List;
import java.util.Set;

/**
 * An estimand's population-level summary, in the terms of ICH E9(R1). Each states what it needs of a plan, so that the plan's reader
 * can refuse what makes no sense without knowing how it is estimated.
 */
public enum SummaryMeasure implements Keyed {
    RATE_RATIO(
            Scale.LOG, Scale.LOG, List.of(NEGATIVE_BINOMIAL, SCALED_POISSON, EstimatorChoice.LWYY), Trait.COEFFICIENT),
    RATE_DIFFERENCE(Scale.IDENTITY, Scale.LOG, List.of(NEGATIVE_BINOMIAL, SCALED_POISSON), Trait.PER_UNIT),
    CHANGE_DIFFERENCE(
            Scale.IDENTITY,
            Scale.IDENTITY,
            List.of(ANCOVA, MMRM),
            Trait.COEFFICIENT,
            Trait.PER_UNIT,
            Trait.FROM_BASELINE),
    GEOMETRIC_MEAN_RATIO(Scale.LOG, Scale.LOG, List.of(ANCOVA), Trait.COEFFICIENT, Trait.PER_UNIT, Trait.LOGGED),
    RESPONDER_ODDS_RATIO(
            Scale.LOG, Scale.LOGIT, List.of(LOGISTIC, MANTEL_HAENSZEL), Trait.COEFFICIENT, Trait.RESPONDER),
    RESPONDER_DIFFERENCE(Scale.IDENTITY, Scale.LOGIT, List.of(LOGISTIC, MANTEL_HAENSZEL), Trait.RESPONDER),
    PERCENT_CHANGE_SHIFT(
            Scale.IDENTITY, Scale.IDENTITY, List.of(HODGES_LEHMANN), Trait.FROM_BASELINE, Trait.DIVIDES_BY_BASELINE),
    RATE_SHIFT(Scale.IDENTITY, Scale.NON_NEGATIVE, List.of(HODGES_LEHMANN), Trait.PER_UNIT),
    FIRST_EVENT_HAZARD_RATIO(Scale.LOG, Scale.PROPORTION, List.of(EstimatorChoice.COX), Trait.COEFFICIENT),
    VISIT_RATE_RATIO(Scale.LOG, Scale.LOG, List.of(ANALYSIS_MODEL), Trait.VISIT_MODEL);

    /** What a summary needs, and which of an estimand's keys it takes. */
    public enum Trait {
        /** Under a regression it is the difference of two arms' coefficients, and needs no mean of predictions. */
        COEFFICIENT,
        /** It is of the logarithm of each participant's rate, and takes {@code plus}. */
        LOGGED,
        /** It depends on the unit of the rates, and takes {@code per}. */
        PER_UNIT,
        /** It is about responders, needs {@code reduction} and takes {@code triggered}. */
        RESPONDER,
        /** It needs each participant's baseline rate. */
        FROM_BASELINE,
        /** It needs each participant's baseline rate to be above zero. */
        DIVIDES_BY_BASELINE,
        /** It comes from the plan's {@code analysis.model}, and is for one visit. */
        VISIT_MODEL
    }

    private final Scale scale;
    private final Scale armScale;

    @SuppressWarnings("ImmutableEnumChecker") // The set cannot be changed.
    private final Set<Trait> traits;

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    private final List<EstimatorChoice> estimators;

    SummaryMeasure(Scale scale, Scale armScale, List<EstimatorChoice> estimators, Trait... traits) {
        this.estimators = estimators;
        this.scale = scale;
        this.armScale = armScale;
        this.traits = Set.of(traits);
    }

    /** The scale on which its contrasts are pooled. */
    public Scale scale() {
        return scale;
    }

    /** The scale on which each arm's own value is pooled. */
    public Scale armScale() {
        return armScale;
    }

    /** The estimators that can estimate it, the default first. */
    public List<EstimatorChoice> estimators() {
        return estimators;
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public boolean responder() {
        return is(Trait.RESPONDER);
    }
}
