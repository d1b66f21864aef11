package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.countwise.input.table.CsvRow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs with estimands, whose pooled files are worked out again from the files of single analyses. */
@Tag("integration")
class EstimandRunTest {
    private static final String PLAN = """
        rules: [{name: j2r, omega: 1}, {name: worse, omega: 0.5, rateMultiplier: {progabide: 2, placebo: 0.5}}]
        estimands:
          - {name: change, summary: change-difference, per: 4, nullValue: 3}
          - {name: total, summary: rate-ratio}
        imputations: 20
        """;

    @TempDir
    Path scratch;

    private Path run(String name, String lines, Object... options) throws IOException {
        Invocation run = Invocation.epilepsy(scratch.resolve(name), lines, options);
        assertThat(run.status()).as(run.err()).isZero();
        return scratch.resolve(name);
    }

    private static List<CsvRow> where(Path file, String... pairs) throws IOException {
        return Invocation.rows(file).stream()
                .filter(row -> IntStream.range(0, pairs.length / 2)
                        .allMatch(k -> row.text(pairs[2 * k]).equals(pairs[2 * k + 1])))
                .toList();
    }

    /** The model has 59 participants and four coefficients. */
    @Test
    void barnardAndRubinsLimitsAtAnotherLevelAreAgainstTheMargin() throws IOException {
        Path out = run("out", PLAN + "pooling: {degreesOfFreedom: barnard-rubin, confidence: 0.9}");
        List<CsvRow> each = where(out.resolve("estimand-analyses.csv"), "estimand", "change", "rule", "j2r");
        double[] estimates =
                each.stream().mapToDouble(row -> row.number("estimate")).toArray();
        double between = (1 + 1 / 20.0) * StatUtils.variance(estimates);
        double total = between
                + each.stream()
                        .mapToDouble(row -> row.number("variance"))
                        .average()
                        .orElseThrow();
        double share = between / total;
        double df = 1 / (share * share / 19 + 58 / (56.0 * 55 * (1 - share)));
        TDistribution t = new TDistribution(null, df, 1e-12);
        CsvRow row = where(out.resolve("estimands.csv"), "estimand", "change", "rule", "j2r")
                .get(0);
        assertThat(new double[] {row.number("df"), row.number("upper"), row.number("p_value")})
                .containsExactly(
                        new double[] {
                            df,
                            StatUtils.mean(estimates) + t.inverseCumulativeProbability(0.95) * Math.sqrt(total),
                            2 * t.cumulativeProbability(-Math.abs(StatUtils.mean(estimates) - 3) / Math.sqrt(total))
                        },
                        within(1e-8));
        assertThat(where(out.resolve("estimands.csv"), "estimand", "change", "rule", "observed")
                        .get(0)
                        .text("df"))
                .isEqualTo("55");
    }

    @Test
    void aGridPointEqualsItsRuleAndTheVisitsFilesHoldOnlyReferenceMultiplierOne() throws IOException {
        Path out = run("out", PLAN + """
        pooling: {variance: [anchored, rubin]}
        tippingPoint: {estimand: total, omega: {from: 0, to: 1, steps: 3}, rateMultiplier: {from: 1, to: 2, steps: 2}, referenceMultiplier: {from: 1, to: 0.5, steps: 2}}
        """);
        Function<CsvRow, List<String>> numbers = row -> Stream.of("method", "estimate", "se", "df", "upper")
                .map(row::text)
                .toList();
        assertThat(where(
                                out.resolve("estimand-tipping.csv"),
                                "omega",
                                "0.5",
                                "rate_multiplier",
                                "2",
                                "reference_multiplier",
                                "0.5")
                        .stream()
                        .map(numbers))
                .hasSize(2)
                .containsExactlyElementsOf(
                        where(out.resolve("estimands.csv"), "estimand", "total", "rule", "worse").stream()
                                .map(numbers)
                                .toList());
        assertThat(Invocation.rows(out.resolve("tipping.csv"))).hasSize(6 * 4);
        assertThat(Invocation.rows(out.resolve("estimand-tipping-points.csv"))).hasSize(2 * 2 * 2);
        // Omega 0 is anchored to itself, though no rule names it.
        assertThat(where(
                        out.resolve("estimand-tipping.csv"),
                        "omega",
                        "0",
                        "rate_multiplier",
                        "1",
                        "reference_multiplier",
                        "1"))
                .extracting(row -> row.text("se"))
                .hasSize(2)
                .satisfies(se -> assertThat(se.get(0)).isEqualTo(se.get(1)));
    }

