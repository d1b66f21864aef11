package org.countwise.document;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.plan.Keyed;
import org.jspecify.annotations.Nullable;

/**
 * A chart and the table of its numbers. Its JSON form, which the HTTP API has released, is what the web page draws.
 *
 * @param small true when it takes half the page's width
 */
public record Figure(@JsonUnwrapped Heading heading, Axis x, Axis y, List<Series> series, Table table, boolean small) {
    public record Heading(String title, String caption) {}

    /** How an axis spaces its values. On a category axis, the values are positions in its list of categories. */
    public enum Spacing implements Keyed {
        LINEAR,
        LOG,
        SQRT,
        CATEGORY
    }

    /**
     * One of a figure's two axes.
     *
     * @param reference the value at which a line crosses the figure; null for no line
     */
    public record Axis(
            String label,
            Spacing scale,
            List<String> categories,
            @Nullable Double reference) {
        public static Axis of(String label, Spacing scale) {
            return new Axis(label, scale, List.of(), null);
        }

        public static Axis of(String label, List<String> categories) {
            return new Axis(label, Spacing.CATEGORY, categories, null);
        }

        public static Axis linear(String label) {
            return of(label, Spacing.LINEAR);
        }

        public Axis withReference(double value) {
            return new Axis(label, scale, categories, value);
        }
    }

    /**
     * Points that are drawn with one kind of mark and one colour.
     *
     * @param name its entry in the legend, or empty for none. For tiles, it is the null value that the legend names.
     * @param style an index into the palette, or {@link #NEUTRAL}
     * @param points each has x and y, and then whatever its {@link Mark} needs
     */
    public record Series(String name, Mark mark, int style, List<float[]> points) {
        /** The style that has the colour of the text. */
        public static final int NEUTRAL = -1;

        public static Series of(String name, Mark mark, int style) {
            return new Series(name, mark, style, new ArrayList<>());
        }

        /** Adds a point, unless one of its values is not finite. */
        public Series add(double... values) {
            float[] point = new float[values.length];
            for (int k = 0; k < values.length; k++) {
                point[k] = (float) values[k];
                if (!Float.isFinite(point[k])) {
                    return this;
                }
            }
            points.add(point);
            return this;
        }
    }

    /** How a series is drawn. */
    public enum Mark implements Keyed {
        POINTS,
        /** A line with a symbol at each point. */
        LINE,
        THIN,
        FAINT,
        DASHED,
        /** Horizontal intervals. After x and y, each point has its lower and upper end. */
        INTERVALS,
        /** Horizontal bars from zero. */
        BARS,
        /** A map of significance. After x and y, each point has its p-value, and then −1 or 1 when it is significantly below or above the null value, or else 0. */
        TILES,
        /** Nothing is drawn. The points only stretch the axes, so that several figures share a scale. */
        SPAN
    }
}
