package org.countwise.shared.event;

import java.util.List;
import org.countwise.shared.plan.Estimand;

/**
 * The estimands to compute from a dataset, in the form that the events use.
 *
 * @param byVisit true when {@link Estimand#BY_VISIT} is among them
 * @param estimands all the other estimands
 */
public record RequestedEstimands(boolean byVisit, List<Estimand> estimands) {

    public static RequestedEstimands of(List<Estimand> asked) {
        return new RequestedEstimands(
                asked.contains(Estimand.BY_VISIT),
                asked.stream()
                        .filter(estimand -> !estimand.equals(Estimand.BY_VISIT))
                        .toList());
    }

    /** The reverse of {@link #of}. */
    public List<Estimand> asked() {
        return byVisit ? Estimand.besideByVisit(estimands) : estimands;
    }
}
