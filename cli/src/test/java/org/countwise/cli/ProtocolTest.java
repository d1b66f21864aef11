package org.countwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.Countwise;
import org.countwise.HypothesisResult;
import org.countwise.ProtocolResult;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.text.Product;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A protocol from its check to its reproduction. */
@Tag("integration")
class ProtocolTest {
    private static final String PLAN = """
data: {file: trial.csv, participant: id, arm: arm, visit: period, count: seizures, exposure: weeks}
arms: {reference: placebo}
visits: [1, 2, 3, 4]
plannedExposure: 2
baseline: {count: baseline, exposure: 8}
trigger: {type: visit, column: stopped}
rules: [{name: mar, omega: 0}, {name: j2r, omega: 1}]
estimands: [{name: total, summary: rate-ratio}, {name: more, summary: rate-ratio, better: higher}]
analysis: {model: nb-glm}
sampler: {minEss: 50, maxRhat: 1.2}
imputations: 4
""";

    private static final String PROTOCOL = """
analyses:
  all: {plan: plan.yaml}
  late: {plan: plan.yaml, with: {visits: [3, 4], trigger: null, rules: [{name: j2r, omega: 1}, {name: own, omega: 0.5}]}}
testing:
  alpha: 0.4
  procedure: holm
  hypotheses:
    - {name: H1, analysis: all, estimand: total, arm: progabide}
    - {name: H2, analysis: late, estimand: total, arm: progabide}
    - {name: H3, analysis: all, estimand: more, arm: progabide}
""";

    @TempDir
    Path folder;

    private Path write(String protocol) throws IOException {
        Files.write(folder.resolve("trial.csv"), Files.readAllBytes(Invocation.EPILEPSY.resolve("trial.csv")));
        Files.writeString(folder.resolve("plan.yaml"), PLAN);
        return Files.writeString(folder.resolve("protocol.yaml"), protocol);
    }

    private List<CsvRow> testing(String rule) throws IOException {
        return Invocation.rows(folder.resolve("out/testing.csv")).stream()
                .filter(row -> row.text("rule").equals(rule))
                .toList();
    }

    @Test
    void hypothesesAreTestedUnderTheSharedRulesAndAFailedAnalysisLeavesTheOthers() throws IOException {
        Path out = folder.resolve("out");
        Invocation.succeeding("run", write(PROTOCOL), "--out", out);
        assertThat(Invocation.rows(out.resolve("testing.csv")).stream()
                        .map(row -> row.text("rule"))
                        .distinct())
                .containsExactly("observed", "j2r");
        List<CsvRow> rows = testing("j2r");
        for (CsvRow row : rows) {
            assertThat(Invocation.rows(out.resolve(row.text("analysis")).resolve("estimands.csv")).stream()
                            .map(own -> own.key("rule", "estimand", "arm", "versus", "p_value")))
                    .contains(row.key("rule", "estimand", "arm", "versus", "p_value"));
            assertThat(row.whole("rejected")).isEqualTo(row.number("adjusted_p") <= 0.4 ? 1 : 0);
        }
        CsvRow smallest = rows.get(rows.get(0).number("p_value") < rows.get(1).number("p_value") ? 0 : 1);
        assertThat(smallest.number("adjusted_p")).isCloseTo(Math.min(1, 3 * smallest.number("p_value")), within(1e-12));
        assertThat(rows.get(2).number("adjusted_p")).as("the worse side").isEqualTo(1);
        assertThat(out.resolve("report.html"))
                .content()
                .containsSubsequence(
                        "Which hypotheses are rejected",
                        "<table",
                        "worse side",
                        "have no column: mar, own",
                        "href=\"late/report.html\"");
        assertThat(Invocation.succeeding("reproduce", out).out())
                .contains("late: A new run gives the same bytes", "The protocol: A new run gives the same bytes");

        Invocation failing = Invocation.of(
                "run",
                write(PROTOCOL.replace(
                        "trigger: null", "sampler: {draws: 20, warmup: 20, minEss: 5000}, trigger: null")),
                "--out",
                out);
        assertThat(failing.status()).as(failing.err()).isEqualTo(3);
        assertThat(failing.err()).contains("The analysis late failed, so its hypotheses count as not rejected.");
        assertThat(out.resolve("late/estimands.csv"))
                .as("an earlier run's results")
                .doesNotExist();
        assertThat(testing("j2r").get(0).text("p_value")).isEqualTo(rows.get(0).text("p_value"));
        assertThat(testing("j2r").get(1).key("p_value", "adjusted_p", "rejected"))
                .containsExactly("", "1", "0");
    }

