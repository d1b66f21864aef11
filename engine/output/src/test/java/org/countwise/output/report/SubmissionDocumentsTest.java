package org.countwise.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.document.render.MarkdownRenderer;
import org.countwise.input.table.CsvRow;
import org.countwise.output.HandMade;
import org.countwise.output.figure.CumulativeFigures;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.prose.AskedText;
import org.countwise.output.prose.DeathText;
import org.countwise.output.results.Finding;
import org.countwise.output.results.ProtocolResults;
import org.countwise.output.results.Results;
import org.countwise.output.table.ReportTables;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.trial.Deaths;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Timeline;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;

/** The submission, the analysis plan and a protocol's report, from results that can be checked by hand. */
class SubmissionDocumentsTest {
    private static final String PLAN = HandMade.RULES + """
estimands: [{name: total, summary: rate-ratio, subgroups: [sex]}, {name: late, summary: rate-ratio, visits: [V1], better: higher}]
tippingPoint: {omega: {from: 0, to: 1, steps: 3}}
output: {submission: true}
testing: {procedure: graph, hypotheses: [{name: H1, arm: A1, weight: 0.25, passes: {H2: 1}}, {name: H2, estimand: late, arm: A1, weight: 0.75}]}
""";
    private static final Results RESULTS = HandMade.results(PLAN);

    private static String text(Results results, String file) {
        return new String(HandMade.file(results, file), UTF_8);
    }

    private static Stream<Table> tables(List<? extends Block> blocks) {
        return blocks.stream()
                .flatMap(block -> block instanceof Section section
                        ? tables(section.blocks())
                        : block instanceof Table table ? Stream.of(table) : Stream.empty());
    }

    /** Under mar the estimate is 5 standard errors below 0, and 2 Φ(−5) is 5.733e-7. Under j2r it is 0. */
    @Test
    void aHypothesisIsAdjustedByItsWeightAndTheWorseSideIsNeverRejected() {
        List<CsvRow> rows = CsvRow.all(HandMade.file(RESULTS, "testing.csv"));
        assertThat(rows)
                .map(row -> String.join(" ", row.key("rule", "hypothesis", "rejected")))
                .containsExactly("observed H1 0", "observed H2 0", "mar H1 1", "mar H2 0", "j2r H1 0", "j2r H2 0");
        assertThat(rows.get(2).number("adjusted_p")).isCloseTo(4 * 5.733e-7, withinPercentage(0.01));
        assertThat(rows.get(3).number("adjusted_p")).isEqualTo(1);
    }

    @Test
    void everyTableOfTheSubmissionIsOneOfTheReports() {
        Exhibits exhibits = StudyReportExhibits.of(RESULTS);
        List<Table.Text> reported =
                tables(Report.of(RESULTS).blocks()).map(Table::text).toList();
        assertThat(tables(exhibits.document().blocks()).map(Table::text))
                .hasSizeGreaterThan(8)
                .isSubsetOf(reported);
        assertThat(text(RESULTS, "submission/tables.rtf"))
                .containsSubsequence(
                        "Table 1. ",
                        "Table 6. Estimand total (primary), A1 against A0",
                        "Population: the 6 participants",
                        "0.607 (0.499",
                        "Figure 1. ",
                        "\\pngblip");
        assertThat(ResultFiles.of(RESULTS).keySet())
                .filteredOn(name -> name.startsWith("submission/figures/"))
                .hasSize(2 * exhibits.figures().size())
                .allMatch(ResultFolder::isResultFile);
    }

    @Test
    void aLongTableGoesOnUnderItsOwnNumber() {
        Table table = new Table(1, "n").caption("A note.");
        IntStream.range(0, 17).forEach(k -> table.row("" + k));
        Exhibits exhibits = new Exhibits("");
        exhibits.table("Long", "", table, List.of());
        assertThat(MarkdownRenderer.render(exhibits.document()))
                .containsSubsequence(
                        "Table 1. Long",
                        "| 15 |",
                        "A note.",
                        "Table 1 (continued). Long",
                        "| n |",
                        "| 16 |",
                        "A note.");
    }

    @Test
    void theScriptHasThePlanAndItsDataHaveTheRecordedCounts() {
        assertThat(text(RESULTS, "submission/qc.R"))
                .contains("visits = c(\"V0\", \"V1\")", "subgroups = c(\"sex\")", "estimators$`negative-binomial` <-")
                .containsOnlyOnce("from_regression <-")
                .doesNotContain("coxph");
        assertThat(text(RESULTS, "submission/participants.csv").lines())
                .hasSize(7)
                .contains("P1,A0,,,2,,,,1,M");
        assertThat(text(RESULTS, "submission/observed.csv").lines()).hasSize(10).contains("0,P0,A0,V1,8,2");
    }

