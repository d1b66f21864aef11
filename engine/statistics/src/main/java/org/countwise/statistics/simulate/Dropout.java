package org.countwise.statistics.simulate;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.countwise.shared.plan.PerVisit;
import org.jspecify.annotations.Nullable;

/**
 * The paper's dropout model: at each visit, the log odds of leaving are linear in the arm, the covariate and the last
 * log rate, with an intercept that is solved for in each trial.
 *
 * @param share the share of all participants who are expected to leave at each visit
 * @param retrieved the share of those who leave whose later counts are all recorded, and are modelled; null for none
 * @param partial true when each leaves at a uniform time within the period, whose count so far is recorded, and is completed; otherwise null
 */
public record Dropout(
        PerVisit share,
        double activeArm,
        double covariate,
        double lastLogRate,
        @Nullable Double retrieved,
        @Nullable Boolean partial) {
    /** Each participant's first missing visit, or the number of visits. Nobody leaves in a period whose count is negative, which does not exist. */
    int[] triggers(Study.TrialSpec spec, double[] x, int[] counts, IntToDoubleFunction uniform) {
        int visits = spec.visits().size();
        int[] triggers = new int[x.length];
        Arrays.fill(triggers, visits);
        for (int j = 0; j < visits; j++) {
            int visit = j;
            int[] present = IntStream.range(0, x.length)
                    .filter(i -> triggers[i] == visits && counts[i * visits + visit] >= 0)
                    .toArray();
            double[] logOdds = Arrays.stream(present)
                    .mapToDouble(i -> activeArm * Math.min(1, spec.arm(i))
                            + covariate * x[i]
                            + (visit == 0
                                    ? 0
                                    : lastLogRate
                                            * Math.log((counts[i * visits + visit - 1] + 0.5)
                                                    / spec.exposure().at(visit - 1))))
                    .toArray();
            double intercept = intercept(logOdds, share.at(j) * x.length);
            for (int k = 0; k < present.length; k++) {
                if (uniform.applyAsDouble(present[k] * visits + j) < chance(intercept + logOdds[k])) {
                    triggers[present[k]] = j;
                }
            }
        }
        return triggers;
    }

    private static double intercept(double[] logOdds, double leaving) {
        if (leaving <= 0 || leaving >= logOdds.length) {
            return leaving <= 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return new BrentSolver(1e-9)
                .solve(
                        1000,
                        kappa -> Arrays.stream(logOdds)
                                        .map(odds -> chance(kappa + odds))
                                        .sum()
                                - leaving,
                        -2000,
                        2000);
    }

    private static double chance(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }
}