    @Test
    void theBootstrapGivesTheSameBytesOnAnyThreadsAndLeadsTheTable() throws IOException {
        String lines = PLAN + "pooling: {variance: [bootstrap, rubin], bootstrap: {samples: 100}}";
        Invocation one = Invocation.epilepsy(scratch.resolve("one"), lines, "--threads", 1);
        Path many = run("many", lines, "--threads", 7);
        assertThat(one.out())
                .startsWith("change (primary), progabide against placebo")
                .containsSubsequence("j2r", "bootstrap", "j2r", "rubin", "total (secondary)");
        assertThat(one.err()).contains("helps an inferior arm");
        for (String file : List.of("bootstrap.csv", "estimands.csv", "report.html")) {
            assertThat(many.resolve(file))
                    .hasSameBinaryContentAs(scratch.resolve("one").resolve(file));
        }
        assertThat(Invocation.rows(many.resolve("bootstrap.csv"))).hasSize(2 * 2 * 200);
    }

    @Test
    void onlyAPrimaryEstimandThatDoesNotExistFailsTheRun() throws IOException {
        String never = "{name: never, summary: responder-odds-ratio, reduction: 100, triggered: failure}";
        Invocation second = Invocation.epilepsy(
                scratch.resolve("second"),
                "imputations: 4\nestimands: [{name: total, summary: rate-ratio}, " + never + "]");
        assertThat(second.status()).isZero();
        assertThat(second.err())
                .contains(
                        "Estimand never, progabide against placebo: there is no estimate, because nobody in",
                        "j2r (4 of 4)");
        assertThat(where(scratch.resolve("second/estimands.csv"), "estimand", "never"))
                .hasSize(4)
                .allMatch(row -> row.text("value").isEmpty());
        Invocation first = Invocation.epilepsy(scratch.resolve("first"), "imputations: 4\nestimands: [" + never + "]");
        assertThat(first.status()).isEqualTo(3);
        assertThat(first.err()).contains("The primary estimand never has no estimate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        estimands: [{name: e, summary: responder-difference}]                        | reduction is required
        estimands: [{name: e, summary: responder-difference, reduction: 0.5}]        | such as 50 for a halving
        estimands: [{name: e, summary: rate-ratio, triggered: failure}]              | goes with the responder summaries
        estimands: [{name: e, summary: rate-ratio, nullValue: 0}]                    | a positive ratio
        estimands: [{name: e, summary: rate-ratio, visits: [9]}]                     | not one of the plan's visits
        estimands: [{name: e, summary: visit-rate-ratio}]                            | exactly one visit
        estimands: [{name: e, summary: rate-ratio, compare: [[placebo, placebo]]}]   | with itself
        estimands: [{name: e, summary: rate-ratio, compare: [[high, placebo]]}]      | high
        estimands: [{name: e, summary: rate-ratio, subgroups: [age]}]                | categorical
        estimands: [{name: e, summary: percent-change-shift, covariance: sandwich}]  | not with hodges-lehmann
        estimands: [{name: e, summary: rate-ratio}, {name: E, summary: rate-ratio}]  | repeats the name
        tippingPoint: {estimand: other, omega: {from: 0, to: 1, steps: 2}}           | not one of the estimands
        pooling: {bootstrap: {samples: 100}}                                         | goes with bootstrap in pooling.variance
        pooling: {variance: [bootstrap], bootstrap: {samples: 99}}                   | 100
        pooling: {variance: [bootstrap], bootstrap: {samples: 100000}}               | COUNTWISE_LIMITS_BOOTSTRAP_SAMPLES
        """)
    void nonsenseIsRefusedWithItsReason(String lines, String reason) throws IOException {
        Invocation run = Invocation.epilepsy(scratch.resolve("out"), lines);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason).doesNotContain("Sampling");
    }

    /** The baseline covers eight weeks, and each visit two. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{count: baseline, exposure: 8} | change-difference | ",
                "{count: baseline} | rate-ratio | ",
                "{count: baseline} | change-difference | times higher than at the visits, with a baseline exposure of 1.",
                "{count: baseline, exposure: 56} | percent-change-shift | times lower than at the visits."
            })
    void aChangeFromABaselineInAnotherUnitIsWarnedOf(String baseline, String summary, String warning)
            throws IOException {
        Files.copy(Invocation.EPILEPSY.resolve("trial.csv"), scratch.resolve("trial.csv"));
        Path plan = Files.writeString(
                scratch.resolve("plan.yaml"),
                Files.readString(Invocation.EPILEPSY.resolve("plan.yaml"))
                                .replace("{count: baseline, exposure: 8}", baseline)
                        + "estimands: [{name: asked, summary: " + summary + "}]");
        Invocation check = Invocation.of("check", plan);
        assertThat(check.status()).isZero();
        if (warning == null) {
            assertThat(check.out() + check.err()).doesNotContain("baseline.exposure");
        } else {
            assertThat(check.out() + check.err()).contains(warning, "baseline.exposure");
        }
    }
}
