package org.countwise.output.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.output.figure.DataTable;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.RuleText;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;

/** The results as the report and the web page tabulate them: with each rule in words, and each interval in one cell. */
public final class ReportTables {
    private static final int MOST_RULES = 40;
    private static final int MOST_ROWS = 400;
    private static final String ASSUMPTION = "Assumption about those who left";

    private final Results results;
    private final RuleText rules;
    private final String level;

    public ReportTables(Results results) {
        this.results = results;
        rules = new RuleText(results);
        level = " (" + Numbers.percent(results.plan().pooling().confidence()) + " CI)";
    }

    /** The contrasts that lead, side by side, under each planned rule. */
    public DataTable answer(List<Conclusion.Contrast> contrasts) {
        DataTable table = new DataTable(
                1,
                Stream.concat(
                                Stream.of(ASSUMPTION),
                                contrasts.stream().map(contrast -> EstimandText.pair(contrast.key()) + level))
                        .toList(),
                new ArrayList<>());
        contrasts.stream()
                .flatMap(contrast -> contrast.byRule().keySet().stream())
                .distinct()
                .limit(MOST_RULES)
                .forEach(rule -> {
                    List<String> row = new ArrayList<>(List.of(rules.label(rule)));
                    for (Conclusion.Contrast contrast : contrasts) {
                        PooledEstimate e = contrast.byRule().get(rule);
                        row.add(
                                e == null
                                        ? ""
                                        : cell(e.interval(), 1)
                                                + (e.hasLimits()
                                                        ? ", p\u00a0"
                                                                + ("=" + Numbers.pValue(e.pValue()))
                                                                        .replaceFirst("=?([=<])", "$1\u00a0")
                                                        : ""));
                    }
                    table.rows().add(row);
                });
        return table;
    }

    /** The key from the rules' names to their meanings. */
    public DataTable rules() {
        DataTable table = DataTable.of(3, "Rule", ASSUMPTION, "In the plan's terms");
        if (results.observed().summary() != null) {
            table.add(RuleId.observed().text(), rules.label(RuleId.observed()), "");
        }
        results.rules().stream()
                .limit(MOST_ROWS)
                .forEach(rule -> table.add(rules.name(rule.id()), rules.label(rule.id()), rule.describe()));
        return table;
    }

    /** One estimand's rows for one pair of arms among all participants, as a study report has them. */
    public DataTable contrast(List<EstimandRow> rows) {
        EstimandRow first = rows.get(0);
        EstimandText text = new EstimandText(results, first.estimand());
        boolean methods = results.plan().pooling().variance().size() > 1;
        DataTable table = DataTable.of(
                1, ASSUMPTION, sized(first.key().arm()), sized(first.versus()), text.valueName() + level, "p-value");
        for (EstimandRow row : rows) {
            boolean repeated = !row.observed()
                    && row.method() != results.plan().pooling().variance().get(0);
            table.add(
                    (repeated ? "The same" : rules.label(row.rule()) + (row.postHoc() ? ", post hoc" : ""))
                            + (methods && !row.observed()
                                    ? ", " + EstimandText.interval(requireNonNull(row.method()))
                                    : ""),
                    repeated ? "" : cell(row.armValue(), text.armScale()),
                    repeated ? "" : cell(row.versusValue(), text.armScale()),
                    cell(row.pooled().interval(), 1),
                    Numbers.pValue(row.pooled().pValue()));
        }
        return table;
    }

    private String sized(String arm) {
        Trial trial = results.trial();
        int index = trial.arms().indexOf(arm);
        return arm + " (N = "
                + Arrays.stream(trial.arm()).filter(own -> own == index).count() + ")";
    }

    /** The rate ratios: a row for each arm and visit, and a column for each of these rules. */
    public DataTable byVisit(List<PooledResult> summaries) {
        DataTable table = new DataTable(
                2,
                Stream.concat(Stream.of("Arm", "Visit"), summaries.stream().map(summary -> rules.name(summary.rule())))
                        .toList(),
                new ArrayList<>());
        ByVisit.byKey(summaries)
                .forEach((key, byRule) -> table.rows()
                        .add(Stream.concat(
                                        Stream.of(key.arm(), key.visit()),
                                        summaries.stream()
                                                .map(summary -> byRule.get(summary.rule()))
                                                .map(e -> e == null ? "" : cell(e.interval(), 1)))
                                .toList()));
        return table;
    }

    /** The spaces do not break, so that an interval stays on one line. */
    private static String cell(Interval interval, double scale) {
        return Double.isNaN(interval.value())
                ? "none"
                : Numbers.brief(scale * interval.value())
                        + (Double.isNaN(interval.lower())
                                ? ""
                                : " (" + Numbers.brief(scale * interval.lower()) + "\u00a0to\u00a0"
                                        + Numbers.brief(scale * interval.upper()) + ")");
    }
}
