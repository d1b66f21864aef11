package org.countwise.output.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.document.render.TerminalRenderer;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.TestingText;
import org.countwise.output.results.ArmResult;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.output.results.TestedHypotheses;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Numbers;

/** The results as the command prints them, with the rules under their names and each limit in a column of its own. */
public final class ResultTable {
    private ResultTable() {}

    /** What {@code countwise run} prints: the estimands or else the rate ratios by visit, and then any estimands that were added later. */
    public static String of(Results results) {
        Workload workload = results.workload();
        EstimandResults estimands = results.estimands();
        boolean byVisit = !results.plan().printsEstimands();
        List<Block> blocks = new ArrayList<>();
        if (byVisit) {
            blocks.add(byVisit(results.reported(), results.level(), results::name));
        }
        for (Estimand estimand : workload.estimands()) {
            if (byVisit && workload.planned(estimand)) {
                continue;
            }
            EstimandText text = new EstimandText(results, estimand);
            List<List<EstimandRow>> pairs = EstimandRow.groupedBy(EstimandRow::pair, estimands.rows(estimand));
            pairs.forEach(pair -> blocks.add(
                    contrast(results, pair).caption(text.heading(pair.get(0).key()))));
            if (pairs.isEmpty()) {
                // An estimand without results leaves a blank line.
                blocks.add(Section.group());
            }
        }
        TestedHypotheses.of(results).map(TestingText::verdicts).ifPresent(blocks::add);
        return TerminalRenderer.render(new Document("", blocks));
    }

    /** What {@code countwise pool --table} prints. */
    public static String of(List<PooledResult> summaries, double confidence) {
        return TerminalRenderer.render(Document.of(byVisit(summaries, Numbers.percent(confidence), RuleId::text)));
    }

    private static Block byVisit(List<PooledResult> summaries, String level, Function<RuleId, String> name) {
        Table table = new Table(3, "Rule", "Arm", "Visit").columns(headings("Rate ratio", level));
        for (EstimandRow row : EstimandRow.byVisit(summaries, rule -> true)) {
            estimate(
                    table.row(name.apply(row.rule()), row.key().arm(), row.key().visit()), row.pooled());
        }
        return summaries.isEmpty() ? Section.group() : table;
    }

    /** Tabulates the rows of one estimand and one pair of arms, with each arm's own value. */
    public static Table contrast(Results results, List<EstimandRow> rows) {
        EstimandText text = new EstimandText(results, rows.get(0).estimand());
        boolean subgroups = !rows.stream().allMatch(EstimandRow::overall);
        Table table = subgroups ? new Table(3, "Subgroup", "Rule", "Method") : new Table(2, "Rule", "Method");
        table.columns(headings(text.valueName(), results.level()))
                .columns(List.of(rows.get(0).key().arm(), "n", rows.get(0).versus(), "n"));
        for (EstimandRow row : rows) {
            Table.Row cells = subgroups ? table.row(row.subgroupName()) : table.row();
            estimate(cells.text(results.name(row.rule()), row.methodKey()), row.pooled());
            addArm(cells, row.armValue(), text.armScale());
            addArm(cells, row.versusValue(), text.armScale());
        }
        return table;
    }

    /** The headings of an estimate's value, limits and p-value. */
    public static List<String> headings(String valueName, String level) {
        return List.of(valueName, "Lower " + level, "Upper " + level, "p-value");
    }

    private static void estimate(Table.Row row, PooledEstimate e) {
        Interval interval = e.interval();
        row.cell(e.exists() ? Numbers.brief(interval.value()) : "none", interval.value());
        row.brief(interval.lower(), interval.upper()).pValue(e.pValue());
    }

    /** Adds an estimate's value and its two limits to a row. What does not exist is left empty. */
    public static Table.Row limits(Table.Row row, PooledEstimate e) {
        return row.brief(
                e.interval().value(), e.interval().lower(), e.interval().upper());
    }

    private static void addArm(Table.Row row, ArmResult arm, double scale) {
        Interval value = arm.interval();
        String limits = " (" + Numbers.brief(scale * value.lower()) + ", " + Numbers.brief(scale * value.upper()) + ")";
        row.numbers(x -> Numbers.brief(x) + (Double.isNaN(value.lower()) ? "" : limits), scale * value.value());
        row.grouped(arm.participants());
    }
}
