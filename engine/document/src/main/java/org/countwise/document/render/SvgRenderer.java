package org.countwise.document.render;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.countwise.document.Figure;

/**
 * Draws a figure as SVG without a browser, in the layout that {@code chart.js} gives it on a page. The title and the caption describe the
 * image to assistive software, and are not drawn.
 */
public final class SvgRenderer {
    private static final String AXIS = "#55606e";
    private static final String GRID = "#e6e9ee";

    private final Figure figure;
    private final SvgCanvas canvas = new SvgCanvas();
    private final AxisScale xScale;
    private final AxisScale yScale;
    private final List<AxisScale.Tick> yTicks;
    private final boolean lanes;
    private final double width;
    private final double plotHeight;
    private final double left;
    private final double right;
    // These move on as the legend is drawn.
    private double top = 8;
    private double legendEnd = Double.POSITIVE_INFINITY;

    private SvgRenderer(Figure figure) {
        this.figure = figure;
        lanes = figure.series().stream().anyMatch(SvgMarks::hasLanes);
        xScale = new AxisScale(figure.x(), figure.series().stream().flatMapToDouble(SvgRenderer::xValues));
        yScale = new AxisScale(
                figure.y(),
                figure.series().stream()
                        .flatMap(series -> series.points().stream())
                        .mapToDouble(point -> point[1]));
        width = figure.small() ? 450 : 900;
        double needed = figure.y().categories().size() * (13.0 * SvgMarks.mostLanes(figure) + 14);
        plotHeight = Math.max(lanes ? needed : 0, figure.small() ? 190 : lanes ? 90 : 300);
        yTicks = yScale.ticks(yScale.isCategorical() ? (int) (plotHeight / 16) : 6);
        left = 35 + Math.min(0.3 * width, widest(yTicks));
        right = width - 16;
    }

    public static String render(Figure figure) {
        return new SvgRenderer(figure).draw();
    }

    private static DoubleStream xValues(Figure.Series series) {
        return series.points().stream().flatMapToDouble(point -> switch (series.mark()) {
            case INTERVALS -> DoubleStream.of(point[0], point[2], point[3]);
            case BARS -> DoubleStream.of(0, point[0]);
            default -> DoubleStream.of(point[0]);
        });
    }

    private static double widest(List<AxisScale.Tick> ticks) {
        return ticks.stream()
                .mapToDouble(tick -> SvgCanvas.widthOf(tick.label()))
                .max()
                .orElse(0);
    }

    private double x(double value) {
        return left + xScale.share(value) * (right - left);
    }

    /** Lanes are listed from the top down, and every other axis rises. */
    private double y(double value) {
        return top + (lanes ? yScale.share(value) : 1 - yScale.share(value)) * plotHeight;
    }

    private String draw() {
        figure.series().forEach(this::legend);
        xAxis();
        yAxis();
        new SvgMarks(canvas, figure, this::x, this::y).draw();
        double height = top + plotHeight + 46;
        SvgCanvas head = new SvgCanvas();
        head.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$s' height='%2$s' viewBox='0 0 %1$s %2$s'",
                width, height);
        head.add("role='img' font-family='Helvetica, Arial, sans-serif' font-size='12' fill='%s'>", SvgCanvas.INK);
        head.add(
                "<title>%s</title><desc>%s</desc>",
                figure.heading().title(), figure.heading().caption());
        head.rectangle(0, 0, width, height, "#fff");
        return head.toString() + canvas + "</svg>\n";
    }

    private void legend(Figure.Series series) {
        Figure.Mark mark = series.mark();
        if (mark == Figure.Mark.TILES) {
            SvgMarks.shades(series)
                    .forEach(shade -> swatch(entry(shade.name().replace("#", series.name())), shade.colour()));
        } else if (mark == Figure.Mark.BARS && !series.name().isEmpty()) {
            swatch(entry(series.name()), SvgCanvas.colour(series.style()));
        } else if (mark != Figure.Mark.SPAN && !series.name().isEmpty()) {
            double x = entry(series.name());
            boolean symbolOnly = mark == Figure.Mark.POINTS || mark == Figure.Mark.INTERVALS;
            if (!symbolOnly) {
                canvas.polyline(DoubleStream.of(x, top - 20, x + 20, top - 20), mark, series.style());
            }
            if (symbolOnly || mark == Figure.Mark.LINE) {
                canvas.symbol(x + 10, top - 20, series.style());
            }
        }
    }

    private void swatch(double x, String colour) {
        canvas.rectangle(x, top - 25, x + 20, top - 15, colour);
    }

    /** Writes a name in the legend, on a new line if it needs one, and returns where its key starts. */
    private double entry(String name) {
        String shown = SvgCanvas.fit(name, width - 80);
        double size = SvgCanvas.widthOf(shown) + 40;
        if (legendEnd + size > width) {
            // The legend starts clear of the vertical axis's label, which may be longer than the axis.
            legendEnd = 24;
            top += 24;
        }
        canvas.text(legendEnd + 25, top - 20, "start", shown);
        legendEnd += size;
        return legendEnd - size;
    }

    private void xAxis() {
        double bottom = top + plotHeight;
        double spacing = xScale.isCategorical() ? Math.min(80, 8 + widest(xScale.ticks(1000))) : 80;
        List<AxisScale.Tick> ticks = xScale.ticks((int) Math.max(6, (right - left) / spacing));
        canvas.add("<g class='x-axis'>");
        for (AxisScale.Tick tick : ticks) {
            double x = x(tick.value());
            if (!xScale.isCategorical()) {
                canvas.line(x, top, x, bottom, GRID, 1);
            }
            canvas.text(
                    x,
                    bottom + 14,
                    "middle",
                    SvgCanvas.fit(tick.label(), Math.max(60, (right - left) / ticks.size() - 4)));
        }
        canvas.line(left, bottom, right, bottom, AXIS, 1);
        canvas.add("</g>");
        canvas.text((left + right) / 2, bottom + 33, "middle", figure.x().label());
    }

    private void yAxis() {
        canvas.add("<g class='y-axis'>");
        for (AxisScale.Tick tick : yTicks) {
            // In a forest plot, the grid lines part the categories.
            double y = y(lanes ? tick.value() - 0.5 : tick.value());
            if (lanes || !yScale.isCategorical()) {
                canvas.line(left, y, right, y, GRID, 1);
            }
            canvas.text(left - 8, y(tick.value()), "end", SvgCanvas.fit(tick.label(), left - 34));
        }
        canvas.line(left, top, left, top + plotHeight, AXIS, 1);
        canvas.add("</g><g class='reference'>");
        Stream.ofNullable(figure.x().reference())
                .map(this::x)
                .forEach(x -> canvas.line(x, top, x, top + plotHeight, AXIS, 1));
        Stream.ofNullable(figure.y().reference()).map(this::y).forEach(y -> canvas.line(left, y, right, y, AXIS, 1));
        canvas.add("</g><g transform='translate(12 %s) rotate(-90)'>", top + plotHeight / 2);
        canvas.text(0, 0, "middle", figure.y().label());
        canvas.add("</g>");
    }
}
