package org.countwise.statistics.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Side;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.result.PooledEstimate;

/** Adjusts p-values for multiplicity. A hypothesis is rejected when its adjusted p-value is at most alpha. */
public final class Multiplicity {
    private Multiplicity() {}

    /** The p-value that a hypothesis enters with. It is 1 when there is none, or when the result lies on the worse side. */
    public static double entered(double pValue, boolean better) {
        return better && !Double.isNaN(pValue) ? pValue : 1;
    }

    public static boolean isBetter(PooledEstimate estimate, Side better) {
        return advantage(estimate, better) > 0;
    }

    /** How far a result lies on the better side: by its test's statistic where it has its own, and otherwise by its estimate. */
    public static double advantage(PooledEstimate estimate, Side better) {
        double excess = estimate.test() == null
                ? estimate.estimate() - estimate.hypothesis().nullEstimate()
                : estimate.test().statistic();
        return better == Side.LOWER ? -excess : excess;
    }

    /** {@code p} is in the order of the hypotheses, and so is the result. */
    public static double[] adjust(Testing testing, double[] p) {
        return switch (testing.procedure()) {
            case SEQUENCE -> stepwise(IntStream.range(0, p.length).toArray(), step -> p[step], Math::max);
            case HOLM -> {
                int[] order = ascending(p);
                yield stepwise(order, step -> (p.length - step) * p[order[step]], Math::max);
            }
            case HOCHBERG -> {
                int[] order = ascending(Arrays.stream(p).map(one -> -one).toArray());
                yield stepwise(order, step -> (step + 1) * p[order[step]], Math::min);
            }
            case GRAPH -> graph(testing.hypotheses(), p);
        };
    }

    private static int[] ascending(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(k -> k)
                .toArray();
    }

    /** Gives the hypotheses, in this order, the running maximum or minimum of each step's value. */
    private static double[] stepwise(int[] order, IntToDoubleFunction value, DoubleBinaryOperator running) {
        double[] adjusted = new double[order.length];
        for (int step = 0; step < order.length; step++) {
            double own = Math.min(1, value.applyAsDouble(step));
            adjusted[order[step]] = step == 0 ? own : running.applyAsDouble(own, adjusted[order[step - 1]]);
        }
        return adjusted;
    }

    /** Algorithm 2 of Bretz, Maurer, Brannath and Posch (2009). */
    private static double[] graph(List<Testing.Claim> claims, double[] p) {
        double[] weights = claims.stream()
                .mapToDouble(claim -> Objects.requireNonNullElse(claim.weight(), 0.0))
                .toArray();
        double[][] passes = claims.stream()
                .map(from -> claims.stream()
                        .mapToDouble(to -> from.passes().getOrDefault(to.name(), 0.0))
                        .toArray())
                .toArray(double[][]::new);
        List<Integer> left = IntStream.range(0, p.length).boxed().collect(Collectors.toCollection(ArrayList::new));
        Function<Integer, Double> ratio = k -> weights[k] > 0 ? p[k] / weights[k] : Double.POSITIVE_INFINITY;
        double[] adjusted = new double[p.length];
        double greatest = 0;
        while (!left.isEmpty()) {
            Integer next = Collections.min(left, Comparator.comparing(ratio));
            greatest = Math.max(greatest, Math.min(1, ratio.apply(next)));
            adjusted[next] = greatest;
            left.remove(next);
            for (int from : left) {
                weights[from] += weights[next] * passes[next][from];
                double kept = 1 - passes[from][next] * passes[next][from];
                for (int to : left) {
                    passes[from][to] = from == to || kept < 1e-14
                            ? 0
                            : (passes[from][to] + passes[from][next] * passes[next][to]) / kept;
                }
            }
        }
        return adjusted;
    }
}
