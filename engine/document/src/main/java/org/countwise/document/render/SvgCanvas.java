package org.countwise.document.render;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.countwise.document.Figure;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** Collects SVG shapes, whose coordinates are pixels from the top left. */
final class SvgCanvas {
    static final String INK = "#1b2430";

    /** Okabe and Ito's colours and two dark ones, as in the browser's charts. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5d3a9b", "#8c6d31");
    /** A circle, a triangle, a diamond and a square, as paths from their centres. */
    private static final List<String> SYMBOLS = List.of(
            "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z", "m0-4l4 8l-8 0z", "m0-5l5 5l-5 5l-5-5z", "m-4-4l8 0l0 8l-8 0z");

    private final StringBuilder svg = new StringBuilder();

    static String colour(int style) {
        return style < 0 ? INK : COLOURS.get(style % COLOURS.size());
    }

    /** Estimates a text's width in 12-pixel Helvetica. Measuring it would need fonts, and would make the drawing depend on the machine. */
    static double widthOf(String text) {
        return text.codePoints()
                .mapToDouble(c -> c >= 0x2500
                        ? 12
                        : Character.isUpperCase(c) ? 8.5 : " .,:;()-fijlrt".indexOf(c) >= 0 ? 3.7 : 6.9)
                .sum();
    }

    /** Shortens a text in the middle until it fits, since long labels often differ only at their ends. */
    static String fit(String text, double room) {
        int[] points = text.codePoints().toArray();
        String shown = text;
        for (int keep = Math.min(points.length / 2, 60); widthOf(shown) > room && keep > 1; keep--) {
            shown = new String(points, 0, keep) + "…" + new String(points, points.length - keep, keep);
        }
        return shown;
    }

    /** Adds markup, with each {@code %s} replaced by a number in pixels or by escaped text. */
    void add(String template, Object... values) {
        svg.append(String.format(
                        template, Arrays.stream(values).map(SvgCanvas::print).toArray()))
                .append('\n');
    }

    private static String print(Object value) {
        return value instanceof Double number
                ? Numbers.exact(Math.rint(100 * number) / 100)
                : Renderer.escapeMarkup(Labels.printable(value.toString()));
    }

    void line(double x1, double y1, double x2, double y2, String colour, double width) {
        add("<line x1='%s' y1='%s' x2='%s' y2='%s' stroke='%s' stroke-width='%s'/>", x1, y1, x2, y2, colour, width);
    }

    /** Draws a line through points, given as x and y in turn, in the manner of a mark. */
    void polyline(DoubleStream coordinates, Figure.Mark mark, int style) {
        String stroke = switch (mark) {
            case LINE -> "stroke-width='2'";
            case FAINT -> "opacity='0.3'";
            case DASHED -> "stroke-width='1.3' stroke-dasharray='5 3'";
            default -> "stroke-width='1.3'";
        };
        String points = coordinates.mapToObj(SvgCanvas::print).collect(Collectors.joining(" "));
        add("<polyline points='%s' fill='none' stroke='%s' " + stroke + "/>", points, colour(style));
    }

    /** Fills the rectangle between two opposite corners. */
    void rectangle(double x1, double y1, double x2, double y2, String colour) {
        String template = "<rect x='%s' y='%s' width='%s' height='%s' fill='%s' shape-rendering='crispEdges'/>";
        add(template, Math.min(x1, x2), Math.min(y1, y2), Math.abs(x2 - x1), Math.abs(y2 - y1), colour);
    }

    /** Draws the symbol of a style, which tells its series apart where colour does not. The later styles and the neutral one are hollow. */
    void symbol(double x, double y, int style) {
        int kind = style < 0 ? 7 : style % 7;
        add(
                "<path d='M%s %s%s' fill='%s' stroke='%s'/>",
                x, y, SYMBOLS.get(kind % 4), kind < 4 ? colour(style) : "#fff", colour(style));
    }

    /** Writes a text that is centred vertically on {@code y}. The anchor is {@code start}, {@code middle} or {@code end}. */
    void text(double x, double y, String anchor, String text) {
        add("<text x='%s' y='%s' text-anchor='%s'>%s</text>", x, y + 4, anchor, text);
    }

    @Override
    public String toString() {
        return svg.toString();
    }
}
