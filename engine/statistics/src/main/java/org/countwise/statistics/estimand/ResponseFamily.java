package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.countwise.shared.plan.Scale;
import org.countwise.statistics.math.Elementwise;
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

        final CountTerms counts;

        double dispersionScore;
        double dispersionInformation;

        Derivatives(int participants) {
            score = new double[participants];
            weight = new double[participants];
            expectedWeight = new double[participants];
            mixed = new double[participants];
            counts = new CountTerms(participants);
        }
    }

    /** A likelihood with one row for each group of {@link AlikeRows}. */
    record Grouped(ModelMatrix terms, ResponseFamily family) {}

    /** The same likelihood with fewer rows, if it can have far fewer. */
    default Optional<Grouped> grouped() {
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

    /** Counts with mean mu = exposure × exp(predictor) and variance mu + alpha mu². They are Poisson when alpha starts at 0. */
    record NegativeBinomialCounts(EventTotals totals, CountTerms.Counts counts, double startingDispersion)
            implements ResponseFamily {
        static NegativeBinomialCounts of(EventTotals totals, double startingDispersion) {
            double[] ones = new double[totals.counts().length];
            Arrays.fill(ones, 1);
            return of(totals, ones, startingDispersion);
        }

        private static NegativeBinomialCounts of(EventTotals totals, double[] weights, double startingDispersion) {
            double[] values = new double[weights.length];
            Arrays.setAll(values, i -> totals.counts()[i]);
            return new NegativeBinomialCounts(totals, CountTerms.Counts.of(values, weights), startingDispersion);
        }

        @Override
        public Optional<Grouped> grouped() {
            AlikeRows rows = AlikeRows.of(totals.terms(), totals.counts(), totals.exposures(), i -> true);
            return Optional.of(rows.first())
                    .filter(first -> 3 * first.length < 2 * totals.counts().length)
                    .map(totals::select)
                    .map(fewer -> new Grouped(fewer.terms(), of(fewer, rows.sizes(), startingDispersion)));
        }

        @Override
        public Scale link() {
            return Scale.LOG;
        }

        @Override
        public double start(IntPredicate among) {
            double events = 0.5;
            double exposure = 0;
            for (int i = 0; i < counts.values().length; i++) {
                if (among.test(i)) {
                    events += counts.weighted()[i];
                    exposure += counts.weights()[i] * totals.exposures()[i];
                }
            }
            return exposure == 0 ? 0 : Math.log(events / exposure);
        }

        @Override
        public double evaluate(double[] predictor, double alpha, Derivatives into) {
            int size = predictor.length;
            double[] weights = counts.weights();
            double[] means = into.expectedWeight;
            Elementwise.exp(predictor, means, size);
            Elementwise.multiply(totals.exposures(), means, means, size);
            CountTerms terms = into.counts;
            terms.evaluate(
                    counts,
                    means,
                    alpha,
                    new RisingProduct(alpha, counts.bound()),
                    into.score,
                    into.weight,
                    into.mixed);
            double[] weight = into.weight;
            double[] mixed = into.mixed;
            for (int i = 0; i < size; i++) {
                weight[i] *= -weights[i];
                mixed[i] *= -weights[i];
            }
            Elementwise.multiply(weights, into.score, into.score, size);
            Elementwise.multiply(weights, terms.shrunk, into.expectedWeight, size);
            into.dispersionScore = terms.byAlpha;
            into.dispersionInformation = -terms.byAlphaTwice;
            return terms.value + Elementwise.dot(counts.weighted(), predictor, size);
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
