package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimandsTest {
    /** One of {@code evidence/reference/trials/estimands-*}, which have three visits. */
    private static Trial trial(String name) {
        List<CsvRow> cells = Reference.rows("trials/estimands-" + name + ".csv");
        List<CsvRow> people =
                cells.stream().filter(row -> row.whole("visit") == 1).toList();
        Function<String, double[]> column =
                key -> people.stream().mapToDouble(row -> row.number(key)).toArray();
        int[] arm = people.stream().mapToInt(row -> row.whole("arm")).toArray();
        return new Trial(
                Trials.labels("P", people.size()),
                Trials.labels("A", Arrays.stream(arm).max().orElseThrow() + 1),
                Trials.labels("V", 3),
                arm,
                people.stream().mapToInt(row -> row.whole("trigger") - 1).toArray(),
                cells.stream()
                        .mapToInt(row -> row.text("count").isEmpty() ? Trial.MISSING : row.whole("count"))
                        .toArray(),
                cells.stream().mapToDouble(row -> row.number("exposure")).toArray(),
                List.of(
                        Column.numeric(
                                "baseline",
                                people.stream()
                                        .mapToDouble(row ->
                                                Math.log((row.number("base") + 0.5) / row.number("base_exposure")))
                                        .toArray()),
                        Column.numeric("x", column.apply("x")),
                        Column.categorical(
                                "g",
                                List.of("F", "M"),
                                people.stream()
                                        .mapToInt(row -> row.text("g").equals("M") ? 1 : 0)
                                        .toArray())),
                List.of(),
                new Baseline(column.apply("base"), column.apply("base_exposure")));
    }

    private static Plan plan(String estimand, String analysis) {
        return Trials.plan(3, "estimands: [{name: e, " + estimand + "}]\nanalysis: {" + analysis + "}");
    }

    private static List<Estimate> estimates(Trial trial, String estimand, String analysis) {
        Plan plan = plan(estimand, analysis);
        return new Analyser(trial, plan.analysis(), plan.estimands()).observed().estimates();
    }

    static Stream<Arguments> values() {
        return Reference.rows("values/estimands.csv").stream()
                .map(row -> Arguments.of(row.text("trial"), row.text("spec").replace(';', ','), row));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("values")
    void contrastsAndArmsEqualRsOrSayWhyTheyDoNotExist(String name, String estimand, CsvRow row) {
        assertEqualsRs(
                name, estimates(trial(name), estimand, "model: nb-glm, information: " + row.text("information")), row);
    }

    private static void assertEqualsRs(String name, List<Estimate> estimates, CsvRow row) {
        EstimateKey key = new EstimateKey(
                "e",
                row.text("subgroup"),
                row.text("arm"),
                row.text("versus").isEmpty() ? null : row.text("versus"),
                "");
        Estimate found = estimates.stream()
                .filter(estimate -> estimate.key().equals(key))
                .findFirst()
                .orElseThrow();
        assertThat(found.exists()).isEqualTo(!row.text("estimate").isEmpty());
        if (found.exists()) {
            assertThat(found.estimate()).isCloseTo(row.number("estimate"), within(1e-5));
        }
        if (row.text("se").isEmpty()) {
            assertThat(found.variance()).isNaN();
            assertThat(found.reason()).contains(row.text("reason"));
        } else {
            assertThat(Math.sqrt(found.variance())).isCloseTo(row.number("se"), withinPercentage(0.01));
        }
        if (name.equals("regular") && !row.text("df").isEmpty()) {
            assertThat(found.df()).isEqualTo(row.number("df"));
        }
    }

    static Stream<Arguments> rateValues() {
        return values().filter(one -> one.get()[1].toString().contains("summary: rate-"));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("rateValues")
    void aRegressionThatStartsFromTheRecordedCountsEqualsRsToo(String name, String estimand, CsvRow row) {
        Trial trial = trial(name);
        Plan plan = plan(estimand, "model: nb-glm, information: " + row.text("information"));
        assertEqualsRs(name, AnalyserTest.fromRecorded(trial, plan.analysis(), plan.estimands()), row);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nb-glm", "nb-gee", "nb-glmm"})
    void aVisitsRateRatioIsTheAnalysisModelsForAnyPairOfArms(String model) {
        CsvRow row = Reference.rows("values/analyses.csv").stream()
                .filter(one -> one.text("trial").equals("three-arms")
                        && one.text("model").equals(model))
                .findFirst()
                .orElseThrow();
        List<Estimate> found = estimates(
                Reference.trial("three-arms"),
                "summary: visit-rate-ratio, visits: [V1], compare: [[A0, A2], [A2, A1]]",
                "model: " + model);
        double[] ratios = row.numbers("estimates");
        assertThat(new double[] {
                    found.get(0).estimate(),
                    Math.sqrt(found.get(0).variance()),
                    found.get(1).estimate()
                })
                .containsExactly(new double[] {-ratios[4], row.numbers("se")[4], ratios[4] - ratios[1]}, within(2e-4));
    }

    @Test
    void everyDifferenceHasTheRankThatSortingThemAllGivesIt() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            int distinct = 1 + random.nextInt(40);
            Supplier<double[]> arm = () -> random.ints(1 + random.nextInt(12), 0, distinct)
                    .mapToDouble(k -> 100.0 * k / 7 - 100)
                    .sorted()
                    .toArray();
            double[] a = arm.get();
            double[] b = arm.get();
            double[] all = Arrays.stream(a)
                    .flatMap(x -> Arrays.stream(b).map(y -> x - y))
                    .sorted()
                    .toArray();
            assertThat(LongStream.rangeClosed(1, all.length)
                            .mapToDouble(new OrderedDifferences(a, b)::at)
                            .toArray())
                    .containsExactly(all);
        }
    }

    /** The differences i − j of 1 to n are symmetric about 0, and the greatest k (k + 1) / 2 of them are at least n − k. */
    @Test
    void theShiftNeedsNoRoomForAllItsDifferences() {
        int n = 100_000;
        double[] values = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
        OrderedDifferences differences = new OrderedDifferences(values, values);
        assertThat(differences.at((long) n * n / 2)).isZero();
        assertThat(differences.at((long) n * n + 1 - 70_000L * 70_001 / 2)).isEqualTo(30_000);
    }
}
