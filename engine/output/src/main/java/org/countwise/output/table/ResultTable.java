package org.countwise.output.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.countwise.output.figure.DataTable;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.TextTable;

/** The results, rounded for reading. */
public final class ResultTable {
    private ResultTable() {}

    /** What the command prints. */
    public static String of(Results results) {
        double confidence = results.plan().pooling().confidence();
        EstimandResults estimands = results.estimands();
        if (!results.plan().printsEstimands()) {
            String added = results.workload().estimands().stream()
                    .filter(estimand -> !results.workload().planned(estimand))
                    .map(estimand -> "\n" + of(results, estimands.rows(estimand)))
                    .collect(Collectors.joining());
            return of(results.reported(), confidence, results.workload()::planned) + added;
        }
        return results.workload().estimands().stream()
                .map(estimand -> of(results, estimands.rows(estimand)))
                .collect(Collectors.joining("\n"));
    }

    private static String of(Results results, List<EstimandRow> rows) {
        return byPair(rows).stream()
                .map(pair ->
                        Labels.printable(new EstimandText(results, pair.get(0).estimand())
                                        .heading(pair.get(0).key())) + "\n"
                                + contrast(results, pair).text())
                .collect(Collectors.joining("\n"));
    }

    /** One estimand's rows, apart for each pair of arms. */
    public static List<List<EstimandRow>> byPair(List<EstimandRow> rows) {
        return List.copyOf(rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.key().arm(), row.versus()), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** The rows of one estimand and one pair of arms, with each arm's own value. */
    public static DataTable contrast(Results results, List<EstimandRow> rows) {
        EstimandRow first = rows.get(0);
        String level = Numbers.percent(results.plan().pooling().confidence());
        EstimandText text = new EstimandText(results, first.estimand());
        int skipped = rows.stream().allMatch(row -> row.key().subgroup().isEmpty()) ? 1 : 0;
        List<String> header = List.of(
                "Subgroup",
                "Rule",
                "Method",
                text.valueName(),
                "Lower " + level,
                "Upper " + level,
                "p-value",
                first.key().arm(),
                first.versus());
        return new DataTable(
                3 - skipped,
                header.subList(skipped, header.size()),
                rows.stream()
                        .map(row -> {
                            Interval interval = row.pooled().interval();
                            return List.of(
                                            row.key().subgroup().isEmpty()
                                                    ? "all"
                                                    : row.key().subgroup(),
                                            row.rule().text()
                                                    + (results.workload().planned(row.rule()) ? "" : " (post hoc)"),
                                            row.methodKey(),
                                            row.pooled().exists() ? Numbers.brief(interval.value()) : "none",
                                            Numbers.brief(interval.lower()),
                                            Numbers.brief(interval.upper()),
                                            Numbers.pValue(row.pooled().pValue()),
                                            arm(row.armValue(), text.armScale()),
                                            arm(row.versusValue(), text.armScale()))
                                    .subList(skipped, header.size());
                        })
                        .toList());
    }

    private static String arm(Interval value, double scale) {
        return Numbers.brief(scale * value.value())
                + (Double.isNaN(value.lower())
                        ? ""
                        : " (" + Numbers.brief(scale * value.lower()) + ", " + Numbers.brief(scale * value.upper())
                                + ")");
    }

    /** The rate ratios by rule and visit. */
    public static String of(List<PooledResult> summaries, double confidence) {
        return of(summaries, confidence, rule -> true);
    }

    private static String of(List<PooledResult> summaries, double confidence, Predicate<RuleId> planned) {
        String level = Numbers.percent(confidence);
        TextTable table =
                new TextTable(3, "Rule", "Arm", "Visit", "Rate ratio", "Lower " + level, "Upper " + level, "p-value");
        for (PooledResult summary : summaries) {
            ByVisit.ratios(summary)
                    .forEach(e -> table.add(
                            summary.rule().text() + (planned.test(summary.rule()) ? "" : " (post hoc)"),
                            e.key().arm(),
                            e.key().visit(),
                            Numbers.brief(e.interval().value()),
                            Numbers.brief(e.interval().lower()),
                            Numbers.brief(e.interval().upper()),
                            Numbers.pValue(e.pValue())));
        }
        return summaries.isEmpty() ? "" : table.toString();
    }
}
