package org.countwise.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.output.figure.ForestPlots;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.Prose;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.output.table.ReportTables;
import org.countwise.output.table.ResultTable;
import org.countwise.shared.plan.Estimand;
import org.countwise.statistics.pool.Heterogeneity;

/** The report's section on one estimand: what was asked, the answer, and how it varies with the rule and the subgroup. */
final class EstimandSection {
    private static final int MOST_ROWS = 200;

    private final Results results;
    private final Estimand estimand;
    private final List<EstimandRow> rows;
    private final EstimandText text;
    private final Prose words;

    EstimandSection(Results results, Estimand estimand, List<EstimandRow> rows) {
        this.results = results;
        this.estimand = estimand;
        this.rows = rows;
        text = new EstimandText(results, estimand);
        words = Prose.REPORT
                .with("title", text.title())
                .with("summary", text.summary())
                .with("arms", text.armValue())
                .with("level", results.level());
    }

    /** The primary estimand's section leaves out its conclusion and its results, which the report has given already. */
    Section asPrimary() {
        return withDetails(words.section("estimand"))
                .paragraphs(results.plan().pooling().variance().stream()
                        .map(EstimandText::promise)
                        .toList());
    }

    Section asSecondary() {
        return withDetails(words.section("estimand")
                .paragraphs(Conclusion.of(results, rows))
                .add(overall()));
    }

    /** The results among all participants, in a table for each pair of arms. */
    List<Table> overall() {
        return byPair(
                rows.stream().filter(EstimandRow::overall).toList(),
                "results.caption",
                new ReportTables(results)::contrast);
    }

    private Section withDetails(Section section) {
        section.add(text.attributes()).figures(ForestPlots.byRule(results, rows));
        if (estimand.subgroups().isEmpty()) {
            return section;
        }
        List<EstimandRow> leading =
                rows.stream().filter(row -> row.observed() || row.leading()).toList();
        List<EstimandRow> subgroups =
                leading.stream().filter(row -> !row.overall()).toList();
        return section.add(words.section("subgroups")
                .figures(ForestPlots.bySubgroup(results, leading))
                .add(byPair(subgroups, "subgroups.caption", pair -> ResultTable.contrast(results, pair)))
                .paragraph(words.say("subgroups.heterogeneity"))
                .add(heterogeneity(subgroups)));
    }

    private List<Table> byPair(List<EstimandRow> shown, String caption, Function<List<EstimandRow>, Table> tabulate) {
        List<Table> tables = new ArrayList<>();
        for (List<EstimandRow> pair : EstimandRow.groupedBy(EstimandRow::pair, shown)) {
            Prose own = words.with("pair", EstimandText.pair(pair.get(0).key())).with("more", pair.size() > MOST_ROWS);
            tables.add(tabulate.apply(pair.stream().limit(MOST_ROWS).toList()).caption(own.say(caption)));
        }
        return tables;
    }

    private Table heterogeneity(List<EstimandRow> subgroups) {
        Table table = new Table(3, "Column", "Arms", "Rule", "Cochran's Q", "df", "p-value");
        for (String column : estimand.subgroups()) {
            List<EstimandRow> own = subgroups.stream()
                    .filter(row -> row.key().subgroup().startsWith(column + "="))
                    .toList();
            for (List<EstimandRow> pair : EstimandRow.groupedBy(EstimandRow::pair, own)) {
                EstimandRow.groupedBy(EstimandRow::rule, pair).stream()
                        .limit(MOST_ROWS)
                        .forEach(levels -> addTest(table, column, levels));
            }
        }
        return table;
    }

    private static void addTest(Table table, String column, List<EstimandRow> levels) {
        EstimandRow first = levels.get(0);
        Heterogeneity.of(levels.stream().map(EstimandRow::pooled).toList())
                .ifPresent(test -> table.row(
                                column,
                                EstimandText.pair(first.key()),
                                first.rule().text())
                        .fixed(2, test.q())
                        .exact(test.df())
                        .pValue(test.pValue()));
    }
}
