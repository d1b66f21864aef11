package org.countwise.output.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.output.figure.DataTable;
import org.countwise.output.figure.ForestPlots;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.output.table.ReportTables;
import org.countwise.output.table.ResultTable;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.pool.Heterogeneity;

/** The values for the template {@code estimand}: what was asked, the answer, and how it varies with the rule and the subgroup. */
final class EstimandSection {
    private static final int MOST_ROWS = 200;

    private EstimandSection() {}

    static Map<String, Object> of(Results results, EstimandResults estimands, Estimand estimand, Page page) {
        EstimandText text = new EstimandText(results, estimand);
        List<EstimandRow> rows = estimands.rows(estimand);

        List<EstimandRow> leading = rows.stream()
                .filter(row -> row.observed() || row.method() == estimands.leading())
                .toList();
        return Map.of(
                "title",
                text.title(),
                "sentences",
                Conclusion.of(results, estimands, estimand),
                "attributes",
                Page.table(text.attributes()),
                "arms",
                text.armValue(),
                "overall",
                overall(results, estimands, estimand),
                "forests",
                page.figures(ForestPlots.byRule(results, estimand, rows)),
                "subgroups",
                estimand.subgroups().isEmpty()
                        ? false
                        : Map.of(
                                "method",
                                estimands.leading().key(),
                                "forests",
                                page.figures(ForestPlots.bySubgroup(results, estimand, leading)),
                                "tables",
                                tables(
                                        results,
                                        leading.stream()
                                                .filter(row ->
                                                        !row.key().subgroup().isEmpty())
                                                .toList()),
                                "heterogeneity",
                                Page.table(heterogeneity(estimand, leading))));
    }

    /** The values for the template {@code results}, for each pair of arms among all participants. */
    static List<Map<String, Object>> overall(Results results, EstimandResults estimands, Estimand estimand) {
        EstimandText text = new EstimandText(results, estimand);
        ReportTables tables = new ReportTables(results);
        return ResultTable.byPair(estimands.rows(estimand).stream()
                        .filter(row -> row.key().subgroup().isEmpty())
                        .toList())
                .stream()
                .map(pair -> Map.of(
                        "pair",
                        EstimandText.pair(pair.get(0).key()),
                        "summary",
                        text.summary(),
                        "arms",
                        text.armValue(),
                        "level",
                        Numbers.percent(results.plan().pooling().confidence()),
                        "table",
                        Page.table(
                                tables.contrast(pair.stream().limit(MOST_ROWS).toList())),
                        "more",
                        pair.size() > MOST_ROWS))
                .toList();
    }

    private static List<Map<String, Object>> tables(Results results, List<EstimandRow> rows) {
        return ResultTable.byPair(rows).stream()
                .map(pair -> Map.of(
                        "pair",
                        EstimandText.pair(pair.get(0).key()),
                        "table",
                        Page.table(ResultTable.contrast(
                                results, pair.stream().limit(MOST_ROWS).toList())),
                        "more",
                        pair.size() > MOST_ROWS))
                .toList();
    }

    private static DataTable heterogeneity(Estimand estimand, List<EstimandRow> rows) {
        DataTable table = DataTable.of(3, "Column", "Arms", "Rule", "Cochran's Q", "df", "p-value");
        for (String column : estimand.subgroups()) {
            for (List<EstimandRow> pair : ResultTable.byPair(rows.stream()
                    .filter(row -> row.key().subgroup().startsWith(column + "="))
                    .toList())) {
                pair.stream()
                        .collect(Collectors.groupingBy(
                                EstimandRow::rule,
                                LinkedHashMap::new,
                                Collectors.mapping(EstimandRow::pooled, Collectors.toList())))
                        .entrySet()
                        .stream()
                        .limit(MOST_ROWS)
                        .forEach(levels -> Heterogeneity.of(levels.getValue())
                                .ifPresent(found -> table.add(
                                        column,
                                        EstimandText.pair(pair.get(0).key()),
                                        levels.getKey().text(),
                                        Numbers.fixed(found.q(), 2),
                                        Integer.toString(found.df()),
                                        Numbers.pValue(found.pValue()))));
            }
        }
        return table;
    }
}
