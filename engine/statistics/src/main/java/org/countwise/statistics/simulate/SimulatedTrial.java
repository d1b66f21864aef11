package org.countwise.statistics.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Timeline;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.dependence.ParticipantLaws;
import org.countwise.statistics.impute.AssumedLaws;
import org.countwise.statistics.impute.Assumption;
import org.countwise.statistics.math.RandomStream;
import org.jspecify.annotations.Nullable;

/** One generated trial. Its counts under every rule come from the same random numbers, so they differ only from dropout onward. */
public final class SimulatedTrial {
    /** This dispersion stands in for 0, which is the Poisson law. */
    static final double POISSON = 1e-10;

    private final Study study;
    private final Study.TrialSpec spec;
    private final Cohort cohort;
    private final int visits;
    private final int[] assigned;

    // These are indexed by participant.
    private final int[] triggers;
    private final boolean[] retrieved;

    /** The share of the period at their trigger for which each was followed. */
    private final double[] followed;

    /** What was recorded of that period, or null when nothing was. */
    private final @Nullable PartialCount[] partial;

    /** With {@code twins}, everybody in a block of the allocation has the same random numbers, which steadies contrasts. */
    public SimulatedTrial(Study study, TrueParameters truth, int participants, boolean twins, RandomStream random) {
        this.study = study;
        spec = study.trial();
        cohort = new Cohort(study, truth, participants, twins, random);
        visits = cohort.visits;
        assigned = cohort.assignedCounts();
        Dropout dropout = study.dropout();
        triggers = dropout.triggers(spec, cohort.x, assigned, cell -> cohort.leaving[cell]);
        retrieved = new boolean[participants];
        followed = new double[participants];
        partial = new PartialCount[participants];
        for (int i = 0; i < participants; i++) {
            retrieved[i] = dropout.retrieved() != null && random.uniform() < dropout.retrieved();
            if (dropout.partial() != null && triggers[i] < visits) {
                leaveWithinPeriod(i, random.uniform(), random.uniform());
            }
        }
    }

    /** Somebody who dies before the time at which they would have left is no dropout. */
    private void leaveWithinPeriod(int i, double time, double uniform) {
        double lived = cohort.lived(i, triggers[i]);
        if (time >= lived) {
            triggers[i] = visits;
            return;
        }
        followed[i] = time;
        double share = cohort.within.eventsBy(time) / cohort.within.eventsBy(lived);
        partial[i] = new PartialCount(
                new BinomialDistribution(null, assigned[i * visits + triggers[i]], share)
                        .inverseCumulativeProbability(uniform),
                share);
    }

    /** Names the random numbers that are drawn after the trial has been generated. */
    private long seed() {
        return Double.doubleToLongBits(cohort.x[0]);
    }

    /** Every count, when the active arms lose the share {@code omega} of their effects from dropout onward. */
    public int[] complete(double omega) {
        return complete(Rule.omega("true", omega), RandomStream.of(seed(), RandomStream.Purpose.REST_OF_PERIOD, 0, 0));
    }

    /**
     * Every count, when the missing ones follow what a rule assumes. Those who were retrieved follow their own rate under every rule. Only copy
     * reference and periods that were cut short take random numbers.
     */
    public int[] complete(Rule rule, RandomStream random) {
        int[] counts = assigned.clone();
        Assumption ofMissing = Assumption.of(rule, spec.arms());
        Assumption ofRetrieved = Assumption.of(Rule.strategy("retrieved", Strategy.RETRIEVED_DROPOUT), spec.arms());
        double[] multipliers = rule.multipliers(spec.arms());
        for (int i : Subsets.where(triggers.length, k -> triggers[k] < visits)) {
            Assumption assumption = retrieved[i] ? ofRetrieved : ofMissing;
            boolean changesEarlier = assumption.changesEarlierMargins() && cohort.arm(i) > 0;
            ParticipantLaws assumed = new AssumedLaws(
                    cohort,
                    assumption,
                    i,
                    triggers[i],
                    partial[i] != null,
                    changesEarlier,
                    retrieved[i] ? 1 : multipliers[cohort.arm(i)]);
            int[] own = Arrays.copyOfRange(counts, i * visits, (i + 1) * visits);
            cohort.people[i].complete(own, triggers[i], partial[i], assumed, random);
            Arrays.setAll(own, j -> cohort.lived(i, j) == 0 ? Trial.ABSENT : own[j]);
            System.arraycopy(own, 0, counts, i * visits, visits);
        }
        return counts;
    }

