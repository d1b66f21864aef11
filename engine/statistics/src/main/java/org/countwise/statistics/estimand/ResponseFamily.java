package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.trial.Subsets;
import org.countwise.statistics.math.LogRatio;
import org.countwise.statistics.math.RisingProduct;

/** A regression's response: its log likelihood in each participant's linear predictor and, if it has one, in a dispersion. */
interface ResponseFamily {
    /** The derivatives of the log likelihood at one value of the parameters. */
    final class Derivatives {
        /** By participant: the first derivative in the predictor. */
        final double[] score;

        /** Minus the second, and its expectation. */
        final double[] weight;

        final double[] expectedWeight;

        /** Minus the mixed derivative in the predictor and the dispersion. */
        final double[] mixed;

        /** The largest expected weight of one participant. */
        double largestWeight;

        double dispersionScore;
        double dispersionInformation;

        Derivatives(int participants) {
            score = new double[participants];
            weight = new double[participants];
            expectedWeight = new double[participants];
            mixed = new double[participants];
        }
    }

    /** A likelihood with one row for each group of {@link AlikeRows}. */
    record Grouped(ModelMatrix terms, ResponseFamily family) {}

    /** The same likelihood with fewer rows, if it can have far fewer. */
    default Optional<Grouped> grouped(ModelMatrix terms) {
        return Optional.empty();
    }

    /** The link, as the scale that takes a predictor to a mean. */
    Scale link();

    /** A rough predictor for the participants who pass a test. */
    double start(IntPredicate among);

    /** Where the search for the dispersion starts; 0 for a family that has none. */
    default double startingDispersion() {
        return 0;
    }

    /** The log likelihood, less a constant. */
    double evaluate(double[] predictor, double dispersion, Derivatives into);

    /** Counts with mean mu = exposure × exp(predictor) and variance mu + alpha mu². They are Poisson when alpha starts at 0. A row stands for {@code sizes} participants. */
    record NegativeBinomialCounts(int[] counts, double[] exposures, double[] sizes, double startingDispersion)
            implements ResponseFamily {
        static NegativeBinomialCounts of(EventTotals totals, double startingDispersion) {
            double[] ones = new double[totals.counts().length];
            Arrays.fill(ones, 1);
            return new NegativeBinomialCounts(totals.counts(), totals.exposures(), ones, startingDispersion);
        }

        @Override
        public Optional<Grouped> grouped(ModelMatrix terms) {
            return Optional.of(AlikeRows.of(terms, counts, exposures, i -> true))
                    .filter(rows -> 3 * rows.size() < 2 * counts.length)
                    .map(rows -> new Grouped(
                            terms.select(rows.first()),
                            new NegativeBinomialCounts(
                                    Subsets.of(counts, rows.first()),
                                    Subsets.of(exposures, rows.first()),
                                    rows.sizes(),
                                    startingDispersion)));
        }

        @Override
        public Scale link() {
            return Scale.LOG;
        }

        @Override
        public double start(IntPredicate among) {
            double events = 0.5;
            double exposure = 0;
            for (int i = 0; i < counts.length; i++) {
                if (among.test(i)) {
                    events += sizes[i] * counts[i];
                    exposure += sizes[i] * exposures[i];
                }
            }
            return exposure == 0 ? 0 : Math.log(events / exposure);
        }

        @Override
        public double evaluate(double[] predictor, double alpha, Derivatives into) {
            int largest = 0;
            for (int count : counts) {
                largest = Math.max(largest, count);
            }
            RisingProduct rising = new RisingProduct(alpha, largest);
            double largestWeight = 0;
            double value = 0;
            double score = 0;
            double information = 0;
            // The calls have loops of their own, so that the processor can overlap them.
            double[] means = new double[counts.length];
            double[] ratios = new double[counts.length];
            Elementwise.exp(predictor, means, means.length);
            Elementwise.multiply(exposures, means, means, means.length);
            for (int i = 0; i < counts.length; i++) {
                ratios[i] = LogRatio.value(alpha * means[i]);
            }
            for (int i = 0; i < counts.length; i++) {
                double y = counts[i];
                int whole = counts[i];
                double size = sizes[i];
                double mu = means[i];
                double x = alpha * mu;
                double q = 1 / (1 + x);
                double t = mu * q;
                double ratioSlope = LogRatio.slope(x, ratios[i]);
                value += size * (rising.value(whole) + y * predictor[i] - (y * x + mu) * ratios[i]);
                into.score[i] = size * (y - mu) * q;
                into.weight[i] = size * t * (1 + alpha * y) * q;
                into.expectedWeight[i] = size * t;
                into.mixed[i] = into.score[i] * t;
                largestWeight = t > largestWeight ? t : largestWeight;
                score += size * (rising.slope(whole) - y * t - mu * mu * ratioSlope);
                information -=
                        size * (rising.curvature(whole) + y * t * t - mu * mu * mu * LogRatio.curvature(x, ratioSlope));
            }
            into.largestWeight = largestWeight;
            into.dispersionScore = score;
            into.dispersionInformation = information;
            return value;
        }
    }

    /** Yes or no, with the log odds as the predictor. */
    record Binary(boolean[] responds) implements ResponseFamily {
        @Override
        public Scale link() {
            return Scale.LOGIT;
        }

        @Override
        public double start(IntPredicate among) {
            double yes = 0.5;
            double no = 0.5;
            for (int i = 0; i < responds.length; i++) {
                yes += among.test(i) && responds[i] ? 1 : 0;
                no += among.test(i) && !responds[i] ? 1 : 0;
            }
            return Math.log(yes / no);
        }

        @Override
        public double evaluate(double[] predictor, double unused, Derivatives into) {
            double value = 0;
            for (int i = 0; i < responds.length; i++) {
                // Worked from the smaller probability, which keeps its digits under separation.
                double odds = Math.exp(-Math.abs(predictor[i]));
                double smaller = odds / (1 + odds);
                boolean likelier = responds[i] == (predictor[i] > 0);
                value -= Math.log(1 + odds) + (likelier ? 0 : Math.abs(predictor[i]));
                into.score[i] = (responds[i] ? 1 : -1) * (likelier ? smaller : 1 - smaller);
                into.weight[i] = smaller * (1 - smaller);
                into.expectedWeight[i] = into.weight[i];
            }
            return value;
        }
    }
}
