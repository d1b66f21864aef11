package org.countwise.fit.jobs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Analyser;

/**
 * How much work a revision asks for, and roughly how long that would take on one core of this replica.
 *
 * @param datasets how many completed datasets are analysed
 */
public record Forecast(long datasets, double seconds) {
    // These are for one scheduled count, and were measured on the bladder trial.
    private static final double SECONDS_TO_SAMPLE = 5e-4;
    private static final double SECONDS_TO_FIT_A_SAMPLE = 1e-5;
    private static final double SECONDS_TO_IMPUTE = 1e-7;

    /** What it costs, under the copula, to impute the rest of one period that was cut short. */
    private static final double SECONDS_TO_COMPLETE = 2e-4;

    /** What it costs to send a dataset and to store its analysis. */
    private static final double SECONDS_TO_PASS_ON = 2e-4;

    /** An analysis is timed until this has passed, so that a quick one is timed after Java has compiled it. */
    private static final long TIMING_NANOS = 50_000_000;

    static Forecast of(Trial trial, Plan plan, Workload workload, int revision) {
        double cells = trial.count().length;
        List<Scenario> resampled = workload.resampled(revision);
        double seconds = (revision == 1 ? cells * SECONDS_TO_SAMPLE : 0)
                + (resampled.isEmpty()
                        ? 0
                        : cells
                                * SECONDS_TO_FIT_A_SAMPLE
                                * Objects.requireNonNull(plan.pooling().bootstrap())
                                        .samples());
        double imputing = cells * SECONDS_TO_IMPUTE
                + (plan.imputationModel().dependence().sharesOneMultiplier()
                        ? 0
                        : SECONDS_TO_COMPLETE * trial.cellsWhere(CellState.CUT_SHORT::equals).length);
        long datasets = 0;
        Map<List<Estimand>, Double> timed = new HashMap<>();
        for (Scenario scenario : Stream.concat(workload.scenarios(revision).stream(), resampled.stream())
                .toList()) {
            int own = workload.datasets(scenario.id());
            datasets += own;
            seconds += own
                    * (SECONDS_TO_PASS_ON
                            + imputing
                            + timed.computeIfAbsent(scenario.estimands(), asked -> timeOne(trial, plan, asked)));
        }
        return new Forecast(datasets, seconds);
    }

    /** The shortest time that an analysis of the recorded counts takes. */
    private static double timeOne(Trial trial, Plan plan, List<Estimand> estimands) {
        Trial recorded = trial.asRecorded();
        Analyser analyser = new Analyser(recorded, plan.analysis(), estimands);
        long shortest = Long.MAX_VALUE;
        for (long start = System.nanoTime(), last = start; last - start < TIMING_NANOS; ) {
            analyser.estimate(recorded.count());
            long now = System.nanoTime();
            shortest = Math.min(shortest, now - last);
            last = now;
        }
        return shortest / 1e9;
    }

    /** The forecast for a plan that has not been fitted yet. */
    public static Forecast of(ValidatedTrial read) {
        return of(
                read.trial(),
                read.plan(),
                Workload.of(
                        read.plan(), true, RuleSet.numbered(List.of(read.plan().ruleSet()))),
                1);
    }
}
