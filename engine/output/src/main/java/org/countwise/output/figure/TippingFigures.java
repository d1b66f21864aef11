package org.countwise.output.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.pool.TippingPoint;

/** A contrast over a tipping grid: a map of verdicts for two axes, and a curve for one. */
public final class TippingFigures {
    /** Grid points drawn in all, which keeps the report small. Later visits come first. */
    private static final int MOST_POINTS = 4000;

    private static final int MOST_STEPS = 31;
    private static final int MOST_FIGURES = 6;
    private static final String OMEGA = "Omega: share of the effect that is lost";
    private static final String MULTIPLIER = "Multiplier on imputed active rates";

    private final Grid grid;
    private final String gridName;
    private final List<PooledEstimate> estimates;
    private final int[] across;
    private final int[] up;

    private TippingFigures(Grid grid, String gridName, List<PooledEstimate> estimates) {
        this.grid = grid;
        this.gridName = gridName;
        this.estimates = estimates;
        across = thinned(grid.omegaSteps());
        up = thinned(grid.size() / grid.omegaSteps());
    }

    public static List<Figure> of(Plan plan, Map<Grid, List<Summary>> grids) {
        List<String> visits = plan.input().visits();
        List<TippingFigures> all = new ArrayList<>();
        grids.forEach((grid, points) -> Summary.byKey(points)
                .values()
                .forEach(byPoint -> all.add(
                        new TippingFigures(grid, grids.size() > 1 ? grid.name() : "", List.copyOf(byPoint.values())))));
        all.sort(Comparator.comparingInt(one -> -visits.indexOf(one.key().visitLabel())));
        List<Figure> figures = new ArrayList<>();
        int drawn = 0;
        for (TippingFigures one : all) {
            if (drawn < MOST_POINTS
                    && (figures.size() < MOST_FIGURES
                            || one.key().visitLabel().equals(all.get(0).key().visitLabel()))) {
                String level = Numbers.percent(plan.pooling().confidence());
                figures.add(one.across.length > 1 && one.up.length > 1 ? one.map(level) : one.curve(level));
                drawn += one.across.length * one.up.length;
            }
        }
        return figures;
    }

    private EstimateKey key() {
        return estimates.get(0).key();
    }

    private String effect() {
        return Labels.effect(key().arm(), key().visitLabel());
    }

    /** The indices of the points that are drawn, row by row. */
    private int[] shown() {
        return Arrays.stream(up)
                .flatMap(row -> Arrays.stream(across).map(column -> row * grid.omegaSteps() + column))
                .toArray();
    }

    private Figure map(String level) {
        Figure.Series tiles = Figure.Series.of("", Figure.Mark.TILES, 0);
        int[] shown = shown();
        for (int k = 0; k < shown.length; k++) {
            PooledEstimate e = estimates.get(shown[k]);
            int row = k / across.length;
            tiles.add(k % across.length, row, e.pValue(), e.significant() ? Math.signum(e.estimate()) : 0);
        }
        long significant = tiles.points().stream().filter(tile -> tile[3] != 0).count();
        return new Figure(
                Legend.of(
                        "surface",
                        "grid",
                        gridName,
                        "effect",
                        effect(),
                        "level",
                        level,
                        "none",
                        significant == 0,
                        "all",
                        significant == tiles.points().size()),
                Figure.Axis.of(
                        OMEGA,
                        Arrays.stream(across)
                                .mapToObj(k -> Numbers.rounded(grid.point(k).omega()))
                                .toList()),
                Figure.Axis.of(
                        MULTIPLIER,
                        Arrays.stream(up)
                                .mapToObj(k -> Numbers.rounded(
                                        grid.point(k * grid.omegaSteps()).rateMultiplier()))
                                .toList()),
                List.of(tiles),
                table(),
                false);
    }

    private Figure curve(String level) {
        List<Figure.Series> curve = List.of(
                Figure.Series.of("Rate ratio", Figure.Mark.LINE, 0),
                Figure.Series.of(level + " limits", Figure.Mark.DASHED, 0),
                Figure.Series.of("", Figure.Mark.DASHED, 0));
        for (int k : shown()) {
            double x =
                    grid.omega() != null ? grid.point(k).omega() : grid.point(k).rateMultiplier();
            Interval interval = estimates.get(k).interval();
            curve.get(0).add(x, interval.value());
            curve.get(1).add(x, interval.lower());
            curve.get(2).add(x, interval.upper());
        }
        TippingPoint tip = TippingPoint.lines(grid, estimates).get(0);
        boolean tips = tip.outcome() == TippingPoint.Outcome.TIPS;
        return new Figure(
                Legend.of("curve", "grid", gridName, "effect", effect(), "tips", tips),
                new Figure.Axis(
                        grid.omega() != null ? OMEGA : MULTIPLIER,
                        "linear",
                        List.of(),
                        tips ? Double.valueOf(tip.crossing()) : null),
                Figure.Axis.ratio(),
                curve,
                table(),
                false);
    }

    private DataTable table() {
        DataTable table = DataTable.of(0, "Omega", "Rate multiplier", "Rate ratio", "Lower", "Upper", "p-value");
        for (int k : shown()) {
            Interval interval = estimates.get(k).interval();
            table.add(
                    Numbers.rounded(grid.point(k).omega()),
                    Numbers.rounded(grid.point(k).rateMultiplier()),
                    Numbers.brief(interval.value()),
                    Numbers.brief(interval.lower()),
                    Numbers.brief(interval.upper()),
                    Numbers.pValue(estimates.get(k).pValue()));
        }
        return table;
    }

    private static int[] thinned(int steps) {
        int shown = Math.min(steps, MOST_STEPS);
        return IntStream.range(0, shown)
                .map(k -> shown == 1 ? 0 : k * (steps - 1) / (shown - 1))
                .toArray();
    }
}
