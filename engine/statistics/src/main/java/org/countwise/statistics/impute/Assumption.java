package org.countwise.statistics.impute;

import static java.util.Objects.requireNonNull;

import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;
import org.countwise.statistics.model.Parameters;

/** A participant's log rate from their trigger onward. A new strategy is one more of these. */
@FunctionalInterface
interface Assumption {
    double logRate(Parameters draw, int participant, int trigger, int visit);

    /** The share of their arm's kappa that they keep, where the margin has one. */
    default double kappaShare(int trigger, int visit) {
        return 1;
    }

    /** Whether the assumption also replaces the margins before the trigger, and so the conditioning on retained counts. */
    default boolean reachesBack() {
        return false;
    }

    static Assumption of(Rule rule) {
        Strategy strategy = rule.strategy();
        if (strategy == null) {
            return new Omega(requireNonNull(rule.omega(), "a rule has neither omega nor a strategy"));
        }
        return switch (strategy) {
            case COPY_INCREMENTS -> new CopyIncrements();
            case LAST_MEAN_CARRIED_FORWARD -> new LastMeanCarriedForward();
            case COPY_REFERENCE -> new CopyReference();
            case RETRIEVED_DROPOUT -> new RetrievedDropout();
            case RETURN_TO_BASELINE -> new ReturnToBaseline();
        };
    }
}
