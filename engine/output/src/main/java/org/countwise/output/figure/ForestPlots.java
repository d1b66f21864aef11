package org.countwise.output.figure;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.Prose;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.output.table.ResultTable;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Labels;

/** Forest plots of one estimand's rows. Each pair of arms gets a plot of its own, and the plots share their axis. */
public final class ForestPlots {
    private static final int MOST_INTERVALS = 1500;
    private static final int MOST_RULES = 40;
    private static final int MOST_SUBGROUP_RULES = 6;

    /** A way to tell rows apart, such as by rule, with the heading of its column or axis. */
    private record Factor(String name, Function<EstimandRow, String> level) {}

    private final Results results;
    private final String template;
    private final Factor lines;
    private final Factor colours;

    private ForestPlots(Results results, String template, Factor lines, Factor colours) {
        this.results = results;
        this.template = template;
        this.lines = lines;
        this.colours = colours;
    }

    /** Plots the rate ratios by visit, with a line for each visit and a colour for each rule. */
    public static List<Figure> byVisit(Results results, List<EstimandRow> rows) {
        int most =
                Math.max(4, MOST_INTERVALS / ByVisit.ratioKeys(results.trial()).size());
        List<EstimandRow> byKey = EstimandRow.groupedBy(EstimandRow::key, rows).stream()
                .flatMap(List::stream)
                .toList();
        return new ForestPlots(
                        results, "forest", new Factor("Visit", row -> row.key().visit()), rule(results))
                .plots(byKey, most);
    }

    /** Plots the rows of all participants, with a line for each rule and a colour for each variance method. */
    public static List<Figure> byRule(Results results, List<EstimandRow> rows) {
        return new ForestPlots(
                        results,
                        "rules",
                        rule(results),
                        new Factor("Method", row -> EstimandText.interval(row.method())))
                .plots(rows.stream().filter(EstimandRow::overall).toList(), MOST_RULES);
    }

    /** Plots the rows of one variance method, with a line for each subgroup and a colour for each rule. */
    public static List<Figure> bySubgroup(Results results, List<EstimandRow> rows) {
        return new ForestPlots(results, "subgroups", new Factor("Subgroup", EstimandRow::subgroupName), rule(results))
                .plots(rows, MOST_SUBGROUP_RULES);
    }

    private static Factor rule(Results results) {
        return new Factor("Rule", row -> results.name(row.rule()));
    }

    /** An axis for a contrast's values, with a line at the value that they are tested against. */
    static Figure.Axis axis(String name, Hypothesis hypothesis) {
        Figure.Axis axis = hypothesis.scale() == Scale.LOG
                ? Figure.Axis.of(name + " (log scale)", Figure.Spacing.LOG)
                : Figure.Axis.linear(name);
        return axis.withReference(hypothesis.nullValue());
    }

    private List<Figure> plots(List<EstimandRow> all, int mostRules) {
        Set<RuleId> rules =
                all.stream().map(EstimandRow::rule).distinct().limit(mostRules).collect(Collectors.toSet());
        List<EstimandRow> rows =
                all.stream().filter(row -> rules.contains(row.rule())).toList();
        DoubleSummaryStatistics ends = rows.stream()
                .map(row -> row.pooled().interval())
                .flatMapToDouble(interval -> DoubleStream.of(interval.value(), interval.lower(), interval.upper()))
                .filter(x -> Float.isFinite((float) x))
                .summaryStatistics();
        if (ends.getCount() == 0) {
            return List.of();
        }
        Figure.Series span =
                Figure.Series.of("", Figure.Mark.SPAN, 0).add(ends.getMin(), 0).add(ends.getMax(), 0);
        return EstimandRow.groupedBy(EstimandRow::pair, rows).stream()
                .map(pair -> plot(pair, span, rows.size() < all.size()))
                .toList();
    }

    private Figure plot(List<EstimandRow> rows, Figure.Series span, boolean more) {
        EstimandRow first = rows.get(0);
        Estimand estimand = first.estimand();
        String valueName = new EstimandText(results, estimand).valueName();
        Table table = new Table(2, lines.name, colours.name)
                .columns(ResultTable.headings(valueName, results.level()))
                .columns(List.of("Missing information"));
        List<String> categories = rows.stream().map(lines.level).distinct().toList();
        // The observed counts are not in this list, which gives them the neutral colour.
        List<String> coloured = rows.stream()
                .filter(row -> !row.observed())
                .map(colours.level)
                .distinct()
                .toList();
        Map<String, Figure.Series> series = new LinkedHashMap<>();
        for (EstimandRow row : rows) {
            String line = lines.level.apply(row);
            String colour = colours.level.apply(row);
            PooledEstimate e = row.pooled();
            double value = e.interval().value();
            Interval drawn = e.hasLimits() ? e.interval() : new Interval(value, value, value);
            series.computeIfAbsent(
                            colour, name -> Figure.Series.of(name, Figure.Mark.INTERVALS, coloured.indexOf(name)))
                    .add(value, categories.indexOf(line), drawn.lower(), drawn.upper());
            ResultTable.limits(table.row(line, colour), e)
                    .pValue(e.pValue())
                    .percent(row.observed() ? Double.NaN : 100 * e.spread().fmi());
        }
        Figure.Heading heading = Prose.FIGURES
                .with("estimand", estimand.name() + (results.workload().planned(estimand) ? "" : " (post hoc)"))
                .with("arm", Labels.named("arm", first.key().arm()))
                .with("versus", Labels.named("arm", first.versus()))
                .with("level", results.level())
                .with("more", more)
                .with("test", new EstimandText(results, estimand).testName())
                .with("undrawn", rows.stream().anyMatch(row -> !row.pooled().exists()))
                .with("null", Conclusion.nullValue(first.pooled().hypothesis()))
                .heading(template);
        List<Figure.Series> marks =
                Stream.concat(series.values().stream(), Stream.of(span)).toList();
        return new Figure(
                heading,
                axis(valueName, first.pooled().hypothesis()),
                Figure.Axis.of(lines.name, categories),
                marks,
                table,
                false);
    }
}