    /** The trial with nothing missing and every death known, given counts from {@link #complete}. */
    public Trial withNothingMissing(int[] counts) {
        return timed(trial(counts, exposures(cohort.deaths)), cohort.deaths);
    }

    /** The trial as its analyst sees it. */
    public Trial retained() {
        int[] counts = study.dropout().retrieved() == null ? assigned.clone() : complete(0);
        boolean allKnown = study.death() == null || study.death().knownAfterLeaving();
        double[] deaths = IntStream.range(0, cohort.size)
                .mapToDouble(i ->
                        allKnown || triggers[i] == visits || retrieved[i] ? cohort.deaths[i] : Double.POSITIVE_INFINITY)
                .toArray();
        double[] whole = exposures(deaths);
        double[] exposures = whole.clone();
        for (int i : Subsets.where(cohort.size, k -> !retrieved[k])) {
            for (int cell = i * visits + triggers[i]; cell < (i + 1) * visits; cell++) {
                counts[cell] = whole[cell] > 0 ? Trial.MISSING : Trial.ABSENT;
            }
            PartialCount recorded = partial[i];
            if (recorded != null) {
                counts[i * visits + triggers[i]] = recorded.count();
                exposures[i * visits + triggers[i]] =
                        followed[i] * spec.exposure().at(triggers[i]);
            }
        }
        Trial trial = trial(counts, exposures);
        if (study.dropout().partial() != null) {
            trial = PartialPeriods.complete(trial, (i, j) -> whole[i * visits + j]);
        }
        return timed(study.dropout().retrieved() != null ? trial.modellingLater() : trial, deaths);
    }

    private double[] exposures(double[] deaths) {
        return IntStream.range(0, assigned.length)
                .mapToDouble(cell -> spec.exposure().at(cell % visits)
                        * (Double.isFinite(deaths[cell / visits]) ? cohort.lived(cell / visits, cell % visits) : 1))
                .toArray();
    }

    private Trial timed(Trial trial, double[] deaths) {
        return trial.with(new Timeline(
                study.needsEventTimes()
                        ? SimulatedTimeline.events(trial, cohort, triggers, followed, partial, seed())
                        : null,
                study.death() == null ? null : SimulatedTimeline.deaths(trial, cohort.periods, deaths),
                null));
    }

    private Trial trial(int[] counts, double[] exposures) {
        double[] x = cohort.x;
        List<Column> covariates =
                new ArrayList<>(List.of(Column.numeric(spec.covariate(), x).withByArm(study.byArm())));
        double[] baselineExposure = new double[cohort.baseline.length];
        if (spec.baseline() != null) {
            Arrays.fill(baselineExposure, spec.baseline().exposure());
            double[] logRates = Arrays.stream(cohort.baseline)
                    .map(count -> Math.log((count + 0.5) / baselineExposure[0]))
                    .toArray();
            double mean = Sums.mean(logRates);
            covariates.add(
                    0,
                    Column.numeric(
                            "baseline",
                            Arrays.stream(logRates)
                                    .map(logRate -> logRate - mean)
                                    .toArray()));
        }
        return new Trial(
                IntStream.rangeClosed(1, x.length).mapToObj(Integer::toString).toList(),
                spec.arms(),
                spec.visits(),
                IntStream.range(0, x.length).map(cohort::arm).toArray(),
                IntStream.range(0, x.length)
                        .map(i -> triggers[i] + (partial[i] == null ? 0 : 1))
                        .toArray(),
                counts,
                exposures,
                covariates,
                List.of(Column.categorical(
                        spec.stratum(),
                        List.of("negative", "positive"),
                        Arrays.stream(x).mapToInt(value -> value < 0 ? 0 : 1).toArray())),
                spec.baseline() == null ? null : new Baseline(cohort.baseline, baselineExposure));
    }
}