    @Test
    void anAnalysisPlanHasShellsWithTheHeadingsOfTheResults() {
        Document plan = AnalysisPlan.of("P", Map.of("a", RESULTS.plan()), null);
        assertThat(tables(plan.blocks()).map(table -> table.text().header()))
                .contains(new ReportTables(RESULTS)
                        .contrast(RESULTS.estimands().rows().subList(0, 1))
                        .text()
                        .header());
        assertThat(MarkdownRenderer.render(plan))
                .contains(
                        "will be analysed",
                        "will vary omega over 3 values from 0 to 1",
                        "| H1 | total: A1 | 0.25 | H2 (1) |")
                .doesNotContain("0.607", " were ");
    }

    @Test
    void aProtocolsReportOpensWithItsHypothesesAndNamesWhatFailed() {
        Plan other = HandMade.results("rules: [{name: mar, omega: 0.5}]").plan();
        Testing testing = new Testing(
                0.05,
                Testing.Procedure.SEQUENCE,
                Stream.of("a", "b")
                        .map(name -> new Testing.Claim("H" + name, name, "total", "A1", null, null, Map.of()))
                        .toList());
        ProtocolResults results = new ProtocolResults(
                null,
                testing,
                List.of(
                        new ProtocolResults.Part(
                                "a", RESULTS.plan(), Finding.of(RESULTS), List.of("So."), 2, null, true),
                        ProtocolResults.Part.failed("b", other, "It broke.")));
        Document report = ProtocolReport.of(results);
        assertThat(HandMade.rows(tables(report.blocks()).findFirst().orElseThrow()))
                .containsExactly(
                        "Ha|a, total: A1 against A0|no result|<0.0001, rejected",
                        "Hb|b, total: A1|no result|no result");
        assertThat(MarkdownRenderer.render(report))
                .containsSubsequence(
                        "Under mar, Ha is rejected, and Hb is not.",
                        "The analysis b failed",
                        "mar does not assume the same",
                        "have no column: j2r",
                        "0.607 (0.499",
                        "2 warnings");
        assertThat(MarkdownRenderer.render(
                        StudyReportExhibits.of(results, results.tested().orElseThrow())
                                .document()))
                .contains("It broke.", "Table 2. ");
    }

    /** Two participants are followed for two days with events on days 1 and 2, or none. The one with none dies at the end of day 2. */
    @Test
    void eventsAndDeathsAreDrawnAndTabulated() {
        List<Span> days = List.of(new Span(0, 1), new Span(1, 2));
        double[][] whole = {{0, 2}, {0, 2}};
        Trial trial = new Trial(
                        List.of("P0", "P1"),
                        List.of("A0", "A1"),
                        List.of("V0", "V1"),
                        new int[] {0, 1},
                        new int[] {2, 2},
                        new int[] {1, 1, 0, 0},
                        new double[] {1, 1, 1, 1},
                        List.of(org.countwise.shared.trial.Column.numeric("x", new double[2])),
                        List.of())
                .with(new Timeline(
                        new EventTimes(days, new double[][] {{1, 2}, {}}, whole, new double[][] {{}, {}}, 1),
                        new Deaths(
                                days,
                                new double[] {Double.POSITIVE_INFINITY, 2},
                                new boolean[] {false, true},
                                new double[2]),
                        null));
        Results results = HandMade.ofTrial(HandMade.results(HandMade.RULES + "output: {submission: true}"), trial);
        assertThat(text(results, "completed-events/j2r.csv").lines())
                .contains("1,P0,A0,0,1,1,0", "1,P0,A0,1,2,1,0", "1,P1,A1,0,2,0,1");
        assertThat(CumulativeFigures.of(results))
                .map(figure -> figure.series().get(0).points())
                .map(points -> points.get(points.size() - 1)[1])
                .containsExactly(2f, 0f);
        assertThat(HandMade.rows(DeathText.of(results, org.countwise.shared.plan.Estimand.OVERALL)
                        .orElseThrow()
                        .table()))
                .containsExactly("A0|1|0|0|0", "A1|1|1|0|0");
    }

    @Test
    void aQuestionIsAnsweredInASentence() {
        assertThat(AskedText.of(RESULTS, RESULTS.estimands().rows().subList(0, 1)))
                .containsExactly(
                        "Estimand total, A1 against A0: if the effect continues, the rate ratio of events over all 2 visits is 0.607 (95% CI 0.499 to 0.738, p\u00a0<\u00a00.0001).");
    }
}
