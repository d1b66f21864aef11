package org.countwise.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Figure;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.document.render.SvgRenderer;
import org.countwise.document.render.TerminalRenderer;
import org.countwise.output.HandMade;
import org.countwise.output.results.Results;
import org.junit.jupiter.api.Test;

class ReportDocumentTest {
    private static final Results RESULTS = HandMade.results(HandMade.RULES + """
            estimands: [{name: first, summary: rate-ratio, subgroups: [sex]}, {name: second, summary: rate-difference}]
            tippingPoint: {omega: {from: 0, to: 1, steps: 3}}
            """);

    private static Stream<Block> flattened(List<Block> blocks) {
        return blocks.stream()
                .flatMap(block -> block instanceof Section section
                        ? Stream.concat(Stream.of(block), flattened(section.blocks()))
                        : Stream.of(block));
    }

    @Test
    void theAnswerComesFirstAndTheEvidenceAfterIt() {
        assertThat(flattened(Report.of(RESULTS).blocks())
                        .flatMap(block -> block instanceof Section section
                                        && !section.heading().isEmpty()
                                ? Stream.of(section.heading())
                                : Stream.empty()))
                .containsExactly(
                        "The question",
                        "The answer",
                        "What to worry about",
                        "For the study report",
                        "Results",
                        "Methods",
                        "The rules",
                        "Estimand first (primary)",
                        "Subgroups of first (primary)",
                        "Tipping points",
                        "Estimand second (secondary)",
                        "Rate ratios by visit",
                        "The trial",
                        "What each rule means",
                        "Warnings",
                        "The imputation model",
                        "Convergence",
                        "Model checks",
                        "Assumptions and limits",
                        "To repeat this analysis");
    }

    /** Cochran's Q for two levels that differ by 0.2 is 0.2² / 0.02 = 2, and R's pchisq(2, 1, lower.tail = FALSE) is 0.1573. */
    @Test
    void itsNumbersFollowFromTheResults() {
        assertThat(TerminalRenderer.render(Report.of(RESULTS)).replaceAll(" +", " "))
                .contains(
                        "how the 2 (33%) who left",
                        "significant only if those who left lose less than 61% of the effect",
                        "sex A1 against A0 mar 2.00 1 0.1573",
                        "Of 11 scheduled counts, 2 are imputed.",
                        "1 of the 2 checks is flagged",
                        "2.500 <0.001 flagged");
    }

    @Test
    void everyCellOfEveryTableIsInThePageWithoutItsScripts() {
        Document report = Report.of(RESULTS);
        List<String> cells = flattened(report.blocks())
                .flatMap(block -> block instanceof Block.Figures group
                        ? group.figures().stream().map(Figure::table)
                        : block instanceof Table table ? Stream.of(table) : Stream.<Table>empty())
                .flatMap(table -> table.rows().stream())
                .flatMap(List::stream)
                .map(cell -> cell.text().replace("<", "&lt;").replace("\"", "&quot;"))
                .toList();
        String page = new String(HandMade.file(RESULTS, "report.html"), UTF_8);
        assertThat(Pattern.compile("<td>([^<]*)")
                        .matcher(page.substring(0, page.indexOf("</main>")))
                        .results()
                        .map(match -> match.group(1))
                        .toList())
                .hasSizeGreaterThan(500)
                .isEqualTo(cells);
    }

    @Test
    void everyFigureCanBeDrawnWithoutABrowser() {
        assertThat(flattened(Report.of(RESULTS).blocks())
                        .flatMap(block ->
                                block instanceof Block.Figures group ? group.figures().stream() : Stream.empty())
                        .map(SvgRenderer::render))
                .hasSize(22)
                .noneMatch(svg -> svg.contains("=''") || svg.contains("Inf"));
    }

    @Test
    void aStudysLastLabelsAreShownOnlyWhenARowHasOne() {
        StudyTable table = new StudyTable("power.csv", "rule,power,hypothesis");
        table.add(List.of("j2r"), List.of(""), 0.5);
        assertThat(HandMade.rows(table.rounded())).containsExactly("j2r|0.500");
        table.add(List.of("j2r"), List.of("H1"), 0.25);
        assertThat(HandMade.rows(table.rounded())).containsExactly("j2r|0.500|", "j2r|0.250|H1");
    }

    @Test
    void aStudysTableIsExactInItsFileAndRoundedForReading() {
        StudyTable table = new StudyTable("recovery.csv", "parameter,true,bias");
        table.add(List.of("rho"), 2, 0.123456);
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        table.write(csv);
        assertThat(csv.toString(UTF_8)).isEqualTo("parameter,true,bias\nrho,2,0.123456\n");
        assertThat(HandMade.rows(table.rounded())).containsExactly("rho|2|0.123");
        assertThat(StudyReport.tally(10, 2, 1, ""))
                .isEqualTo("7 of 10 simulated trials are included; 2 did not converge, and 1 could not be analysed.");
    }
}
