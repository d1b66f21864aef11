package org.countwise.output.figure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.Prose;
import org.countwise.output.prose.TippingSentences;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.output.table.ResultTable;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.pool.TippingPoint;

/** Draws a contrast over a tipping grid: a curve for one axis, a map of verdicts for two, and a few such maps for three. */
public final class TippingFigures {
    /** No further figure is started once this many points are drawn, which keeps the report small. */
    private static final int MOST_POINTS = 4000;

    private static final int MOST_STEPS = 31;
    private static final int MOST_LAYERS = 3;
    private static final int MOST_FIGURES = 6;
    private static final Map<Grid.Dimension, String> AXES = Map.of(
            Grid.Dimension.OMEGA,
            "Omega: share of the effect that is lost",
            Grid.Dimension.RATE_MULTIPLIER,
            "Multiplier on imputed active rates",
            Grid.Dimension.REFERENCE_MULTIPLIER,
            "Multiplier on imputed reference rates");

    private final TippingSurface surface;
    private final Grid grid;
    private final List<Grid.Dimension> dimensions;
    private final String subject;
    private final String valueName;
    private final String level;
    private final String test;
    private final double alpha;

    private TippingFigures(Results results, TippingSurface surface) {
        this.surface = surface;
        grid = surface.grid();
        dimensions = grid.dimensions();
        subject = TippingSentences.subject(results, surface);
        EstimandText text = new EstimandText(results, surface.estimand());
        valueName = text.valueName();
        test = surface.tested() ? text.testName() : "";
        alpha = 1 - results.plan().pooling().confidence();
        level = results.level();
    }

    /** Draws as many of the surfaces as there is room for, from the first on. */
    public static List<Figure> of(Results results, List<TippingSurface> surfaces) {
        List<Figure> figures = new ArrayList<>();
        for (TippingSurface surface : surfaces) {
            if (figures.size() < MOST_FIGURES
                    && figures.stream()
                                    .mapToInt(figure -> figure.table().rows().size())
                                    .sum()
                            < MOST_POINTS) {
                TippingFigures one = new TippingFigures(results, surface);
                Arrays.stream(thinned(one.steps(2), MOST_LAYERS))
                        .forEach(layer -> figures.add(one.dimensions.size() > 1 ? one.map(layer) : one.curve()));
            }
        }
        return figures;
    }

    private int steps(int axis) {
        return axis < dimensions.size() ? grid.steps(dimensions.get(axis)) : 1;
    }

    /** The indices of the points that are drawn in one layer, row by row. */
    private int[] shown(int layer) {
        return Arrays.stream(thinned(steps(1), MOST_STEPS))
                .flatMap(row -> Arrays.stream(thinned(steps(0), MOST_STEPS))
                        .map(column -> (layer * steps(1) + row) * steps(0) + column))
                .toArray();
    }

    private Figure map(int layer) {
        String nullValue = Conclusion.nullValue(surface.hypothesis());
        Figure.Series tiles = Figure.Series.of(nullValue, Figure.Mark.TILES, 0);
        int[] shown = shown(layer);
        int across = Math.min(steps(0), MOST_STEPS);
        for (int k = 0; k < shown.length; k++) {
            PooledEstimate e = surface.points().get(shown[k]);
            int row = k / across;
            tiles.add(k % across, row, e.pValue(), e.clearance(true) > 0 ? -1 : e.clearance(false) > 0 ? 1 : 0);
        }
        long significant = tiles.points().stream().filter(tile -> tile[3] != 0).count();
        return new Figure(
                Prose.FIGURES
                        .with("subject", subject)
                        .with(
                                "layer",
                                dimensions.size() < 3
                                        ? ""
                                        : Numbers.rounded(grid.point(shown[0]).at(dimensions.get(2))))
                        .with("level", level)
                        .with("null", nullValue)
                        .with("test", test)
                        .with("none", significant == 0)
                        .with("all", significant == tiles.points().size())
                        .heading("surface"),
                categories(0),
                categories(1),
                List.of(tiles),
                table(shown),
                false);
    }

    private Figure.Axis categories(int axis) {
        Grid.Axis values = requireNonNull(grid.axis(dimensions.get(axis)));
        return Figure.Axis.of(
                requireNonNull(AXES.get(dimensions.get(axis))),
                Arrays.stream(thinned(steps(axis), MOST_STEPS))
                        .mapToObj(k -> Numbers.rounded(values.at(k)))
                        .toList());
    }

    /** Draws the estimate and its limits or, when the estimand has its own test, the p-value that decides. */
    private Figure curve() {
        List<Figure.Series> curve = surface.tested()
                ? List.of(line("p-value", Figure.Mark.LINE, PooledEstimate::pValue))
                : List.of(
                        line(valueName, Figure.Mark.LINE, e -> e.interval().value()),
                        line(
                                level + " limits",
                                Figure.Mark.DASHED,
                                e -> e.interval().lower()),
                        line("", Figure.Mark.DASHED, e -> e.interval().upper()));
        Figure.Axis along = Figure.Axis.linear(requireNonNull(AXES.get(dimensions.get(0))));
        TippingPoint tip = surface.lines().get(0);
        boolean tips = tip.outcome() == TippingPoint.Outcome.TIPS;
        return new Figure(
                Prose.FIGURES
                        .with("subject", subject)
                        .with("tips", tips)
                        .with("null", Conclusion.nullValue(surface.hypothesis()))
                        .with("test", test)
                        .heading(surface.tested() ? "pCurve" : "curve"),
                tips ? along.withReference(tip.crossing()) : along,
                surface.tested()
                        ? Figure.Axis.linear("p-value").withReference(alpha)
                        : ForestPlots.axis(valueName, surface.hypothesis()),
                curve,
                table(shown(0)),
                false);
    }

    private Figure.Series line(String name, Figure.Mark mark, ToDoubleFunction<PooledEstimate> height) {
        Figure.Series line = Figure.Series.of(name, mark, 0);
        for (int k : shown(0)) {
            line.add(
                    grid.point(k).at(dimensions.get(0)),
                    height.applyAsDouble(surface.points().get(k)));
        }
        return line;
    }

    private Table table(int[] shown) {
        Table table = new Table(
                0, "Omega", "Rate multiplier", "Reference multiplier", valueName, "Lower", "Upper", "p-value");
        for (int k : shown) {
            Grid.Point point = grid.point(k);
            PooledEstimate e = surface.points().get(k);
            Table.Row row = table.row().rounded(point.omega(), point.rateMultiplier(), point.referenceMultiplier());
            ResultTable.limits(row, e).pValue(e.pValue());
        }
        return table;
    }

    /** Picks at most {@code most} of the steps, evenly spread and with both ends. */
    private static int[] thinned(int steps, int most) {
        int shown = Math.min(steps, most);
        return IntStream.range(0, shown)
                .map(k -> shown == 1 ? 0 : k * (steps - 1) / (shown - 1))
                .toArray();
    }
}
