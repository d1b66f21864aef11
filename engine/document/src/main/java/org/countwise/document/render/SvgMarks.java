package org.countwise.document.render;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.document.Figure;

/** Draws the marks of a figure's series, given the functions that turn values into pixels. */
record SvgMarks(SvgCanvas canvas, Figure figure, DoubleUnaryOperator x, DoubleUnaryOperator y) {
    /** The colour and the legend's entry of the tiles that have this verdict and a p-value below the limit. A # stands for the null value. */
    record Shade(int verdict, double limit, String colour, String name) {}

    private static final List<Shade> SHADES = List.of(
            new Shade(-1, 0.001, "#2b7bba", "below #, p < 0.001"),
            new Shade(-1, 0.01, "#6baed6", "below #, p < 0.01"),
            new Shade(-1, 2, "#bdd7e7", "significantly below #"),
            new Shade(0, 0.1, "#b8b8b8", "not significant, p < 0.1"),
            new Shade(0, 0.25, "#d4d4d4", "not significant, p < 0.25"),
            new Shade(0, 2, "#ededed", "not significant"),
            new Shade(1, 0.01, "#e08214", "above #, p < 0.01"),
            new Shade(1, 2, "#fdd0a2", "significantly above #"));

    /** The shades that a series of tiles uses. */
    static List<Shade> shades(Figure.Series tiles) {
        return SHADES.stream()
                .filter(shade ->
                        tiles.points().stream().anyMatch(tile -> shade(tile).equals(shade)))
                .toList();
    }

    private static Shade shade(float[] tile) {
        return SHADES.stream()
                .filter(shade -> shade.verdict == tile[3] && tile[2] < shade.limit)
                .findFirst()
                .orElseThrow();
    }

    /** True for intervals and bars, which lie across the figure in a lane of their own within each category. */
    static boolean hasLanes(Figure.Series series) {
        return series.mark() == Figure.Mark.INTERVALS || series.mark() == Figure.Mark.BARS;
    }

    /** The positions in the figure of the series that have a lane in this category. */
    private static List<Integer> lanes(Figure figure, double category) {
        List<Figure.Series> all = figure.series();
        return IntStream.range(0, all.size())
                .filter(k ->
                        hasLanes(all.get(k)) && all.get(k).points().stream().anyMatch(p -> p[1] == category))
                .boxed()
                .toList();
    }

    /** The most lanes that any category has. */
    static int mostLanes(Figure figure) {
        return IntStream.range(0, figure.y().categories().size())
                .map(k -> lanes(figure, k).size())
                .max()
                .orElse(0);
    }

    void draw() {
        double laneWidth = 0.76 / Math.max(1, mostLanes(figure));
        for (int k = 0; k < figure.series().size(); k++) {
            Figure.Series series = figure.series().get(k);
            List<float[]> points = series.points().stream()
                    .filter(p -> Double.isFinite(x.applyAsDouble(p[0]) + y.applyAsDouble(p[1])))
                    .toList();
            canvas.add("<g class='%s'>", series.mark().key());
            switch (series.mark()) {
                case POINTS, LINE, THIN, FAINT, DASHED -> curve(series, points);
                case INTERVALS, BARS -> {
                    for (float[] point : points) {
                        lane(k, point, laneWidth);
                    }
                }
                case TILES -> tiles(points);
                case SPAN -> {}
            }
            canvas.add("</g>");
        }
    }

    private void curve(Figure.Series series, List<float[]> points) {
        Figure.Mark mark = series.mark();
        if (mark != Figure.Mark.POINTS) {
            canvas.polyline(
                    points.stream().flatMapToDouble(p -> DoubleStream.of(x.applyAsDouble(p[0]), y.applyAsDouble(p[1]))),
                    mark,
                    series.style());
        }
        if (mark == Figure.Mark.POINTS || mark == Figure.Mark.LINE || points.size() == 1) {
            points.forEach(p -> canvas.symbol(x.applyAsDouble(p[0]), y.applyAsDouble(p[1]), series.style()));
        }
    }

    private void lane(int index, float[] point, double width) {
        Figure.Series series = figure.series().get(index);
        String colour = SvgCanvas.colour(series.style());
        List<Integer> lanes = lanes(figure, point[1]);
        double centre = point[1] + (lanes.indexOf(index) - (lanes.size() - 1) / 2.0) * width;
        if (series.mark() == Figure.Mark.BARS) {
            rectangle(0, centre - width / 2, point[0], centre + width / 2, colour);
        } else {
            line(point[2], centre, point[3], centre, colour, 1.8);
            canvas.symbol(x.applyAsDouble(point[0]), y.applyAsDouble(centre), series.style());
        }
    }

    /** Shades each tile, and draws a black line between neighbours whose verdicts differ. */
    private void tiles(List<float[]> tiles) {
        Map<List<Float>, Float> verdicts = new HashMap<>();
        for (float[] t : tiles) {
            verdicts.put(List.of(t[0], t[1]), t[3]);
            rectangle(t[0] - 0.5, t[1] - 0.5, t[0] + 0.5, t[1] + 0.5, shade(t).colour);
        }
        for (float[] t : tiles) {
            if (verdicts.getOrDefault(List.of(t[0] + 1, t[1]), t[3]) != t[3]) {
                line(t[0] + 0.5, t[1] - 0.5, t[0] + 0.5, t[1] + 0.5, "#000", 2.5);
            }
            if (verdicts.getOrDefault(List.of(t[0], t[1] + 1), t[3]) != t[3]) {
                line(t[0] - 0.5, t[1] + 0.5, t[0] + 0.5, t[1] + 0.5, "#000", 2.5);
            }
        }
    }

    private void line(double x1, double y1, double x2, double y2, String colour, double width) {
        canvas.line(across(x1), y.applyAsDouble(y1), across(x2), y.applyAsDouble(y2), colour, width);
    }

    private void rectangle(double x1, double y1, double x2, double y2, String colour) {
        canvas.rectangle(across(x1), y.applyAsDouble(y1), across(x2), y.applyAsDouble(y2), colour);
    }

    /** A limit of zero lies infinitely far along a log axis, so its line runs off the picture. */
    private double across(double value) {
        return Math.max(0, x.applyAsDouble(value));
    }
}
