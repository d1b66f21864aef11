package org.countwise.statistics.dependence;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.model.Prior;

/**
 * A second dependence, for tests. A participant's counts are Poisson given a gamma multiplier of mean 1 and variance alpha on all their rates.
 * The likelihood is in closed form, so it has no latent state and no parameters of its own. It needs negative binomial margins with one alpha.
 */
record SharedRate() implements Dependence {
    private static final NegativeBinomial POISSON = new NegativeBinomial(1e-12);

    /** The gamma law of the multiplier, given so many events where so many were expected. */
    private record Multiplier(double shape, double rate) {
        static Multiplier prior(double alpha) {
            return new Multiplier(1 / alpha, 1 / alpha);
        }

        Multiplier given(int count, double mean) {
            return new Multiplier(shape + count, rate + mean);
        }

        double logMass(int count, double mean) {
            return Gamma.logGamma(shape + count)
                    - Gamma.logGamma(shape)
                    - Gamma.logGamma(count + 1.0)
                    + shape * Math.log(rate)
                    + count * Math.log(mean)
                    - (shape + count) * Math.log(rate + mean);
        }

        double quantile(double u) {
            return new GammaDistribution(null, shape, 1 / rate).inverseCumulativeProbability(u);
        }
    }

    @Override
    public LogPosterior posterior(FittedCells cells, Prior prior, RandomStream random) {
        double[] means = new double[cells.size];
        double[] slopes = new double[cells.layout.size()];
        return new LogPosterior() {
            private double value;

            @Override
            public double moveTo(double[] raw) {
                value = prior.logDensity(raw, slopes);
                cells.layout.predictor().locate(raw, cells, means);
                Multiplier before = Multiplier.prior(Math.exp(raw[cells.layout.alpha(0, 0)]));
                for (int i = 0; i < cells.participants; i++) {
                    Multiplier after = before;
                    for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
                        value += after.logMass(cells.count[c], means[c]);
                        after = after.given(cells.count[c], means[c]);
                    }
                    double mean = after.shape / after.rate;
                    double[] byLogRate = IntStream.range(cells.start[i], cells.start[i + 1])
                            .mapToDouble(c -> cells.count[c] - mean * means[c])
                            .toArray();
                    cells.layout.predictor().addGradient(cells, i, byLogRate, slopes);
                    slopes[cells.layout.alpha(0, 0)] -= before.shape
                            * (Gamma.digamma(after.shape)
                                    - Gamma.digamma(before.shape)
                                    + Math.log(before.rate / after.rate)
                                    + 1
                                    - mean);
                }
                return logDensity();
            }

            @Override
            public double logDensity() {
                return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
            }

            @Override
            public void gradient(double[] gradient) {
                System.arraycopy(slopes, 0, gradient, 0, slopes.length);
            }
        };
    }

    @Override
    public ConditionalImputer imputer(Trial trial, long seed) {
        return (draw, parameters) -> (i, laws, counts) -> {
            RandomStream random = RandomStream.of(seed, RandomStream.Purpose.MISSING_SCORES, draw.imputation(), i);
            Multiplier law = Multiplier.prior(laws.given(0).dispersion());
            PartialCount partial = trial.wasCutShort(i) ? PartialCount.of(trial, i) : new PartialCount(0, 0);
            for (int j : trial.visitsWhere(j -> trial.hasCount(i, j) || trial.state(i, j) == CellState.CUT_SHORT)) {
                double mean = laws.given(j).location();
                law = trial.hasCount(i, j)
                        ? law.given(trial.countAt(i, j), mean)
                        : law.given(partial.count(), partial.share() * mean);
            }
            double b = law.quantile(random.uniform());
            for (int j : trial.visitsWhere(j -> trial.isImputed(i, j))) {
                PartialCount known = j == trial.trigger()[i] ? partial : new PartialCount(0, 0);
                counts[trial.cell(i, j)] = known.count()
                        + POISSON.countAt(
                                random.normal(),
                                b * (1 - known.share()) * laws.imputed(j).location());
            }
        };
    }

    @Override
    public JointLaw jointLaw(Parameters parameters) {
        Trial trial = parameters.trial();
        Multiplier prior = Multiplier.prior(parameters.assigned(0, 0).dispersion());
        return new JointLaw() {
            @Override
            public void replicate(int i, RandomStream random, int[] counts) {
                Multiplier law = prior;
                for (int j : trial.retainedVisits(i)) {
                    double mean = parameters.assigned(i, j).location();
                    counts[trial.cell(i, j)] =
                            new NegativeBinomial(1 / law.shape).countAt(random.normal(), mean * law.shape / law.rate);
                    law = law.given(counts[trial.cell(i, j)], mean);
                }
            }

            @Override
            public double[] conditionalResiduals(int i, RandomStream random) {
                DoubleStream.Builder residuals = DoubleStream.builder();
                Multiplier law = prior;
                for (int j : trial.retainedVisits(i)) {
                    double mean = parameters.assigned(i, j).location();
                    residuals.add(Normal.cdf(new NegativeBinomial(1 / law.shape)
                            .score(trial.countAt(i, j), mean * law.shape / law.rate, random.uniform())));
                    law = law.given(trial.countAt(i, j), mean);
                }
                return residuals.build().toArray();
            }

            @Override
            public double logProbability(int i, int points, RandomStream random) {
                double sum = 0;
                Multiplier law = prior;
                for (int j : trial.fittedVisits(i)) {
                    double mean = parameters.fitted(i, j).location();
                    sum += law.logMass(trial.countAt(i, j), mean);
                    law = law.given(trial.countAt(i, j), mean);
                }
                return sum;
            }
        };
    }

    @Override
    public SimulatedParticipant.Generator generator(int visits, double[] truth) {
        return (noise, random) -> new Simulated(noise, random.uniform());
    }

    private record Simulated(double[] noise, double u) implements SimulatedParticipant {
        @Override
        public int count(int visit, CellLaw law) {
            return POISSON.countAt(
                    noise[visit], Multiplier.prior(law.dispersion()).quantile(u) * law.location());
        }

        @Override
        public void complete(
                int[] counts, int trigger, PartialCount partial, ParticipantLaws laws, RandomStream random) {
            PartialCount known = partial == null ? new PartialCount(0, 0) : partial;
            Multiplier law = Multiplier.prior(laws.given(0).dispersion())
                    .given(known.count(), known.share() * laws.given(trigger).location());
            for (int j = 0; j < trigger; j++) {
                law = law.given(counts[j], laws.given(j).location());
            }
            double b = law.quantile(random.uniform());
            for (int j = trigger; j < counts.length; j++) {
                counts[j] = known.count()
                        + POISSON.countAt(
                                random.normal(),
                                b * (1 - known.share()) * laws.imputed(j).location());
                known = new PartialCount(0, 0);
            }
        }
    }
}
