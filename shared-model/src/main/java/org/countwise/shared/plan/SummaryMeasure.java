package org.countwise.shared.plan;

import java.util.Set;

/**
 * An estimand's population-level summary, in the terms of ICH E9(R1). Each states what it needs of a plan, so that the plan's reader
 * can refuse what makes no sense without knowing how it is estimated.
 */
public enum SummaryMeasure implements Keyed {
    RATE_RATIO(Scale.LOG, Scale.LOG, Trait.REGRESSION, Trait.ADJUSTED),
    RATE_DIFFERENCE(Scale.IDENTITY, Scale.LOG, Trait.REGRESSION, Trait.ADJUSTED, Trait.PER_UNIT),
    CHANGE_DIFFERENCE(
            Scale.IDENTITY, Scale.IDENTITY, Trait.REGRESSION, Trait.ADJUSTED, Trait.PER_UNIT, Trait.FROM_BASELINE),
    RESPONDER_ODDS_RATIO(Scale.LOG, Scale.LOGIT, Trait.REGRESSION, Trait.ADJUSTED, Trait.RESPONDER),
    RESPONDER_DIFFERENCE(Scale.IDENTITY, Scale.LOGIT, Trait.REGRESSION, Trait.ADJUSTED, Trait.RESPONDER),
    PERCENT_CHANGE_SHIFT(Scale.IDENTITY, Scale.IDENTITY, Trait.FROM_BASELINE, Trait.DIVIDES_BY_BASELINE),
    VISIT_RATE_RATIO(Scale.LOG, Scale.LOG, Trait.ADJUSTED, Trait.VISIT_MODEL);

    /** What a summary needs, and which of an estimand's keys it takes. */
    public enum Trait {
        /** It comes from a regression on one value for each participant, and takes {@code covariance}. */
        REGRESSION,
        /** It is adjusted for the plan's covariates. */
        ADJUSTED,
        /** It is a difference of rates, and takes {@code per}. */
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

    SummaryMeasure(Scale scale, Scale armScale, Trait... traits) {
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

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public boolean responder() {
        return is(Trait.RESPONDER);
    }
}
