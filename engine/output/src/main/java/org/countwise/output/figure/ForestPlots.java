package org.countwise.output.figure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** Contrasts with their intervals. The plots that are made together share their axis. */
public final class ForestPlots {
    private static final int MOST_ROWS = 1500;
    private static final int MOST_RULES = 40;
    private static final int MOST_SUBGROUP_RULES = 6;

    /** One interval: the row that it is in, and its series, which is neutral for the observed counts. */
    private record Bar(String row, String series, boolean observed, PooledEstimate estimate) {}

    /** What the rows, the series and the values are called. */
    private record Names(String row, String series, String value) {}

    private ForestPlots() {}

    /** One for each pair of arms, by visit. */
    public static List<Figure> byVisit(Results results, List<PooledResult> summaries) {
        int most = Math.max(4, MOST_ROWS / ByVisit.ratioKeys(results.trial()).size());
        List<Bar> bars = new ArrayList<>();
        ByVisit.byKey(summaries.stream().limit(most).toList())
                .forEach((key, byRule) -> byRule.forEach((rule, e) ->
                        bars.add(new Bar(key.visit(), name(results, rule), rule.equals(RuleId.observed()), e))));
        return plots(results, "forest", summaries.size() > most, new Names("Visit", "Rule", "Rate ratio"), "", bars);
    }

    /** One for each of an estimand's pairs of arms, among all participants. */
    public static List<Figure> byRule(Results results, Estimand estimand, List<EstimandRow> rows) {
        Set<RuleId> rules = first(rows, MOST_RULES);
        return plots(
                results,
                "rules",
                rows.stream().anyMatch(row -> !rules.contains(row.rule())),
                new Names("Rule", "Method", new EstimandText(results, estimand).valueName()),
                name(results, estimand),
                rows.stream()
                        .filter(row -> row.key().subgroup().isEmpty() && rules.contains(row.rule()))
                        .map(row -> new Bar(name(results, row.rule()), row.methodKey(), row.observed(), row.pooled()))
                        .toList());
    }

    /** One for each of an estimand's pairs of arms, from rows of one method. */
    public static List<Figure> bySubgroup(Results results, Estimand estimand, List<EstimandRow> rows) {
        Set<RuleId> rules = first(rows, MOST_SUBGROUP_RULES);
        return plots(
                results,
                "subgroups",
                rows.stream().anyMatch(row -> !rules.contains(row.rule())),
                new Names("Subgroup", "Rule", new EstimandText(results, estimand).valueName()),
                name(results, estimand),
                rows.stream()
                        .filter(row -> rules.contains(row.rule()))
                        .map(row -> new Bar(
                                row.key().subgroup().isEmpty()
                                        ? "all"
                                        : row.key().subgroup(),
                                name(results, row.rule()),
                                row.observed(),
                                row.pooled()))
                        .toList());
    }

    private static Set<RuleId> first(List<EstimandRow> rows, int most) {
        return rows.stream().map(EstimandRow::rule).distinct().limit(most).collect(Collectors.toSet());
    }

    private static String name(Results results, Estimand estimand) {
        return estimand.name() + (results.workload().planned(estimand) ? "" : " (post hoc)");
    }

    private static String name(Results results, RuleId rule) {
        return rule.text() + (results.workload().planned(rule) ? "" : " (post hoc)");
    }

    private static List<Figure> plots(
            Results results, String kind, boolean more, Names names, String estimand, List<Bar> bars) {
        String level = Numbers.percent(results.plan().pooling().confidence());
        DoubleSummaryStatistics ends = bars.stream()
                .map(bar -> bar.estimate.interval())
                .flatMapToDouble(interval -> DoubleStream.of(interval.value(), interval.lower(), interval.upper()))
                .filter(x -> Float.isFinite((float) x))
                .summaryStatistics();
        if (ends.getCount() == 0) {
            return List.of();
        }
        Figure.Series span =
                Figure.Series.of("", Figure.Mark.SPAN, 0).add(ends.getMin(), 0).add(ends.getMax(), 0);
        return bars.stream()
                .collect(Collectors.groupingBy(
                        bar -> List.of(
                                bar.estimate.key().arm(),
                                requireNonNull(bar.estimate.key().versus())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(pair -> plot(
                        Legend.of(
                                kind,
                                "estimand",
                                estimand,
                                "arm",
                                Labels.named("arm", pair.getKey().get(0)),
                                "versus",
                                Labels.named("arm", pair.getKey().get(1)),
                                "level",
                                level,
                                "more",
                                more,
                                "null",
                                Conclusion.nullValue(bars.get(0).estimate.hypothesis())),
                        names,
                        pair.getValue(),
                        span,
                        level))
                .toList();
    }

    private static Figure plot(Legend legend, Names names, List<Bar> bars, Figure.Series span, String level) {
        DataTable table = DataTable.of(
                2,
                names.row,
                names.series,
                names.value,
                "Lower " + level,
                "Upper " + level,
                "p-value",
                "Missing information");
        List<String> rows = bars.stream().map(Bar::row).distinct().toList();
        List<String> coloured = bars.stream()
                .filter(bar -> !bar.observed)
                .map(Bar::series)
                .distinct()
                .toList();
        Map<String, Figure.Series> series = new LinkedHashMap<>();
        for (Bar bar : bars) {
            PooledEstimate e = bar.estimate;
            Interval interval = e.interval();
            series.computeIfAbsent(
                            bar.series, name -> Figure.Series.of(name, Figure.Mark.INTERVALS, coloured.indexOf(name)))
                    .add(
                            interval.value(),
                            rows.indexOf(bar.row),
                            e.hasLimits() ? interval.lower() : interval.value(),
                            e.hasLimits() ? interval.upper() : interval.value());
            table.add(
                    bar.row,
                    bar.series,
                    Numbers.brief(interval.value()),
                    Numbers.brief(interval.lower()),
                    Numbers.brief(interval.upper()),
                    Numbers.pValue(e.pValue()),
                    bar.observed || Double.isNaN(e.spread().fmi())
                            ? ""
                            : Numbers.fixed(100 * e.spread().fmi(), 0) + "%");
        }
        return new Figure(
                legend,
                Figure.Axis.contrast(names.value, bars.get(0).estimate.hypothesis()),
                Figure.Axis.of(names.row, rows),
                Stream.concat(series.values().stream(), Stream.of(span)).toList(),
                table,
                false);
    }
}
