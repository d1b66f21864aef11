package org.countwise.shared.event;

import java.util.List;
import org.countwise.shared.plan.Estimand;

/**
 * The estimands that are asked of a dataset, as the events spell them.
 *
 * @param byVisit true when {@link Estimand#BY_VISIT} is among them
 * @param estimands the others
 */
public record Questions(boolean byVisit, List<Estimand> estimands) {

    public static Questions of(List<Estimand> asked) {
        return new Questions(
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
