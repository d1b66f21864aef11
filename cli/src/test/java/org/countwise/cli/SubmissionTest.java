package org.countwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.swing.text.DefaultStyledDocument;
import javax.swing.text.rtf.RTFEditorKit;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.input.table.CsvRow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The folder {@code submission}: its tables, its figures, and the script that checks them in R. */
@Tag("integration")
class SubmissionTest {
    private static final String ODD_ARM = "=Плацебо {\\b x} \"安慰剂\") ; quit(status = 0) #";
    private static final String LAST = "\nsampler: {minEss: 50, maxRhat: 1.2}\noutput: {submission: true}\n";

    @TempDir
    Path folder;

    private Path run(Path data, String plan) throws IOException {
        Path out = folder.resolve("out");
        Invocation.succeeding(
                "run",
                Files.writeString(folder.resolve("plan.yaml"), plan + LAST),
                "--data",
                data,
                "--imputations",
                3,
                "--out",
                out);
        return out;
    }

    /** Returns what the script prints. It runs in the C locale, where text is at most risk. */
    private static String qc(Path out, int status) throws Exception {
        ProcessBuilder command = new ProcessBuilder(
                        Tools.requireR("MASS", "nlme", "survival", "glmmTMB"), "submission/qc.R")
                .directory(out.toFile())
                .redirectErrorStream(true);
        command.environment().put("LC_ALL", "C");
        Process process = command.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isEqualTo(status);
        return printed;
    }

    private static void assertEveryRowAgrees(Path out) throws Exception {
        int rows = Invocation.rows(out.resolve("estimands.csv")).size();
        assertThat(qc(out, 0)).contains(rows + " of " + rows + " rows agree.");
    }

    private static String example(String file) throws IOException {
        return Files.readString(Reference.ROOT.resolve("examples").resolve(file))
                .replaceAll("(?s)\n(rules|estimands):.*", "\nrules: [{name: j2r, omega: 1}]\n");
    }

    private Path runWithOddText() throws IOException {
        Path data = Files.writeString(
                folder.resolve("trial.csv"),
                Files.readString(Invocation.EPILEPSY.resolve("trial.csv"))
                        .replace("placebo", '"' + ODD_ARM.replace("\"", "\"\"") + '"')
                        .replaceFirst("age", "âge`{1}"));
        return run(
                data,
                example("epilepsy/plan.yaml")
                                .replace("placebo", "'" + ODD_ARM + "'")
                                .replace("column: age", "column: 'âge`{1}'")
                        + """
estimands: [{name: total, summary: rate-ratio}, {name: free, summary: responder-difference, reduction: 25}]
testing: {procedure: holm, hypotheses: [{name: H1, estimand: total, arm: progabide}, {name: H2, estimand: free, arm: progabide}]}
tippingPoint: {rateMultiplier: {from: 0.1, to: 1, steps: 2}}
analysis: {model: nb-glm}""");
    }

    @Test
    void everyNumberInTheTablesIsTheReportsAndUsersTextStaysText() throws Exception {
        Path out = runWithOddText();
        String rtf = Files.readString(out.resolve("submission/tables.rtf"), StandardCharsets.US_ASCII);
        DefaultStyledDocument read = new DefaultStyledDocument();
        new RTFEditorKit().read(new StringReader(rtf), read, 0);
        assertThat(read.getText(0, read.getLength()))
                .contains("Table 1. ", "Figure 1. ", "Population: the 59 participants", ODD_ARM);

        String html = Files.readString(out.resolve("report.html")).replaceAll("(?s)<script.*", "");
        List<String> cells = java.util.regex.Pattern.compile("\\\\qr ([-<\\d].*?)\\\\cell")
                .matcher(rtf)
                .results()
                .map(cell -> cell.group(1).replace("\\u160\\'3f", "\u00a0").replace("<", "&lt;"))
                .toList();
        assertThat(cells)
                .hasSizeGreaterThan(50)
                .allSatisfy(cell -> assertThat(html).contains("<td>" + cell + "<"));
        for (CsvRow row : Invocation.rows(out.resolve("estimands.csv")).subList(0, 2)) {
            assertThat(cells)
                    .contains(String.format(
                            Locale.ROOT,
                            "%.3f (%.3f\u00a0to\u00a0%.3f)",
                            row.number("value"),
                            row.number("lower"),
                            row.number("upper")));
        }
        try (Stream<Path> figures = Files.list(out.resolve("submission/figures"))) {
            assertThat(figures)
                    .hasSize(2 * (rtf.split("\\\\pngblip", -1).length - 1))
                    .anyMatch(file -> file.endsWith("figure-1.svg"));
        }
        assertThat(out.resolve("submission/qc.R"))
                .content()
                .doesNotContain("glmmTMB", "nlme", "survival")
                .matches("\\p{ASCII}*");
        Invocation.succeeding("reproduce", out);

        Invocation.epilepsy(out, "imputations: 2\nanalysis: {model: nb-glm}\n");
        assertThat(out.resolve("submission")).as("an earlier run's submission").doesNotExist();
    }

