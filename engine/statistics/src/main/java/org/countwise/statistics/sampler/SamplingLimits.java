package org.countwise.statistics.sampler;

import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.model.ModelLayout;

/** Refuses a fit that the sampler could not carry out, before it starts. */
public final class SamplingLimits {
    private static final int MOST_PARAMETERS = 2500;

    private SamplingLimits() {}

    /** Throws an {@link InputException} that lists every limit which the fit would pass. */
    public static void check(Trial trial, FitSpec fit) {
        ModelLayout layout = new ModelLayout(trial, fit.model());
        int imputations = fit.imputations();
        Problems problems = new Problems();
        if (layout.size() > MOST_PARAMETERS) {
            problems.add(
                    "imputationModel",
                    "The imputation model has " + Numbers.grouped(layout.size())
                            + " parameters, and the sampler handles up to " + Numbers.grouped(MOST_PARAMETERS)
                            + ". Use common covariate effects"
                            + layout.dependence()
                                    .simplerChoice()
                                    .map(choice -> ", or " + choice)
                                    .orElse("") + ".");
        }
        long draws = (long) fit.sampler().chains() * PosteriorSampler.firstDraws(fit.sampler(), imputations);
        if (draws < imputations) {
            problems.add(
                    "sampler.draws",
                    "sampler.draws gives " + draws + " draws in all, fewer than the " + imputations + " imputations.");
        }
        if (draws * layout.size() > Limit.TRACE_VALUES.value()) {
            problems.add("sampler.draws", "The sampler would keep more than " + Limit.TRACE_VALUES.phrase() + ".");
        }
        problems.throwIfAny();
    }
}
