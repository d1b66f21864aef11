package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every {@link Estimator} must do. Its test extends this class, is named after it, and lists some estimands that it serves. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EstimatorContract {
    private static final String MODEL = "model: nb-glm";
    private static final Trial REGULAR = EstimandTrials.named("regular");

    /** Each as the keys of an entry of a plan's estimands, without its name. */
    abstract List<String> estimands();

    private static Estimator estimatorOf(String estimand) {
        return Estimator.of(EstimandTrials.plan(estimand, MODEL).estimands().get(0));
    }

    /** R's values for this estimator, from the files that name their source. */
    Stream<Arguments> referenceValues() {
        return ownRows("estimands");
    }

    Stream<Arguments> referenceInferences() {
        return Stream.of("estimators", "estimators-mmrm", "estimators-events").flatMap(this::ownRows);
    }

    private Stream<Arguments> ownRows(String file) {
        Class<?> own = estimatorOf(estimands().get(0)).getClass();
        return Reference.rows("values/" + file + ".csv").stream()
                .filter(row -> own.isInstance(estimatorOf(row.text("spec").replace(';', ','))))
                .map(row -> Arguments.of(row.text("trial"), row.text("spec").replace(';', ','), row));
    }

    @Test
    void rGivesValuesForIt() {
        assertThat(Stream.concat(referenceValues(), referenceInferences())).isNotEmpty();
    }

    @ParameterizedTest(name = "{0}: {1}", allowZeroInvocations = true)
    @MethodSource("referenceInferences")
    void testsAndLimitsEqualRsOrSayWhyTheyDoNotExist(String name, String estimand, CsvRow row) {
        Trial trial = EstimandTrials.named(name);
        Plan plan = EstimandTrials.plan(row, row.number("confidence"));
        Analyser analyser = new Analyser(trial, plan.analysis(), plan.estimands());
        EstimateKey key = keyOf(row);
        Estimate found = analyser.observed().estimates().stream()
                .filter(one -> one.key().equals(key))
                .findFirst()
                .orElseThrow();
        assertEqualsRs(found.estimate(), row, "estimate");
        assertEqualsRs(Math.sqrt(found.variance()), row, "se");
        assertEqualsRs(found.statistic(), row, "statistic");
        assertThat(analyser.participants(false)).containsEntry(key, row.whole("participants"));

        PooledResult result = EstimandTrials.pooled(trial, plan);
        Interval interval;
        if (key.contrast()) {
            PooledEstimate pooled = result.contrasts().stream()
                    .filter(one -> one.key().equals(key))
                    .findFirst()
                    .orElseThrow();
            assertEqualsRs(pooled.pValue(), row, "p_value");
            assertThat(pooled.hasVerdict()).isEqualTo(!row.text("p_value").isEmpty());
            assertThat(pooled.significant()).isEqualTo(row.number("p_value") < 1 - row.number("confidence"));
            if (row.text("reason").isEmpty()) {
                assertThat(pooled.loss()).isNull();
            } else {
                assertThat(pooled.loss().reason()).contains(row.text("reason"));
                assertThat(pooled.loss().reason().contains("there is no test"))
                        .isEqualTo(estimand.contains("test:") && !pooled.hasVerdict());
            }
            interval = pooled.interval();
        } else {
            interval = result.arms().stream()
                    .filter(one -> one.key().equals(key))
                    .findFirst()
                    .orElseThrow()
                    .interval();
        }
        assertEqualsRs(interval.lower(), row, "lower");
        assertEqualsRs(interval.upper(), row, "upper");
    }

    /** To five digits, which is as far as R's searches go. */
    private static void assertEqualsRs(double found, CsvRow row, String column) {
        double expected = row.number(column);
        assertThat(found)
                .as("%s of %s", column, keyOf(row))
                .isCloseTo(expected, within(Double.isNaN(expected) ? 0 : 1e-5 * Math.max(0.1, Math.abs(expected))));
    }

    private static EstimateKey keyOf(CsvRow row) {
        return new EstimateKey(
                "e",
                row.text("subgroup"),
                row.text("arm"),
                row.text("versus").isEmpty() ? null : row.text("versus"),
                "");
    }

    @ParameterizedTest(name = "{0}: {1}", allowZeroInvocations = true)
    @MethodSource("referenceValues")
    void estimatesEqualRsOrSayWhyTheyDoNotExist(String name, String estimand, CsvRow row) {
        Trial trial = EstimandTrials.named(name);
        Plan plan = EstimandTrials.plan(estimand, MODEL + ", information: " + row.text("information"));
        assertEqualsRs(
                name,
                new Analyser(trial, plan.analysis(), plan.estimands())
                        .observed()
                        .estimates(),
                row);
        assertEqualsRs(name, AnalyserTest.fromRecorded(trial, plan.analysis(), plan.estimands()), row);
    }

    private static void assertEqualsRs(String name, List<Estimate> estimates, CsvRow row) {
        EstimateKey key = keyOf(row);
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

    @Test
    void theTestIsNamedAfterTheEstimatorOfItsEstimands() {
        assertThat(estimands())
                .isNotEmpty()
                .allSatisfy(
                        estimand -> assertThat(estimatorOf(estimand).getClass().getSimpleName() + "Test")
                                .isEqualTo(getClass().getSimpleName()));
    }

    @ParameterizedTest
    @MethodSource("estimands")
    void swappingTheArmsTurnsTheContrastRound(String estimand) {
        List<Estimate> both = EstimandTrials.observed(REGULAR, estimand + ", compare: [[A2, A1], [A1, A2]]", MODEL);
        assertThat(both.get(0).hasVariance()).isTrue();
        assertThat(both.get(1).statistic()).isCloseTo(-both.get(0).statistic(), within(1e-9));
        assertThat(both.get(1).estimate()).isCloseTo(-both.get(0).estimate(), within(1e-9));
        assertThat(both.get(1).variance()).isCloseTo(both.get(0).variance(), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @MethodSource("estimands")
    void theOrderOfTheParticipantsDoesNotMatter(String estimand) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, REGULAR.size()).boxed().toList());
        Collections.shuffle(order, new Random(1));
        assertSameEstimates(
                REGULAR.select(order.stream().mapToInt(Integer::intValue).toArray()), REGULAR, estimand);
    }

    @ParameterizedTest
    @MethodSource("estimands")
    void aPeriodThatDoesNotExistIsLeftOutLikeAMissingOne(String estimand) {
        Random random = new Random(2);
        int[] missing = Arrays.stream(REGULAR.count())
                .map(y -> random.nextInt(6) == 0 ? Trial.MISSING : y)
                .toArray();
        int[] absent = Arrays.stream(missing).map(y -> y < 0 ? Trial.ABSENT : y).toArray();
        assertSameEstimates(
                EstimandTrials.with(REGULAR, REGULAR.arm(), absent),
                EstimandTrials.with(REGULAR, REGULAR.arm(), missing),
                estimand);
    }

    private static void assertSameEstimates(Trial one, Trial other, String estimand) {
        assertThat(EstimandTrials.observed(one, estimand, MODEL))
                .zipSatisfy(EstimandTrials.observed(other, estimand, MODEL), (found, expected) -> {
                    assertThat(found.key()).isEqualTo(expected.key());
                    assertThat(found.estimate()).isNotNaN().isCloseTo(expected.estimate(), within(1e-6));
                    assertThat(found.variance()).isCloseTo(expected.variance(), withinPercentage(1e-3));
                });
    }

    @ParameterizedTest
    @MethodSource("estimands")
    void armsOfTheSameParticipantsDoNotDiffer(String estimand) {
        int size = REGULAR.size();
        Trial copies =
                REGULAR.select(IntStream.range(0, 3 * size).map(k -> k % size).toArray());
        int[] arm = IntStream.range(0, 3 * size).map(k -> k / size).toArray();
        assertThat(EstimandTrials.observed(EstimandTrials.with(copies, arm, copies.count()), estimand, MODEL))
                .filteredOn(found -> found.key().contrast())
                .hasSize(2)
                .allSatisfy(found -> assertThat(found.estimate()).isCloseTo(0, within(1e-6)));
    }

    /** Tiny trials, empty arms, counts that are all zero and counts that are all missing. */
    @ParameterizedTest
    @MethodSource("estimands")
    void onAnyDataEachKeyHasAFiniteNumberOrAReason(String estimand) {
        Plan plan = EstimandTrials.plan(estimand, MODEL);
        List<EstimateKey> keys = EstimandTrials.observed(REGULAR, estimand, MODEL).stream()
                .map(Estimate::key)
                .toList();
        Random random = new Random(3);
        for (int round = 0; round < 150; round++) {
            Trial few = REGULAR.select(
                    random.ints(1 + random.nextInt(14), 0, REGULAR.size()).toArray());
            int[] counts = random.ints(
                            few.count().length, -1, round % 25 == 0 ? 0 : random.nextInt(4) * random.nextInt(9) + 1)
                    .toArray();
            assertThat(new Analyser(EstimandTrials.with(few, few.arm(), counts), plan.analysis(), plan.estimands())
                            .observed()
                            .estimates())
                    .as("round %d", round)
                    .allMatch(found -> found.hasVariance()
                            ? Double.isFinite(found.estimate()) && found.variance() > 0
                            : found.reason() != null && !Double.isInfinite(found.estimate()))
                    .extracting(Estimate::key)
                    .isEqualTo(keys);
        }
    }
}