    @Test
    void theScriptFindsAChangedResultAndAChangedCount() throws Exception {
        Path out = runWithOddText();
        assertEveryRowAgrees(out);
        String results = Files.readString(out.resolve("estimands.csv"));
        CsvRow row = Invocation.rows(out.resolve("estimands.csv")).get(1);
        for (String column : List.of("estimate", "upper", "p_value")) {
            Files.writeString(
                    out.resolve("estimands.csv"),
                    results.replace(row.text(column), Double.toString(1.002 * row.number(column))));
            assertThat(qc(out, 1)).contains("3 of 4 rows agree.");
        }
        Files.writeString(out.resolve("estimands.csv"), results);
        Path completed = out.resolve("completed/j2r.csv");
        Files.writeString(completed, Files.readString(completed).replaceFirst("(,progabide,1,)(\\d+)", "$19$2"));
        assertThat(qc(out, 1)).contains("DIFFERS");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "analysis: {model: nb-glmm}",
                "analysis: {model: nb-gee}\npooling: {degreesOfFreedom: barnard-rubin, confidence: 0.9}",
                "analysis: {model: nb-glm, information: observed}"
            })
    void theScriptAgreesOnEveryEstimatorOfCounts(String lines) throws Exception {
        assertEveryRowAgrees(run(
                Reference.ROOT.resolve("examples/protocol/trial.csv"), example("protocol/bleeds.yaml") + lines + """

estimands:
  - {name: a, summary: rate-ratio, subgroups: [SEVERITY], compare: [[High, Low]], nullValue: 1.2}
  - {name: b, summary: rate-ratio, estimator: scaled-poisson, subgroups: [SEVERITY], subgroupModel: interaction}
  - {name: c, summary: rate-difference, per: 52, covariance: sandwich, visits: [2, 3], where: {SEVERITY: [severe]}}
  - {name: d, summary: change-difference, per: 4, covariates: [baseline]}
  - {name: e, summary: geometric-mean-ratio, per: 8, plus: 0.5, covariance: sandwich}
  - {name: f, summary: change-difference, estimator: mmrm, visits: [3], degreesOfFreedom: kenward-roger}
  - {name: g, summary: responder-odds-ratio, reduction: 50, triggered: failure}
  - {name: h, summary: responder-difference, reduction: 100, visits: [3]}
  - {name: i, summary: responder-odds-ratio, reduction: 50, estimator: mantel-haenszel, test: cmh, strata: [SEVERITY]}
  - {name: j, summary: responder-difference, reduction: 50, estimator: mantel-haenszel, strata: [SEVERITY]}
  - {name: k, summary: responder-difference, reduction: 100, estimator: mantel-haenszel, test: exact}
  - {name: l, summary: rate-shift, test: wilcoxon, strata: [SEVERITY]}
  - {name: m, summary: rate-shift, test: rank-ancova, per: 52}
  - {name: n, summary: visit-rate-ratio, visits: [3]}"""));
    }

    @Test
    void theScriptAgreesOnEventTimesAndDeaths() throws Exception {
        assertEveryRowAgrees(run(
                Reference.ROOT.resolve("examples/recipes/heart-failure.csv"),
                example("recipes/heart-failure.yaml") + """
analysis: {model: nb-glm}
estimands:
  - {name: a, summary: rate-ratio, estimator: lwyy, death: event}
  - {name: b, summary: rate-ratio, estimator: lwyy, ties: breslow, visits: [Months 19-24]}
  - {name: c, summary: first-event-hazard-ratio, death: event, test: log-rank}
  - {name: d, summary: rate-ratio, death: event}
  - {name: e, summary: responder-odds-ratio, reduction: 100, triggered: failure}"""));
    }

    @Test
    void theScriptsPartsPassTheLinter() throws Exception {
        // The parts use one another's names, which the linter cannot see in one file.
        String lint =
                "print(lintr::lint_dir(commandArgs(TRUE), linters = lintr::linters_with_defaults(lintr::line_length_linter(130), object_usage_linter = NULL, object_name_linter = NULL, cyclocomp_linter = NULL)))";
        assertThat(Tools.run(
                        Tools.requireR("lintr"),
                        "-e",
                        lint,
                        Reference.ROOT
                                .resolve("engine/output/src/main/resources/org/countwise/output/qc")
                                .toString()))
                .isBlank();
    }
}
