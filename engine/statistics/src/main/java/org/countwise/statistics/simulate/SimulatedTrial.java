package org.countwise.statistics.simulate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.dependence.ParticipantLaws;
import org.countwise.statistics.dependence.SimulatedParticipant;
import org.countwise.statistics.impute.AssumedLaws;
import org.countwise.statistics.impute.Assumption;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.CountLaw;
import org.countwise.statistics.model.Margin;
import org.countwise.statistics.model.MarginalModel;
import org.jspecify.annotations.Nullable;

/** One generated trial. Its counts under every rule come from the same random numbers, so they differ only from dropout onward. */
public final class SimulatedTrial {
    /** This dispersion stands in for 0, which is the Poisson law. */
    static final double POISSON = 1e-10;

    private final Study.TrialSpec spec;
    private final Dropout dropout;
    private final TrueParameters truth;
    private final int visits;
    private final Margin margin;
    private final CountLaw[] laws;
    private final TrueMargins margins = new TrueMargins();

    // These are indexed by participant. The baseline counts are empty when the study has none.
    private final SimulatedParticipant[] people;
    private final double[] x;
    private final double[] baseline;
    private final int[] triggers;
    private final boolean[] retrieved;

    /** What was recorded of the period in which each participant left, or null when nothing was. */
    private final @Nullable PartialCount[] partial;

    // These are indexed by cell: the location in the reference arm, and the uniform number that decides on dropout.
    private final double[] locations;
    private final double[] leaving;

    /** With {@code twins}, each active participant has the random numbers of a reference one, which steadies contrasts. */
    public SimulatedTrial(Study study, TrueParameters truth, int participants, boolean twins, RandomStream random) {
        spec = study.trial();
        dropout = study.dropout();
        this.truth = truth;
        visits = spec.visits().size();
        margin = Margin.of(spec.family());
        laws = IntStream.range(0, visits)
                .mapToObj(j -> margin.law(Math.max(POISSON, truth.dispersion().at(j))))
                .toArray(CountLaw[]::new);
        x = new double[participants];
        Arrays.setAll(x, i -> twins && arm(i) == 1 ? x[i - 1] : random.normal());
        if (spec.truth() == null) {
            // The intercepts' prior applies at the covariate's mean.
            double mean = Sums.mean(x);
            Arrays.setAll(x, i -> x[i] - mean);
        }
        people = new SimulatedParticipant[participants];
        locations = new double[participants * visits];
        leaving = new double[locations.length];
        SimulatedParticipant.Generator generator = spec.dependence().generator(visits, truth.psi());
        for (int i = 0; i < participants; i++) {
            if (twins && arm(i) == 1) {
                people[i] = people[i - 1];
                for (double[] column : List.of(locations, leaving)) {
                    System.arraycopy(column, (i - 1) * visits, column, i * visits, visits);
                }
            } else {
                people[i] = generator.next(drawCells(i, random), random);
            }
        }
        baseline = new double[spec.baseline() == null ? 0 : participants];
        if (spec.baseline() != null) {
            BaselineLaw law = new BaselineLaw(spec.baseline(), spec.family());
            Arrays.setAll(baseline, i -> twins && arm(i) == 1 ? baseline[i - 1] : law.count(random.uniform()));
            Arrays.setAll(locations, cell -> locations[cell] * law.multiplier(baseline[cell / visits]));
        }
        int[] assigned = assignedCounts();
        triggers = dropout.triggers(spec, x, assigned, cell -> leaving[cell]);
        retrieved = new boolean[participants];
        partial = new PartialCount[participants];
        for (int i = 0; i < participants; i++) {
            retrieved[i] = dropout.retrieved() != null && random.uniform() < dropout.retrieved();
            if (dropout.partial() != null && triggers[i] < visits) {
                double share = random.uniform();
                BinomialDistribution recorded =
                        new BinomialDistribution(null, assigned[i * visits + triggers[i]], share);
                partial[i] = new PartialCount(recorded.inverseCumulativeProbability(random.uniform()), share);
            }
        }
    }

    static int arm(int participant) {
        return participant % 2;
    }

    /** Draws one participant's locations and dropout numbers, and returns a standard normal number for each visit. */
    private double[] drawCells(int i, RandomStream random) {
        double frailty = spec.frailty() == 0
                ? 1
                : new GammaDistribution(null, 1 / spec.frailty(), spec.frailty())
                        .inverseCumulativeProbability(random.uniform());
        double[] noise = new double[visits];
        for (int j = 0; j < visits; j++) {
            int cell = i * visits + j;
            noise[j] = random.normal();

            leaving[cell] = random.uniform();
            locations[cell] = random.uniform() < spec.excessZeros()
                    ? 0
                    : margin.exposureFactor(spec.exposure().at(j))
                            * margin.predictorAt(truth.rates().at(j))
                            * Math.exp(truth.covariateEffect() * x[i])
                            * frailty
                            / (1 - spec.excessZeros());
        }
        return noise;
    }

