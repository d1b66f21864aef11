package org.countwise.shared.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Trial;

/** Finds the reasons why a plan or a trial cannot use a margin, from that margin's {@link MarginFamily.Trait}s. */
public final class MarginObstacles {
    /** The time to compute a count's tail grows with its number of trials, so that number is limited. */
    private static final int MOST_TRIALS = 10_000;

    private MarginObstacles() {}

    /** Why a plan and its trial cannot have this margin, each as the end of a sentence. */
    public static Stream<String> of(MarginFamily margin, Plan plan, Trial trial) {
        if (margin.has(MarginFamily.Trait.GAMMA_POISSON)) {
            return Stream.empty();
        }
        Stream<String> keys = Stream.of(
                        trial.modelsLater() ? "trigger.recordedAfter model" : "",
                        trial.cutShort() == null ? "" : "trigger.partialPeriod complete",
                        plan.ruleSet().rules().stream().anyMatch(rule -> rule.uses(Strategy.RETURN_TO_BASELINE))
                                ? "the strategy return-to-baseline"
                                : "")
                .filter(key -> !key.isEmpty())
                .map(key -> key + " is for the negative binomial margin alone");
        return Stream.concat(keys, margin.has(MarginFamily.Trait.OUT_OF_TRIALS) ? ofTrials(trial) : Stream.empty());
    }

    /** The most specialised margin, other than the plan's own, that nothing stands in the way of. */
    public static Optional<MarginFamily> alternative(Plan plan, Trial trial) {
        return Arrays.stream(MarginFamily.values())
                .filter(other -> other != plan.imputationModel().margin()
                        && of(other, plan, trial).findAny().isEmpty())
                .min(Comparator.comparing(MarginFamily::trait).reversed());
    }

    /** Each count must be out of a whole number of trials, which is its exposure. */
    private static Stream<String> ofTrials(Trial trial) {
        Stream<String> cells = IntStream.range(0, trial.count().length)
                .filter(cell -> trial.state(cell).exists()
                        && !fault(trial.count()[cell], trial.exposure()[cell]).isEmpty())
                .mapToObj(cell -> (trial.state(cell).isImputed() ? "plannedExposure gives " : "the data give ")
                        + who(trial, cell / trial.visitCount()) + " at visit "
                        + Labels.quote(trial.visits().get(cell % trial.visitCount()))
                        + fault(trial.count()[cell], trial.exposure()[cell]));
        Baseline baseline = trial.baseline();
        return baseline == null
                ? cells
                : Stream.concat(
                        cells,
                        IntStream.range(0, trial.size())
                                .filter(i -> baseline.count()[i] > baseline.exposure()[i])
                                .mapToObj(i -> "the baseline of " + who(trial, i) + " is "
                                        + Numbers.rounded(baseline.count()[i]) + " out of "
                                        + Numbers.rounded(baseline.exposure()[i])
                                        + ", more than its trials (baseline.exposure)"));
    }

    private static String who(Trial trial, int i) {
        return "participant " + Labels.quote(trial.participants().get(i));
    }

    private static String fault(int count, double trials) {
        if (trials != Math.rint(trials) || trials > MOST_TRIALS) {
            return " the exposure " + Numbers.exact(trials)
                    + ", which must be a whole number of trials, such as days recorded, up to "
                    + Numbers.grouped(MOST_TRIALS);
        }
        return count > trials
                ? " a count of " + count + " out of " + Numbers.exact(trials) + ", more than its trials (data.exposure)"
                : "";
    }
}
