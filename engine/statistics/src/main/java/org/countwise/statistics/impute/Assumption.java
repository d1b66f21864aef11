package org.countwise.statistics.impute;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.MarginalModel;

/** What a rule assumes about a participant's counts from their trigger onward. */
@FunctionalInterface
public interface Assumption {

    static Assumption of(Rule rule, List<String> arms) {
        Strategy strategy = rule.strategy();
        if (strategy == null) {
            PerVisit omega = requireNonNull(rule.omega(), "a rule has neither omega nor a strategy");
            int reference = rule.referenceIn(arms);
            return reference == 0 ? new Omega(omega) : new OtherReference(omega, reference);
        }
        return switch (strategy) {
            case COPY_INCREMENTS -> new CopyIncrements();
            case LAST_MEAN_CARRIED_FORWARD -> new LastMeanCarriedForward();
            case COPY_REFERENCE -> new CopyReference();
            case RETRIEVED_DROPOUT -> new RetrievedDropout();
            case RETURN_TO_BASELINE -> new ReturnToBaseline();
            case FIXED_RATE -> new FixedRate(requireNonNull(rule.rate()));
        };
    }

    /** The whole law of the participant's count at a visit, before any rate multiplier. {@code trigger} is the paper's D, counted from 0. */
    CellLaw law(MarginalModel model, int participant, int trigger, int visit);

    /** True when it also replaces an active participant's margins before the trigger, and so changes what their retained counts say. */
    default boolean changesEarlierMargins() {
        return false;
    }
}
