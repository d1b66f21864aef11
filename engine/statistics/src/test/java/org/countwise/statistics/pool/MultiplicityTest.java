package org.countwise.statistics.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.plan.Testing.Procedure;
import org.junit.jupiter.api.Test;

class MultiplicityTest {
    private static Testing testing(Procedure procedure, double[] weights, double[][] passes) {
        return new Testing(
                0.05,
                procedure,
                IntStream.range(0, weights.length)
                        .mapToObj(k -> new Testing.Claim(
                                "H" + k,
                                "",
                                "e",
                                "a",
                                null,
                                weights[k],
                                IntStream.range(0, weights.length)
                                        .filter(l -> passes[k][l] > 0)
                                        .boxed()
                                        .collect(Collectors.toMap(l -> "H" + l, l -> passes[k][l]))))
                        .toList());
    }

    private static double[] adjust(Procedure procedure, double... p) {
        return Multiplicity.adjust(testing(procedure, new double[p.length], new double[p.length][p.length]), p);
    }

    /** R's p.adjust(c(0.012, 0.04, 0.03, 0.012, 0.6, 0.021), method) gives these. */
    @Test
    void holmAndHochbergAgreeWithR() {
        double[] p = {0.012, 0.04, 0.03, 0.012, 0.6, 0.021};
        assertThat(adjust(Procedure.HOLM, p))
                .containsExactly(new double[] {0.072, 0.09, 0.09, 0.072, 0.6, 0.084}, within(1e-12));
        assertThat(adjust(Procedure.HOCHBERG, p))
                .containsExactly(new double[] {0.06, 0.08, 0.08, 0.06, 0.6, 0.08}, within(1e-12));
    }

    @Test
    void aSequenceStopsAtItsFirstFailure() {
        assertThat(adjust(Procedure.SEQUENCE, 0.01, 0.2, 0.001)).containsExactly(0.01, 0.2, 0.2);
    }

    @Test
    void aGraphAgreesWithGraphicalMcp() {
        Testing graph = testing(
                Procedure.GRAPH, new double[] {0.5, 0.3, 0.2}, new double[][] {{0, 1, 0}, {0, 0, 1}, {0, 0, 0}});
        assertThat(Multiplicity.adjust(graph, new double[] {0.03, 0.004, 0.01}))
                .containsExactly(new double[] {0.06, 0.01333, 0.02}, within(1e-5));
    }

    /** By the closure principle, an adjusted p-value is the largest of the weighted Bonferroni tests of the intersections that hold it. */
    @Test
    void aGraphIsTheClosureOfItsWeightedBonferroniTests() {
        Random random = new Random(26);
        for (int trial = 0; trial < 200; trial++) {
            int size = 2 + random.nextInt(4);
            double[] weights = shares(random, size, -1, 1);
            double[][] passes = IntStream.range(0, size)
                    .mapToObj(k -> shares(random, size, k, 0.95))
                    .toArray(double[][]::new);
            double[] p = random.doubles(size, 0, 0.5).map(u -> u * u).toArray();
            double[] closed = new double[size];
            for (int set = 1; set < 1 << size; set++) {
                int members = set;
                double[] own = weightsWithin(set, weights, passes);
                double test = IntStream.range(0, size)
                        .filter(k -> (members >> k & 1) == 1)
                        .mapToDouble(k -> Math.min(1, p[k] / own[k]))
                        .min()
                        .orElseThrow();
                Arrays.setAll(closed, k -> (members >> k & 1) == 1 ? Math.max(closed[k], test) : closed[k]);
            }
            assertThat(Multiplicity.adjust(testing(Procedure.GRAPH, weights, passes), p))
                    .containsExactly(closed, within(1e-9));
        }
    }

    private static double[] shares(Random random, int size, int except, double total) {
        double[] raw = IntStream.range(0, size)
                .mapToDouble(k -> k == except || random.nextInt(4) == 0 ? 0 : random.nextDouble())
                .toArray();
        double sum = Math.max(1e-9, Arrays.stream(raw).sum());
        return Arrays.stream(raw).map(share -> total * share / sum).toArray();
    }

    /** Lets the weight of those outside the set flow along the graph until it has all come to rest, which needs no updating of the graph. */
    private static double[] weightsWithin(int set, double[] start, double[][] passes) {
        double[] weights = start.clone();
        for (int step = 0; step < 600 * weights.length; step++) {
            int from = step % weights.length;
            double moving = (set >> from & 1) == 1 ? 0 : weights[from];
            Arrays.setAll(weights, k -> weights[k] + moving * (k == from ? -1 : passes[from][k]));
        }
        return weights;
    }
}
