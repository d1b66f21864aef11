package org.countwise.statistics.estimand;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;

/** Two arms' responders in each of some strata, and what Mantel and Haenszel's methods make of them. Every stratum has somebody in both arms. */
record TwoByTwoTables(List<Table> strata) {
    /** Two tables' probabilities this close are equal but for rounding, as in R's {@code fisher.test}. */
    private static final double ROUNDING = 1e-7;

    /** In the first arm x of m respond, and in the second y of n. */
    record Table(double x, double m, double y, double n) {
        double size() {
            return m + n;
        }

        double weight() {
            return m * n / size();
        }
    }

    private double sum(ToDoubleFunction<Table> term) {
        double sum = 0;
        for (Table table : strata) {
            sum += term.applyAsDouble(table);
        }
        return sum;
    }

    private static double r(Table t) {
        return t.x * (t.n - t.y) / t.size();
    }

    private static double s(Table t) {
        return (t.m - t.x) * t.y / t.size();
    }

    double logOddsRatio() {
        return Math.log(sum(TwoByTwoTables::r) / sum(TwoByTwoTables::s));
    }

    /** Robins, Breslow and Greenland (1986). */
    double logOddsRatioVariance() {
        ToDoubleFunction<Table> p = t -> (t.x + t.n - t.y) / t.size();
        double r = sum(TwoByTwoTables::r);
        double s = sum(TwoByTwoTables::s);
        return (sum(t -> p.applyAsDouble(t) * r(t)) / (r * r)
                        + sum(t -> p.applyAsDouble(t) * s(t) + (1 - p.applyAsDouble(t)) * r(t)) / (r * s)
                        + sum(t -> (1 - p.applyAsDouble(t)) * s(t)) / (s * s))
                / 2;
    }

    double difference() {
        return sum(t -> t.weight() * (t.x / t.m - t.y / t.n)) / sum(Table::weight);
    }

    /** Sato (1989). It is 0 when the outcomes do not vary, which rounding must not hide. */
    double differenceVariance() {
        double p = sum(t -> (t.m * t.m * t.y - t.n * t.n * t.x + t.m * t.n * (t.n - t.m) / 2) / (t.size() * t.size()));
        double q = sum(t -> (r(t) + s(t)) / 2);
        double numerator = difference() * p + q;
        return numerator < 1e-12 * q ? 0 : numerator / Math.pow(sum(Table::weight), 2);
    }

    /** The normal score of Cochran, Mantel and Haenszel's test; NaN when no stratum has both a responder and another. */
    double cochranMantelHaenszel() {
        double variance = sum(t -> t.weight() * (t.x + t.y) * (t.size() - t.x - t.y) / (t.size() * (t.size() - 1)));
        return variance > 0 ? sum(t -> t.x - t.m * (t.x + t.y) / t.size()) / Math.sqrt(variance) : Double.NaN;
    }

    /** The normal score with the two-sided p-value of Fisher's test of the one table: the probability of all tables that are no likelier. */
    double fisher() {
        Table t = strata.get(0);
        HypergeometricDistribution law = HypergeometricDistribution.of((int) t.size(), (int) (t.x + t.y), (int) t.m);
        double own = law.logProbability((int) t.x);
        double p = IntStream.rangeClosed(law.getSupportLowerBound(), law.getSupportUpperBound())
                .mapToDouble(law::logProbability)
                .filter(log -> log <= own + ROUNDING)
                .map(Math::exp)
                .sum();
        return NormalScore.of(p > 1 - 1e-12 ? 1 : p, difference());
    }

    /** Miettinen and Nurminen's (1985) limits: the differences at which the score is ±z. */
    List<Double> differenceLimits(double z) {
        return List.of(limit(-1, z), limit(1, z));
    }

    private double limit(int side, double z) {
        double d = difference();
        double end = side * (1 - 1e-12);
        DoubleUnaryOperator beyond = delta -> side * (delta - d) * sum(Table::weight)
                - z * Math.sqrt(sum(t -> t.weight() * t.weight() * variance(t, delta)));
        // Where the outcomes do not vary, the variance vanishes at d itself, so the search starts just beside it.
        double start = d + side * 1e-10;
        if (side * start >= side * end || beyond.applyAsDouble(end) <= 0) {
            return side;
        }
        return beyond.applyAsDouble(start) >= 0
                ? d
                : new BrentSolver(1e-14, 1e-13, 0).findRoot(beyond, Math.min(start, end), Math.max(start, end));
    }

    /** The variance of a table's difference when the true one is delta, at the likeliest proportions that differ by delta. */
    private static double variance(Table t, double delta) {
        double low = Math.max(0, -delta);
        double high = Math.min(1, 1 - delta);
        // The log likelihood is concave in the second arm's proportion, so bisection on its slope finds the top, at an
        // end too.
        for (int step = 0; step < 60; step++) {
            double p = (low + high) / 2;
            double slope =
                    ratio(t.x, p + delta) - ratio(t.m - t.x, 1 - p - delta) + ratio(t.y, p) - ratio(t.n - t.y, 1 - p);
            low = slope > 0 ? p : low;
            high = slope > 0 ? high : p;
        }
        return Math.max(0, (low + delta) * (1 - low - delta) / t.m + low * (1 - low) / t.n) * t.size() / (t.size() - 1);
    }

    private static double ratio(double count, double probability) {
        return count == 0 ? 0 : count / Math.max(0, probability);
    }
}