    @Test
    void theLibraryRunsAProtocolAndNamesAnAnalysisWhoseDataAreRefused() throws IOException {
        Path protocol = write(PROTOCOL.replace("trigger: null", "data: {count: fits}"));
        ProtocolResult result = Countwise.plan(protocol).runProtocol(folder.resolve("out"));
        assertThat(result.failures()).containsOnlyKeys("late");
        assertThat(result.failures().get("late")).contains("has no column \"fits\"");
        assertThat(result.hypotheses().stream()
                        .filter(row -> row.rule().equals("j2r"))
                        .map(HypothesisResult::adjustedP))
                .containsExactlyElementsOf(testing("j2r").stream()
                        .map(row -> row.number("adjusted_p"))
                        .toList());
        Invocation check = Invocation.of("check", protocol);
        assertThat(check.status()).isEqualTo(2);
        assertThat(check.out()).contains("Analysis all");
        assertThat(check.err()).contains("error: Analysis late: ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "analysis: late, estimand: total | analysis: later, estimand: total | later",
                "estimand: more | estimand: less | less",
                "estimand: more, arm: progabide | estimand: more, arm: placebo | names arms that are not compared",
                "estimand: more | estimand: total | is the same as \"H1\"",
                "name: H2, | name: H2, weight: 0.5, | weight",
                "procedure: holm | procedure: graph | weight",
                "all: {plan: plan.yaml} | all: {plan: none.yaml} | none.yaml",
                "all: {plan: plan.yaml} | ../all: {plan: plan.yaml} | that can be a folder's",
                "trigger: null | imputation: 5 | imputation is not a known key"
            })
    void aMistakeIsRefusedBeforeAnythingRuns(String right, String wrong, String message) throws IOException {
        Invocation run = Invocation.of("run", write(PROTOCOL.replace(right, wrong)), "--out", folder.resolve("out"));
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void reproduceFindsAChangedResultAChangedInputAndAnotherSeed() throws IOException {
        write(PROTOCOL);
        Files.writeString(
                folder.resolve("plan.yaml"),
                PLAN + "testing: {procedure: sequence, hypotheses: [{name: H1, estimand: total, arm: progabide}]}\n");
        Path out = folder.resolve("out");
        assertThat(Invocation.succeeding("run", folder.resolve("plan.yaml"), "--out", out, "--seed", 7)
                        .out())
                .contains("H1 ", "not rejected");
        assertThat(testing("mar"))
                .singleElement()
                .satisfies(row -> assertThat(row.text("adjusted_p")).isEqualTo(row.text("p_value")));
        assertThat(Invocation.succeeding("reproduce", out).out()).contains("the same bytes");

        Path other =
                Files.writeString(folder.resolve("other.csv"), Files.readString(folder.resolve("trial.csv")) + "\n");
        assertNotReproduced(Invocation.of("reproduce", out, "--data", other), "is not the data file that was analysed");
        String manifest = Files.readString(out.resolve("manifest.json"));
        String reseeded = manifest.replaceFirst("(\"seed\" ?: ?)7", "$18");
        Files.writeString(out.resolve("manifest.json"), reseeded);
        assertNotReproduced(Invocation.of("reproduce", out), "A new run differs in");

        // Another release may draw other random numbers, as another seed does.
        Files.writeString(out.resolve("manifest.json"), reseeded.replace('"' + Product.VERSION + '"', "\"0.9\""));
        assertThat(Invocation.succeeding("reproduce", out).out())
                .contains("from another release, Countwise 0.9", "agree within their Monte Carlo error");
        String estimate = Invocation.rows(out.resolve("estimands.csv")).get(0).text("estimate");
        Files.writeString(
                out.resolve("estimands.csv"),
                Files.readString(out.resolve("estimands.csv")).replaceFirst(estimate, "-0.9"));
        assertNotReproduced(
                Invocation.of("reproduce", out), "estimands.csv has been changed", "the estimate was -0.900");
    }

    private static void assertNotReproduced(Invocation run, String... words) {
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.out()).contains(words);
    }

    @Test
    void anAnalysisPlanIsInTheFutureTenseAndNeedsNoData() throws IOException {
        Path protocol = write(PROTOCOL);
        Files.delete(folder.resolve("trial.csv"));
        assertThat(Invocation.succeeding("sap", protocol).out())
                .contains(
                        "will be tested together at a two-sided level of 40%, by Holm's",
                        "## Analysis late", "| x.xx (x.xx to x.xx) |");
        Invocation.succeeding("sap", protocol, "--out", folder.resolve("sap.rtf"));
        assertThat(folder.resolve("sap.rtf")).content().startsWith("{\\rtf1").contains("will be analysed");
        assertThat(Invocation.of("sap", protocol, "--out", folder.resolve("plan.yaml"))
                        .err())
                .contains("must end in .rtf or .md");
        try (Stream<Path> examples = Files.walk(Reference.ROOT.resolve("examples"));
                Stream<Path> cases = Files.walk(Reference.ROOT.resolve("evidence/reference/cases"))) {
            List<Path> plans = Stream.concat(examples, cases)
                    .filter(file -> file.toString().endsWith(".yaml")
                            && contentOf(file.toFile(), UTF_8).contains("\narms:"))
                    .toList();
            assertThat(plans)
                    .hasSizeGreaterThan(20)
                    .allSatisfy(plan -> assertThat(
                                    Invocation.succeeding("sap", plan).out())
                            .doesNotContainPattern("(?<!as if they )\\b(was|were|had)\\b(?! still followed)"));
        }
    }
}
