package org.countwise.statistics.simulate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.impute.RectangleSampler;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CorrelationStructure;

/**
 * One generated trial. Every mechanism's counts come from the same latent scores, so they differ only in the active arm
 * from dropout onward.
 */
public final class SimulatedTrial {
    /** A dispersion of zero is worked as this one. */
    static final double POISSON = 1e-10;

    private final Study.TrialSpec spec;
    private final Truth truth;
    private final int visits;
    private final NegativeBinomial[] margins;
    private final double[] x;
    private final Cholesky factor;
    /** Empty when the study has no baseline. */
    private final double[] baseline;

    // By cell: the latent score, the mean in the reference arm, and the uniform that decides on dropout.
    private final double[] scores;
    private final double[] means;
    private final double[] leaving;
    private final int[] triggers;

    /** With {@code twins}, each active participant has the random numbers of a reference one, which steadies contrasts. */
    public SimulatedTrial(Study study, Truth truth, int participants, boolean twins, RandomStream random) {
        spec = study.trial();
        this.truth = truth;
        visits = spec.visits().size();
        margins = IntStream.range(0, visits)
                .mapToObj(j -> new NegativeBinomial(
                        Math.max(POISSON, truth.dispersion().at(j))))
                .toArray(NegativeBinomial[]::new);
        x = new double[participants];
        Arrays.setAll(x, i -> twins && arm(i) == 1 ? x[i - 1] : random.normal());
        if (spec.truth() == null) {
            // The intercepts' prior applies at the covariate's mean.
            double mean = Sums.mean(x);
            Arrays.setAll(x, i -> x[i] - mean);
        }
        scores = new double[participants * visits];
        means = new double[scores.length];
        leaving = new double[scores.length];
        factor = new Cholesky(visits);
        factor.factor(truth.matrix(CorrelationStructure.of(spec.correlation(), visits)), visits);
        for (int i = 0; i < participants; i++) {
            if (twins && arm(i) == 1) {
                for (double[] column : List.of(scores, means, leaving)) {
                    System.arraycopy(column, (i - 1) * visits, column, i * visits, visits);
                }
            } else {
                draw(i, random);
            }
        }
        baseline = new double[spec.baseline() == null ? 0 : participants];
        if (spec.baseline() != null) {
            drawBaselines(new BaselineLaw(spec.baseline()), twins, random);
        }
        triggers = study.dropout().triggers(spec, x, counts(cell -> 0), cell -> leaving[cell]);
    }

    static int arm(int participant) {
        return participant % 2;
    }

    private void drawBaselines(BaselineLaw law, boolean twins, RandomStream random) {
        Arrays.setAll(baseline, i -> twins && arm(i) == 1 ? baseline[i - 1] : law.count(random.uniform()));
        Arrays.setAll(means, cell -> means[cell] * law.multiplier(baseline[cell / visits]));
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
            means[cell] = random.uniform() < spec.excessZeros()
                    ? 0
                    : spec.exposure().at(j)
                            * truth.rates().at(j)
                            * Math.exp(truth.covariateEffect() * x[i])
                            * frailty
                            / (1 - spec.excessZeros());
        }
    }

    private int[] counts(IntToDoubleFunction omega) {
        int[] counts = new int[scores.length];
        for (int cell = 0; cell < counts.length; cell++) {
            int j = cell % visits;
            double ratio = Math.pow(truth.rateRatios().at(j), arm(cell / visits) * (1 - omega.applyAsDouble(cell)));
            counts[cell] = means[cell] == 0 ? 0 : margins[j].countAt(scores[cell], means[cell] * ratio);
        }
        return counts;
    }

    boolean missing(int cell) {
        return cell % visits >= triggers[cell / visits];
    }

    /** Every count, when the active arm loses the share {@code omega} of its effect from dropout onward. */
    public int[] complete(double omega) {
        return counts(cell -> missing(cell) ? omega : 0);
    }

    /** Every count, when what a rule assumes is true. Only copy reference takes random numbers. */
    public int[] complete(Rule rule, RandomStream random) {
        Strategy strategy = rule.strategy();
        if (strategy == null) {
            return complete(requireNonNull(rule.omega()).at(0));
        }
        int[] counts = complete(0);
        for (int i = 0; i < triggers.length; i++) {
            int last = triggers[i] - 1;
            double effect = last < 0 ? 1 : Math.pow(truth.rateRatios().at(last), arm(i));
            double[] latent = strategy == Strategy.COPY_REFERENCE && arm(i) == 1 && last + 1 < visits
                    ? asIfReference(i, counts, random)
                    : Arrays.copyOfRange(scores, i * visits, (i + 1) * visits);
            for (int j = last + 1; j < visits; j++) {
                double mean = means[i * visits + j]
                        * switch (strategy) {
                            case COPY_REFERENCE -> 1;
                            case COPY_INCREMENTS -> effect;
                            case LAST_MEAN_CARRIED_FORWARD ->
                                effect * truth.rates().at(last) / truth.rates().at(j);
                        };
                counts[i * visits + j] = mean == 0 ? 0 : margins[j].countAt(latent[j], mean);
            }
        }
        return counts;
    }

    /** A participant's latent scores, had their retained counts come from the reference arm. The later innovations are their own. */
    private double[] asIfReference(int i, int[] counts, RandomStream random) {
        int given = triggers[i];
        double[] innovations = Arrays.copyOfRange(scores, i * visits, (i + 1) * visits);
        factor.forward(innovations, visits);
        if (given > 0) {
            IntFunction<double[]> ends = end -> IntStream.range(0, given)
                    .mapToDouble(j -> means[i * visits + j] == 0
                            ? (end - 0.5) * Double.POSITIVE_INFINITY
                            : margins[j].score(counts[i * visits + j], means[i * visits + j], end))
                    .toArray();
            Cholesky leading = new Cholesky(given);
            leading.factor(
                    truth.matrix(CorrelationStructure.of(spec.correlation(), visits)),
                    visits,
                    IntStream.range(0, given).toArray());
            double[] fresh = new RectangleSampler(leading, ends.apply(0), ends.apply(1)).draw(random);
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
        Arrays.setAll(counts, cell -> missing(cell) ? Trial.MISSING : counts[cell]);
        List<Column> covariates = new ArrayList<>(List.of(Column.numeric(spec.covariate(), x)));
        double[] exposure = new double[baseline.length];
        if (spec.baseline() != null) {
            Arrays.fill(exposure, spec.baseline().exposure());
            double[] logRates = Arrays.stream(baseline)
                    .map(new BaselineLaw(spec.baseline())::logRate)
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
                IntStream.range(0, x.length).map(SimulatedTrial::arm).toArray(),
                triggers,
                counts,
                IntStream.range(0, counts.length)
                        .mapToDouble(cell -> spec.exposure().at(cell % visits))
                        .toArray(),
                covariates,
                List.of(),
                spec.baseline() == null ? null : new Baseline(baseline, exposure));
    }
}
