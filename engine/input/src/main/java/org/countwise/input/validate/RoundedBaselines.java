package org.countwise.input.validate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Trial;

/** Warns when the rounding of a baseline rate may decide whether somebody is a responder. */
final class RoundedBaselines {
    private static final int MOST_DECIMALS = 6;
    private static final double NOISE = 1e-7;

    private RoundedBaselines() {}

    static void warn(Plan plan, Trial trial, Problems problems) {
        InputSpec.Baseline spec = plan.input().baseline();
        Baseline baseline = trial.baseline();
        if (spec == null || baseline == null) {
            return;
        }
        // These are the values as the file has them: rates for baseline.per, or else counts, which may be rates in
        // disguise.
        double[] scale = IntStream.range(0, trial.size())
                .mapToDouble(i -> spec.per() == null ? baseline.exposure()[i] : spec.per())
                .toArray();
        double[] written = IntStream.range(0, trial.size())
                .mapToDouble(i -> baseline.rate(i) * scale[i])
                .toArray();
        double error = roundingError(written);
        for (Estimand estimand : plan.estimands()) {
            Double reduction = estimand.reduction();
            if (reduction == null || reduction >= 100) {
                continue;
            }
            int[] visits = estimand.visitsIn(trial.visits());
            List<String> borderline = IntStream.range(0, trial.size())
                    .filter(i -> !isWhole(baseline.count()[i])
                            && Math.abs(rate(trial, i, visits) * scale[i] / (1 - reduction / 100) - written[i]) < error)
                    .mapToObj(trial.participants()::get)
                    .toList();
            if (!borderline.isEmpty()) {
                problems.warn(
                        "The baseline rates look rounded, and that may decide whether " + Labels.list(borderline, 5)
                                + " responded in estimand " + Labels.quote(estimand.name())
                                + ", since their fall is on the threshold. Give baseline.count and its exposure in place of a rate.");
            }
        }
    }

    /** Returns half a unit of the last decimal that any value has, or 0 when they have so many that they were not rounded. */
    private static double roundingError(double[] values) {
        return IntStream.rangeClosed(0, MOST_DECIMALS)
                .mapToDouble(decimals -> Math.pow(10, decimals))
                .filter(power -> Arrays.stream(values).allMatch(value -> isWhole(value * power)))
                .map(power -> 0.5 / power)
                .findFirst()
                .orElse(0);
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) < NOISE;
    }

    /** Returns the participant's rate over the visits, or NaN unless all of their counts were retained. */
    private static double rate(Trial trial, int participant, int[] visits) {
        return Arrays.stream(visits)
                        .mapToDouble(j -> trial.retained(participant, j) ? trial.countAt(participant, j) : Double.NaN)
                        .sum()
                / Arrays.stream(visits)
                        .mapToDouble(j -> trial.exposureAt(participant, j))
                        .sum();
    }
}