    /** The true margins. Their log rates leave out whatever multiplies all of a participant's rates, which {@link #locations} supplies. */
    private final class TrueMargins implements MarginalModel {
        private double @Nullable [] baselineShifts;

        @Override
        public double referenceLogRate(int participant, int visit) {
            return Math.log(margin.predictorAt(truth.rates().at(visit)));
        }

        @Override
        public double effect(int participant, int visit) {
            return arm(participant) == 0 ? 0 : Math.log(truth.rateRatios().at(visit));
        }

        @Override
        public double laterEffect(int participant) {
            return Math.log(requireNonNull(truth.laterRatios()).get(arm(participant)));
        }

        @Override
        public synchronized double baselineShift(int visit) {
            if (baselineShifts == null) {
                double rate =
                        Sums.mean(baseline) / requireNonNull(spec.baseline()).exposure();
                baselineShifts = IntStream.range(0, visits)
                        .mapToDouble(j -> Math.log(rate * spec.exposure().at(j) / meanLocation(j)))
                        .toArray();
            }
            return baselineShifts[visit];
        }

        private double meanLocation(int visit) {
            return Sums.mean(IntStream.range(0, x.length)
                    .mapToDouble(i -> locations[i * visits + visit])
                    .toArray());
        }

        @Override
        public CellLaw law(int participant, int visit, double logRate, double armShare) {
            return new CellLaw(
                    margin.withExtra(laws[visit], truth.extraValue(margin, arm(participant), armShare)),
                    locations[participant * visits + visit] * Math.exp(logRate - referenceLogRate(participant, visit)),
                    spec.exposure().at(visit));
        }
    }

    private int[] assignedCounts() {
        return IntStream.range(0, locations.length)
                .map(cell -> people[cell / visits].count(cell % visits, margins.assigned(cell / visits, cell % visits)))
                .toArray();
    }

    /** Every count, when the active arm loses the share {@code omega} of its effect from dropout onward. */
    public int[] complete(double omega) {
        return complete(
                Rule.omega("true", omega),
                RandomStream.of(Double.doubleToLongBits(x[0]), RandomStream.Purpose.REST_OF_PERIOD, 0, 0));
    }

    /**
     * Every count, when the missing ones follow what a rule assumes. Those who were retrieved follow their own rate under every rule. Only copy
     * reference and periods that were cut short take random numbers.
     */
    public int[] complete(Rule rule, RandomStream random) {
        int[] counts = assignedCounts();
        Assumption ofMissing = Assumption.of(rule);
        Assumption ofRetrieved = Assumption.of(Rule.strategy("retrieved", Strategy.RETRIEVED_DROPOUT));
        for (int i : Subsets.where(triggers.length, k -> triggers[k] < visits)) {
            Assumption assumption = retrieved[i] ? ofRetrieved : ofMissing;
            boolean changesEarlier = assumption.changesEarlierMargins() && arm(i) > 0;
            ParticipantLaws assumed =
                    new AssumedLaws(margins, assumption, i, triggers[i], partial[i] != null, changesEarlier, 1);
            int[] own = Arrays.copyOfRange(counts, i * visits, (i + 1) * visits);
            people[i].complete(own, triggers[i], partial[i], assumed, random);
            System.arraycopy(own, 0, counts, i * visits, visits);
        }
        return counts;
    }

    /** The trial as its analyst sees it. */
    public Trial retained() {
        int[] counts = complete(0);
        double[] exposures = IntStream.range(0, counts.length)
                .mapToDouble(cell -> spec.exposure().at(cell % visits))
                .toArray();
        int[] first = triggers.clone();
        Arrays.setAll(
                counts,
                cell -> cell % visits >= triggers[cell / visits] && !retrieved[cell / visits]
                        ? Trial.MISSING
                        : counts[cell]);
        for (int i = 0; i < first.length; i++) {
            PartialCount recorded = partial[i];
            if (recorded != null) {
                int cell = i * visits + first[i]++;
                counts[cell] = recorded.count();
                exposures[cell] *= recorded.share();
            }
        }
        List<Column> covariates = new ArrayList<>(List.of(Column.numeric(spec.covariate(), x)));
        double[] baselineExposure = new double[baseline.length];
        if (spec.baseline() != null) {
            Arrays.fill(baselineExposure, spec.baseline().exposure());
            double[] logRates = Arrays.stream(baseline)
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
        Trial trial = new Trial(
                IntStream.rangeClosed(1, x.length).mapToObj(Integer::toString).toList(),
                spec.arms(),
                spec.visits(),
                IntStream.range(0, x.length).map(SimulatedTrial::arm).toArray(),
                first,
                counts,
                exposures,
                covariates,
                List.of(Column.categorical(
                        spec.stratum(),
                        List.of("negative", "positive"),
                        Arrays.stream(x).mapToInt(value -> value < 0 ? 0 : 1).toArray())),
                spec.baseline() == null ? null : new Baseline(baseline, baselineExposure));
        return dropout.partial() != null
                ? PartialPeriods.complete(trial, spec.exposure(), 1)
                : dropout.retrieved() != null ? trial.modellingLater() : trial;
    }
}
