package org.countwise.statistics.simulate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.CutShort;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.impute.CutShortPeriod;
import org.countwise.statistics.impute.RectangleSampler;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.CorrelationStructure;
import org.countwise.statistics.model.CountLaw;
import org.countwise.statistics.model.Margin;
import org.jspecify.annotations.Nullable;

/** One generated trial. Every mechanism's counts come from the same latent scores, so they differ only from dropout onward. */
public final class SimulatedTrial {
    /** A dispersion of zero is worked as this one. */
    static final double POISSON = 1e-10;

    private final Study.TrialSpec spec;
    private final Dropout dropout;
    private final Truth truth;
    private final int visits;
    private final Margin margin;
    private final CountLaw[] laws;
    private final double[] correlation;
    private final Cholesky factor;

    // By participant. The baseline counts are empty when the study has none.
    private final double[] x;
    private final double[] baseline;
    private final int[] triggers;
    private final boolean[] retrieved;
    /** The share that is recorded of the period in which they leave, or 0, and its count. */
    private final double[] recordedShare;

    private final int[] recordedCount;

    // By cell: the latent score, the location in the reference arm, and the uniform that decides on dropout.
    private final double[] scores;
    private final double[] locations;
    private final double[] leaving;

    /** With {@code twins}, each active participant has the random numbers of a reference one, which steadies contrasts. */
    public SimulatedTrial(Study study, Truth truth, int participants, boolean twins, RandomStream random) {
        spec = study.trial();
        dropout = study.dropout();
        this.truth = truth;
        visits = spec.visits().size();
        margin = Margin.of(spec.family());
        laws = IntStream.range(0, visits)
                .mapToObj(j -> margin.law(dispersion(j)))
                .toArray(CountLaw[]::new);
        x = new double[participants];
        Arrays.setAll(x, i -> twins && arm(i) == 1 ? x[i - 1] : random.normal());
        if (spec.truth() == null) {
            // The intercepts' prior applies at the covariate's mean.
            double mean = Sums.mean(x);
            Arrays.setAll(x, i -> x[i] - mean);
        }
        scores = new double[participants * visits];
        locations = new double[scores.length];
        leaving = new double[scores.length];
        correlation = truth.matrix(CorrelationStructure.of(spec.correlation(), visits));
        factor = new Cholesky(visits);
        factor.factor(correlation, visits);
        for (int i = 0; i < participants; i++) {
            if (twins && arm(i) == 1) {
                for (double[] column : List.of(scores, locations, leaving)) {
                    System.arraycopy(column, (i - 1) * visits, column, i * visits, visits);
                }
            } else {
                draw(i, random);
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
        recordedShare = new double[participants];
        recordedCount = new int[participants];
        for (int i = 0; i < participants; i++) {
            retrieved[i] = dropout.retrieved() != null && random.uniform() < dropout.retrieved();
            if (dropout.partial() != null && triggers[i] < visits) {
                recordedShare[i] = random.uniform();
                recordedCount[i] = new BinomialDistribution(null, assigned[i * visits + triggers[i]], recordedShare[i])
                        .inverseCumulativeProbability(random.uniform());
            }
        }
    }

    static int arm(int participant) {
        return participant % 2;
    }

    private double dispersion(int visit) {
        return Math.max(POISSON, truth.dispersion().at(visit));
    }

    private void draw(int i, RandomStream random) {
        double frailty = spec.frailty() == 0
                ? 1
                : new GammaDistribution(null, 1 / spec.frailty(), spec.frailty())
                        .inverseCumulativeProbability(random.uniform());
        double[] noise = new double[visits];
        for (int j = 0; j < visits; j++) {
            int cell = i * visits + j;
            noise[j] = random.normal();
            scores[cell] = factor.times(j, noise);
            leaving[cell] = random.uniform();
            locations[cell] = random.uniform() < spec.excessZeros()
                    ? 0
                    : margin.exposureFactor(spec.exposure().at(j))
                            * margin.predictorAt(truth.rates().at(j))
                            * Math.exp(truth.covariateEffect() * x[i])
                            * frailty
                            / (1 - spec.excessZeros());
        }
    }

    /** A cell's law at some ratio to the reference arm's rate, with some share of its arm's kappa. */
    private CellLaw law(int i, int j, double ratio, double kappaShare) {
        return new CellLaw(
                margin.inflate(laws[j], truth.zeroLogit(arm(i), kappaShare)),
                locations[i * visits + j] * ratio,
                spec.exposure().at(j));
    }

    /** When the share {@code omega} of the effect is lost. */
    private CellLaw law(int i, int j, double omega) {
        return law(i, j, Math.pow(truth.rateRatios().at(j), arm(i) * (1 - omega)), 1 - omega);
    }

    private static int countAt(CellLaw law, double score) {
        return law.location() == 0 ? 0 : law.countAt(score);
    }

    private int[] assignedCounts() {
        return IntStream.range(0, scores.length)
                .map(cell -> countAt(law(cell / visits, cell % visits, 0), scores[cell]))
                .toArray();
    }

    /** Every count, when the active arm loses the share {@code omega} of its effect from dropout onward. */
    public int[] complete(double omega) {
        return complete(
                Rule.omega("true", omega),
                RandomStream.of(Double.doubleToLongBits(x[0]), RandomStream.Purpose.REST_OF_PERIOD, 0, 0));
    }

    /** Every count, when what a rule assumes is true of those that are missing. Only copy reference and periods cut short take random numbers. */
    public int[] complete(Rule rule, RandomStream random) {
        int[] counts = assignedCounts();
        double[] toBaseline = rule.strategy() == Strategy.RETURN_TO_BASELINE ? ratiosToBaseline() : new double[0];
        for (int i = 0; i < triggers.length; i++) {
            int first = triggers[i];
            if (first == visits) {
                continue;
            }
            boolean copies = rule.strategy() == Strategy.COPY_REFERENCE && arm(i) == 1 && !retrieved[i];
            CellLaw whole = law(i, first, copies ? 1 : 0);
            CutShortPeriod period = recordedShare[i] == 0
                    ? null
                    : new CutShortPeriod(recordedCount[i], recordedShare[i], whole, dispersion(first));
            double[] latent = copies
                    ? asIfReference(i, counts, period, random)
                    : Arrays.copyOfRange(scores, i * visits, (i + 1) * visits);
            for (int j = first; j < visits; j++) {
                CellLaw law =
                        assumed(retrieved[i] ? Strategy.RETRIEVED_DROPOUT : rule.strategy(), rule, i, j, toBaseline);
                counts[i * visits + j] = period != null && j == first
                        ? period.complete(latent[j], law.location() / whole.location(), random.uniform())
                        : countAt(law, latent[j]);
            }
        }
        return counts;
    }

    private CellLaw assumed(@Nullable Strategy strategy, Rule rule, int i, int j, double[] toBaseline) {
        if (strategy == null) {
            return law(i, j, requireNonNull(rule.omega()).at(j));
        }
        int last = triggers[i] - 1;
        double effect = last < 0 ? 1 : Math.pow(truth.rateRatios().at(last), arm(i));
        return switch (strategy) {
            case COPY_REFERENCE -> law(i, j, 1);
            case COPY_INCREMENTS -> law(i, j, effect, last < 0 ? 0 : 1);
            case LAST_MEAN_CARRIED_FORWARD ->
                law(
                        i,
                        j,
                        effect
                                * margin.predictorAt(truth.rates().at(last))
                                / margin.predictorAt(truth.rates().at(j)),
                        1);
            case RETRIEVED_DROPOUT ->
                law(i, j, requireNonNull(truth.laterRatios()).get(arm(i)), 1);
            case RETURN_TO_BASELINE -> law(i, j, toBaseline[j], 1);
        };
    }

    /** By visit, the mean baseline rate over the reference arm's mean rate. */
    private double[] ratiosToBaseline() {
        double rate = Sums.mean(baseline) / requireNonNull(spec.baseline()).exposure();
        return IntStream.range(0, visits)
                .mapToDouble(j -> rate
                        * spec.exposure().at(j)
                        / Sums.mean(IntStream.range(0, x.length)
                                .mapToDouble(i -> locations[i * visits + j])
                                .toArray()))
                .toArray();
    }

    /** A participant's latent scores, had their recorded counts come from the reference arm. The later innovations are their own. */
    private double[] asIfReference(int i, int[] counts, @Nullable CutShortPeriod period, RandomStream random) {
        int given = triggers[i] + (period == null ? 0 : 1);
        double[] innovations = Arrays.copyOfRange(scores, i * visits, (i + 1) * visits);
        factor.forward(innovations, visits);
        if (given > 0) {
            IntFunction<double[]> ends = end -> IntStream.range(0, given)
                    .mapToDouble(j -> period != null && j == given - 1
                            ? (end == 0 ? period.lower() : period.upper())
                            : locations[i * visits + j] == 0
                                    ? (end - 0.5) * Double.POSITIVE_INFINITY
                                    : law(i, j, 1).score(counts[i * visits + j], end))
                    .toArray();
            Cholesky leading = new Cholesky(given);
            leading.factor(correlation, visits, IntStream.range(0, given).toArray());
            double[] fresh = new RectangleSampler(leading, ends.apply(0), ends.apply(1), period).draw(random);
            leading.forward(fresh, given);
            System.arraycopy(fresh, 0, innovations, 0, given);
        }
        return IntStream.range(0, visits)
                .mapToDouble(j -> factor.times(j, innovations))
                .toArray();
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
            if (recordedShare[i] > 0) {
                int cell = i * visits + first[i]++;
                counts[cell] = recordedCount[i];
                exposures[cell] *= recordedShare[i];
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
                List.of(),
                spec.baseline() == null ? null : new Baseline(baseline, baselineExposure));
        return dropout.partial() != null
                ? CutShort.complete(trial, spec.exposure(), 1)
                : dropout.retrieved() != null ? trial.modellingLater() : trial;
    }
}
