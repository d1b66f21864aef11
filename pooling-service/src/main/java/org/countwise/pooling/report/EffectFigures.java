package org.countwise.pooling.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.pooling.rubin.TippingPoint;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** The figures of rate ratios: forest plots and tipping surfaces. */
public final class EffectFigures {
    /** Grid points drawn in all, which keeps the report small. Later visits come first. */
    private static final int MOST_POINTS = 4000;

    private static final int MOST_STEPS = 31;
    private static final int MOST_ROWS = 1500;

    private EffectFigures() {}

    /** One for each active arm. */
    public static List<Figure> forests(Plan plan, List<String> arms, List<RubinSummary> summaries) {
        String level = Numbers.percent(plan.pooling().confidence());
        List<RubinSummary> shown = summaries.stream()
                .limit(Math.max(
                        4, MOST_ROWS / ((arms.size() - 1) * plan.visits().size())))
                .toList();
        List<Figure> figures = new ArrayList<>();
        for (int arm = 1; arm < arms.size() && !shown.isEmpty(); arm++) {
            DataTable table = DataTable.of(
                    2,
                    "Visit",
                    "Rule",
                    "Rate ratio",
                    "Lower " + level,
                    "Upper " + level,
                    "p-value",
                    "Missing information");
            int observed = shown.get(0).rule().equals(Rule.OBSERVED) ? 1 : 0;
            List<Figure.Series> series = IntStream.range(0, shown.size())
                    .mapToObj(r -> Figure.Series.of(shown.get(r).rule(), Figure.Mark.INTERVALS, r - observed))
                    .toList();
            for (int j = 0; j < plan.visits().size(); j++) {
                for (int r = 0; r < shown.size(); r++) {
                    RubinSummary.Effect e = shown.get(r)
                            .estimates()
                            .get((arm - 1) * plan.visits().size() + j);
                    series.get(r).add(e.rateRatio(), j, e.rateRatioLower(), e.rateRatioUpper());
                    table.add(
                            e.visit(),
                            shown.get(r).rule(),
                            Numbers.brief(e.rateRatio()),
                            Numbers.brief(e.rateRatioLower()),
                            Numbers.brief(e.rateRatioUpper()),
                            Numbers.pValue(e.pValue()),
                            r < observed ? "" : Numbers.fixed(100 * e.fmi(), 0) + "%");
                }
            }
            figures.add(new Figure(
                    "Rate ratios of " + Labels.named("arm", arms.get(arm)) + " to " + Labels.named("arm", arms.get(0)),
                    "Bars are " + level
                            + " confidence intervals. A ratio below 1 means fewer events than in the reference arm."
                            + (shown.size() < summaries.size() ? " Further rules are in estimates.csv." : ""),
                    Figure.Axis.ratio(),
                    Figure.Axis.of("Visit", plan.visits()),
                    series,
                    table,
                    false));
        }
        return figures;
    }

    public static List<Figure> tipping(Plan plan, Map<Grid, List<RubinSummary>> grids) {
        List<Figure> figures = new ArrayList<>();
        int visits = plan.visits().size();
        int drawn = 0;
        for (int j = visits - 1; j >= 0; j--) {
            for (Map.Entry<Grid, List<RubinSummary>> entry : grids.entrySet()) {
                List<RubinSummary> points = entry.getValue();
                for (int effect = j;
                        effect < points.get(0).estimates().size()
                                && drawn < MOST_POINTS
                                && (j == visits - 1 || figures.size() < 6);
                        effect += visits) {
                    Figure figure = surface(
                            entry.getKey(),
                            grids.size() > 1,
                            points,
                            effect,
                            Numbers.percent(plan.pooling().confidence()));
                    drawn += figure.table().rows().size();
                    figures.add(figure);
                }
            }
        }
        return figures;
    }

    private static Figure surface(Grid grid, boolean named, List<RubinSummary> points, int effect, String level) {
        boolean both = grid.omega() != null && grid.rateMultiplier() != null;
        int columns = grid.omegaSteps();
        int[] across = thinned(columns);
        int[] up = thinned(grid.size() / columns);
        DataTable table = DataTable.of(0, "Omega", "Rate multiplier", "Rate ratio", "Lower", "Upper", "p-value");
        Figure.Series tiles = Figure.Series.of("", Figure.Mark.TILES, 0);
        List<Figure.Series> curve = List.of(
                Figure.Series.of("Rate ratio", Figure.Mark.LINE, 0),
                Figure.Series.of(level + " limits", Figure.Mark.DASHED, 0),
                Figure.Series.of("", Figure.Mark.DASHED, 0));
        for (int row = 0; row < up.length; row++) {
            for (int column = 0; column < across.length; column++) {
                RubinSummary summary = points.get(up[row] * columns + across[column]);
                Grid.Point point = requireNonNull(summary.point());
                RubinSummary.Effect e = summary.estimates().get(effect);
                double x = grid.omega() != null ? point.omega() : point.rateMultiplier();
                tiles.add(column, row, e.pValue(), e.significant() ? Math.signum(e.estimate()) : 0);
                curve.get(0).add(x, e.rateRatio());
                curve.get(1).add(x, e.rateRatioLower());
                curve.get(2).add(x, e.rateRatioUpper());
                table.add(
                        Numbers.rounded(point.omega()),
                        Numbers.rounded(point.rateMultiplier()),
                        Numbers.brief(e.rateRatio()),
                        Numbers.brief(e.rateRatioLower()),
                        Numbers.brief(e.rateRatioUpper()),
                        Numbers.pValue(e.pValue()));
            }
        }
        RubinSummary.Effect first = points.get(0).estimates().get(effect);
        String title = (named ? "Grid " + grid.name() + ": " : "") + Labels.effect(first.arm(), first.visit());
        String omega = "Omega: share of the effect that is lost";
        String multiplier = "Multiplier on imputed active rates";
        if (both) {
            long significant =
                    tiles.points().stream().filter(tile -> tile[3] != 0).count();
            return new Figure(
                    title,
                    "The rate ratio's verdict, with two-sided p-values. "
                            + (significant == 0
                                    ? "No point is significant, so there is no boundary."
                                    : significant == tiles.points().size()
                                            ? "Every point is significant."
                                            : "The black line is the boundary of significance, where a " + level
                                                    + " limit crosses 1."),
                    Figure.Axis.of(
                            omega,
                            Arrays.stream(across)
                                    .mapToObj(k -> Numbers.rounded(grid.point(k).omega()))
                                    .toList()),
                    Figure.Axis.of(
                            multiplier,
                            Arrays.stream(up)
                                    .mapToObj(k -> Numbers.rounded(
                                            grid.point(k * columns).rateMultiplier()))
                                    .toList()),
                    List.of(tiles),
                    table,
                    false);
        }
        TippingPoint tip = TippingPoint.along(grid, points).get(effect);
        Double crossing = tip.outcome() != TippingPoint.Outcome.TIPS
                ? null
                : Double.valueOf(grid.omega() != null ? tip.omega() : tip.rateMultiplier());
        return new Figure(
                title,
                crossing == null
                        ? "No limit crosses 1 from the significant side."
                        : "The vertical line is the tipping point, where a limit crosses 1.",
                new Figure.Axis(grid.omega() != null ? omega : multiplier, "linear", List.of(), crossing),
                Figure.Axis.ratio(),
                curve,
                table,
                false);
    }

    private static int[] thinned(int steps) {
        int shown = Math.min(steps, MOST_STEPS);
        return IntStream.range(0, shown)
                .map(k -> shown == 1 ? 0 : k * (steps - 1) / (shown - 1))
                .toArray();
    }
}
