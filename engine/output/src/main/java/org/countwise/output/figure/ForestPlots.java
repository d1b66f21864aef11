package org.countwise.output.figure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** Each contrast under each rule, with its interval. */
public final class ForestPlots {
    private static final int MOST_ROWS = 1500;

    private ForestPlots() {}

    /** One for each pair of arms, by visit. */
    public static List<Figure> byVisit(double confidence, List<Summary> summaries) {
        if (summaries.isEmpty()) {
            return List.of();
        }
        List<Summary> shown = summaries.stream()
                .limit(Math.max(4, MOST_ROWS / summaries.get(0).contrasts().size()))
                .toList();
        Map<List<String>, Map<String, Map<RuleId, PooledEstimate>>> pairs = new LinkedHashMap<>();
        Summary.byKey(shown)
                .forEach((key, byRule) -> pairs.computeIfAbsent(
                                List.of(key.arm(), requireNonNull(key.versus())), pair -> new LinkedHashMap<>())
                        .put(key.visitLabel(), byRule));
        String level = Numbers.percent(confidence);
        List<Figure> figures = new ArrayList<>();
        pairs.forEach((pair, rows) -> figures.add(plot(
                Legend.of(
                        "forest",
                        "arm",
                        Labels.named("arm", pair.get(0)),
                        "versus",
                        Labels.named("arm", pair.get(1)),
                        "level",
                        level,
                        "more",
                        shown.size() < summaries.size()),
                rows,
                level)));
        return figures;
    }

    private static Figure plot(Legend legend, Map<String, Map<RuleId, PooledEstimate>> rows, String level) {
        DataTable table = DataTable.of(
                2, "Visit", "Rule", "Rate ratio", "Lower " + level, "Upper " + level, "p-value", "Missing information");
        List<String> labels = List.copyOf(rows.keySet());
        Map<RuleId, Figure.Series> series = new LinkedHashMap<>();
        rows.forEach((label, byRule) -> byRule.forEach((rule, e) -> {
            boolean observed = rule.equals(RuleId.OBSERVED);
            int style = observed ? -1 : series.size() - (series.containsKey(RuleId.OBSERVED) ? 1 : 0);
            Interval interval = e.interval();
            series.computeIfAbsent(rule, id -> Figure.Series.of(id.text(), Figure.Mark.INTERVALS, style))
                    .add(interval.value(), labels.indexOf(label), interval.lower(), interval.upper());
            table.add(
                    label,
                    rule.text(),
                    Numbers.brief(interval.value()),
                    Numbers.brief(interval.lower()),
                    Numbers.brief(interval.upper()),
                    Numbers.pValue(e.pValue()),
                    observed ? "" : Numbers.fixed(100 * e.spread().fmi(), 0) + "%");
        }));
        return new Figure(
                legend,
                Figure.Axis.ratio(),
                Figure.Axis.of("Visit", labels),
                List.copyOf(series.values()),
                table,
                false);
    }
}
