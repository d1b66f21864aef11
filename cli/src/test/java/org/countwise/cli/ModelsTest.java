package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The other margins and strategies, and {@code compare}. */
@Tag("integration")
class ModelsTest {
    private static final Path CASES = Reference.ROOT.resolve("evidence/reference/cases");

    @TempDir
    Path scratch;

    private Invocation changed(String command, String name, String from, String to) throws IOException {
        Path source = CASES.resolve(name + ".yaml");
        String text = Files.readString(source);
        assertThat(text).contains(from);
        return Invocation.of(
                command,
                Files.writeString(scratch.resolve("plan.yaml"), text.replace(from, to)),
                "--data",
                source.resolveSibling("trial.csv"),
                "--out",
                scratch.resolve("out"));
    }

    /** {@code countwise verify} has the other cases. */
    @Test
    void theComparisonsElpdIsWithinTwoOfTheReference() throws IOException {
        String name = "three-arm/retrieved";
        assertThat(changed("compare", name, "imputations: 50", "imputations: 4\ncompare: {treatmentEffects: per-visit}")
                        .status())
                .isZero();
        assertThat(Invocation.rows(scratch.resolve("out/comparison.csv")).get(0).number("elpd"))
                .isCloseTo(
                        Invocation.rows(CASES.resolve(name.replace("/", "/expected-") + "/fit.csv"))
                                .get(0)
                                .number("elpd"),
                        within(2.0));
    }

    @Test
    void compareRanksTheTrueMarginFirstAgreesWithRunAndLeavesItsFiles() throws IOException {
        assertThat(changed("run", "zeros/plan", "margin: zero-inflated, ", "").err())
                .contains("Try imputationModel.margin zero-inflated");
        assertThat(changed("compare", "zeros/plan", "margin: zero-inflated, ", "")
                        .out())
                .contains("(planned)", "estimand overall");
        List<CsvRow> rows = Invocation.rows(scratch.resolve("out/comparison.csv"));
        assertThat(rows.get(0).key("margin", "elpd_difference")).containsExactly("zero-inflated", "0");
        assertThat(rows.stream()
                        .map(row -> row.key("margin", "correlation", "dispersion", "treatment_effects"))
                        .distinct())
                .hasSize(11);
        assertThat(rows.stream().filter(row -> row.whole("planned") == 1).map(row -> row.key("rule", "value", "upper")))
                .containsExactlyElementsOf(Invocation.rows(scratch.resolve("out/estimands.csv")).stream()
                        .skip(1)
                        .map(row -> row.key("rule", "value", "upper"))
                        .toList());
    }

    @Test
    void aPeriodCutShortIsCompletedToItsPlannedExposureAndIsNoFailure() throws IOException {
        assertThat(changed(
                                "run",
                                "one-period/plan",
                                "imputations: 50",
                                "imputations: 3\nestimands: [{name: a, summary: responder-odds-ratio, reduction: 100}, {name: b, summary: responder-odds-ratio, reduction: 100, triggered: failure}]")
                        .status())
                .isZero();
        Map<String, CsvRow> recorded = Invocation.rows(CASES.resolve("one-period/trial.csv")).stream()
                .collect(Collectors.toMap(row -> row.text("id"), row -> row));
        assertThat(Invocation.rows(scratch.resolve("out/completed/j2r.csv"))).allSatisfy(row -> {
            CsvRow own = recorded.get(row.text("participant"));
            String flag = own.number("exposure") < 28 ? "1" : "0";
            assertThat(row.key("exposure", "imputed", "after_trigger")).containsExactly("28", flag, flag);
            assertThat(row.whole("count")).isGreaterThanOrEqualTo(own.whole("count"));
        });
        assertThat(Invocation.rows(scratch.resolve("out/estimands.csv")).stream()
                        .map(row -> row.key("rule", "estimate"))
                        .distinct())
                .hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        headache-days/plan  | baseline, exposure: 28   | baseline, exposure: 14                      | the baseline of participant "1" is 20 out of 14
        headache-days/plan  | plannedExposure: 28      | plannedExposure: 27.5                       | a whole number of trials
        zeros/plan          | zero-inflated            | beta-binomial                               | more than its trials
        headache-days/plan  | name: j2r, omega: 1      | name: back, strategy: return-to-baseline    | for the negative binomial margin alone
        zeros/plan          | name: j2r, omega: 1      | name: back, strategy: return-to-baseline    | needs a baseline
        one-period/plan     | correlation: independent | margin: zero-inflated                       | trigger.partialPeriod complete is for
        one-period/plan     | type: dropout            | type: first-missing                         | only with trigger.type dropout
        one-period/plan     | strategy: copy-reference | strategy: last-mean-carried-forward         | has no last mean
        three-arm/retrieved | recordedAfter: model     | recordedAfter: keep                         | needs trigger.recordedAfter model
        three-arm/retrieved | seed: 1                  | pooling: {variance: [anchored]}             | the anchored variance would leave out
        zeros/plan          | seed: 1                  | compare: {margin: [beta-binomial]}          | compare.margin is beta-binomial
        """)
    void whatMakesNoSenseIsRefused(String name, String from, String to, String reason) throws IOException {
        Invocation run = changed("run", name, from, to);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"zeros/plan", "headache-days/plan", "infections/plan", "three-arm/retrieved"})
    void theBootstrapsErrorIsNearRubinsWhileTheAssignedArmContinues(String name) throws IOException {
        assertThat(changed(
                                "run",
                                name,
                                "seed: 1",
                                "pooling: {variance: [rubin, bootstrap], bootstrap: {samples: 100}}\nestimands: [{name: e, summary: rate-ratio, covariance: sandwich}]")
                        .status())
                .isZero();
        List<CsvRow> rows = Invocation.rows(scratch.resolve("out/estimands.csv")).stream()
                .filter(row -> row.text("rule").equals("assigned"))
                .toList();
        // From 100 samples, a standard error has a relative error of about 9%.
        assertThat(rows.get(1).number("se")).isCloseTo(rows.get(0).number("se"), withinPercentage(30));
    }
}
