package org.countwise.output.table;

import java.util.List;
import java.util.Objects;
import org.countwise.document.Table;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.RuleText;
import org.countwise.output.results.ArmResult;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The results as the report and the web page tabulate them: with each rule in words, and each interval in one cell. */
public final class ReportTables {
    /** A page has room for this many rules side by side. */
    public static final int RULES_ABREAST = 4;

    private static final int MOST_RULES = 40;
    private static final int MOST_ROWS = 400;
    public static final String ASSUMPTION = "Assumption about those who left";

    private final Results results;
    private final RuleText rules;
    private final String level;

    public ReportTables(Results results) {
        this.results = results;
        rules = new RuleText(results);
        level = " (" + results.level() + " CI)";
    }

    /** The contrasts that the conclusion rests on, side by side, with a row for each planned rule. */
    public Table answer(List<Conclusion.Contrast> contrasts) {
        Table table = new Table(1, ASSUMPTION);
        contrasts.forEach(contrast -> table.columns(List.of(EstimandText.pair(contrast.key()) + level)));
        List<RuleId> shown = contrasts.stream()
                .flatMap(contrast -> contrast.byRule().keySet().stream())
                .distinct()
                .limit(MOST_RULES)
                .toList();
        for (RuleId rule : shown) {
            Table.Row row = table.row(rules.label(rule));
            contrasts.forEach(contrast -> addEstimate(row, contrast.byRule().get(rule), true));
        }
        return table;
    }

    /** The key from the rules' names to their meanings. */
    public Table rules() {
        Table table = new Table(3, "Rule", ASSUMPTION, "In the plan's terms");
        if (results.observed().summary() != null) {
            table.row(RuleId.observed().text(), rules.label(RuleId.observed()), "");
        }
        results.rules().stream()
                .limit(MOST_ROWS)
                .forEach(rule -> table.row(results.name(rule.id()), rules.label(rule.id()), rule.describe()));
        return table;
    }

    /** One estimand's rows for one pair of arms, among all participants or else in the subgroups, as a study report has them. */
    public Table contrast(List<EstimandRow> rows) {
        EstimandRow first = rows.get(0);
        EstimandText text = new EstimandText(results, first.estimand());
        boolean methods = results.plan().pooling().variance().size() > 1;
        Table table = contrastShell(text, first.key(), results.level());
        for (EstimandRow row : rows) {
            String method = methods && row.method() != null ? ", " + EstimandText.interval(row.method()) : "";
            Table.Row cells = first.overall() ? table.row() : table.row(row.subgroupName());
            if (row.observed() || row.leading()) {
                cells.text(rules.label(row.rule()) + (row.postHoc() ? ", post hoc" : "") + method);
                for (ArmResult arm : List.of(row.armValue(), row.versusValue())) {
                    addInterval(cells, arm.interval(), text.armScale(), "");
                    cells.grouped(arm.participants());
                }
            } else {
                cells.text("The same" + method, "", "", "", "");
            }
            addEstimate(cells, row.pooled(), false);
            cells.pValue(row.pooled().pValue());
        }
        return table;
    }

    /** The headings of {@link #contrast}, with no rows. */
    public static Table contrastShell(EstimandText text, EstimateKey key, String level) {
        return (key.subgroup().isEmpty() ? new Table(1, ASSUMPTION) : new Table(2, "Subgroup", ASSUMPTION))
                .columns(List.of(
                        key.arm(),
                        "n",
                        Objects.requireNonNull(key.versus()),
                        "n",
                        text.valueName() + " (" + level + " CI)",
                        "p-value"));
    }

    /** The rate ratios: a row for each arm and visit, and a column for each of these rules. */
    public Table byVisit(List<PooledResult> summaries) {
        Table table = new Table(2, "Arm", "Visit");
        summaries.forEach(summary -> table.columns(List.of(results.name(summary.rule()))));
        ByVisit.byKey(summaries).forEach((key, byRule) -> {
            Table.Row row = table.row(key.arm(), key.visit());
            summaries.forEach(summary -> addEstimate(row, byRule.get(summary.rule()), false));
        });
        return table;
    }

    private static void addEstimate(Table.Row row, @Nullable PooledEstimate e, boolean withPValue) {
        if (e == null) {
            row.text("");
        } else {
            String p = withPValue ? Conclusion.pValue(e.pValue()) : "";
            addInterval(row, e.interval(), 1, p.isEmpty() ? "" : ", " + p);
        }
    }

    /** Adds a value and its limits as one cell. The spaces between the limits do not break, so that they stay on one line. */
    public static void addInterval(Table.Row row, Interval interval, double scale, String suffix) {
        double value = scale * interval.value();
        String limits = " (" + Numbers.brief(scale * interval.lower()) + "\u00a0to\u00a0"
                + Numbers.brief(scale * interval.upper()) + ")";
        String text = Numbers.brief(value) + (Double.isNaN(interval.lower()) ? "" : limits);
        row.cell((Double.isNaN(value) ? "no estimate" : text) + suffix, value);
    }
}
