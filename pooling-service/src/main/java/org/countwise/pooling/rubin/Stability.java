package org.countwise.pooling.rubin;

import java.util.Optional;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** Warns where Monte Carlo error is large enough for another seed to change a verdict. */
public final class Stability {
    /** A limit within this many Monte Carlo errors of 1 could fall on its other side. */
    private static final double UNSETTLED = 2;

    private static final double SETTLED = 3;

    private Stability() {}

    public static Optional<String> warning(String rule, RubinSummary.Effect effect) {
        double limit = effect.estimate() < 0 ? effect.rateRatioUpper() : effect.rateRatioLower();
        double distance = Math.abs(Math.log(limit)) / effect.limitMcse();
        if (!(distance < UNSETTLED)) {
            return Optional.empty();
        }
        double needed = 50 * Math.ceil(effect.imputations() * SETTLED * SETTLED / (distance * distance) / 50);
        return Optional.of("Under rule " + rule + ", " + Labels.effect(effect.arm(), effect.visit())
                + " has a limit of " + Numbers.fixed(limit, 3)
                + " with a Monte Carlo error of " + Numbers.fixed(limit * effect.limitMcse(), 3)
                + ", so another seed could change whether it is significant. "
                + (needed <= Limit.IMPUTATIONS.value()
                        ? "About " + Numbers.grouped((long) needed)
                                + " imputations would settle it, if the limit stays where it is."
                        : "More imputations may move it clear of 1. If it stays where it is, even "
                                + Numbers.grouped(Limit.IMPUTATIONS.value()) + " would not settle it."));
    }
}
