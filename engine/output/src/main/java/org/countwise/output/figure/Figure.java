package org.countwise.output.figure;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.plan.Scale;
import org.jspecify.annotations.Nullable;

/**
 * A figure and the table of its numbers, as {@code figures.js} draws it.
 *
 * @param small whether it takes half the page's width
 */
public record Figure(
        @JsonUnwrapped Legend legend, Axis x, Axis y, List<Series> series, DataTable table, boolean small) {
    /**
     * An axis.
     *
     * @param scale {@code linear}, {@code log}, {@code sqrt} or {@code category}
     * @param categories for a category axis, whose values are their positions
     * @param reference where to draw a reference line
     */
    public record Axis(
            String label,
            String scale,
            List<String> categories,
            @Nullable Double reference) {
        public static Axis linear(String label) {
            return scaled(label, "linear");
        }

        static Axis scaled(String label, String scale) {
            return new Axis(label, scale, List.of(), null);
        }

        public static Axis of(String label, List<String> categories) {
            return new Axis(label, "category", categories, null);
        }

        /** For a contrast's values, with a line at what they are tested against. */
        static Axis contrast(String name, Hypothesis hypothesis) {
            boolean log = hypothesis.scale() == Scale.LOG;
            return new Axis(
                    log ? name + " (log scale)" : name, log ? "log" : "linear", List.of(), hypothesis.nullValue());
        }
    }

    /**
     * One set of marks.
     *
     * @param name empty for a series that has no place in the legend
     * For tiles, it is the value that is tested against.
     * @param style an index into the palette, or −1 for the neutral colour
     * @param points x and y; then, for an interval, its ends, and for a tile, its p-value and its verdict:
     *     −1 or 1 when the contrast is significantly below or above that value, and otherwise 0
     */
    public record Series(String name, Mark mark, int style, List<float[]> points) {
        public static Series of(String name, Mark mark, int style) {
            return new Series(name, mark, style, new ArrayList<>());
        }

        /** Adds a point, unless one of its values cannot be drawn. */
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

    public enum Mark implements Keyed {
        POINTS,
        LINE,
        THIN,
        FAINT,
        DASHED,
        INTERVALS,
        BARS,
        TILES,
        /** Unseen: it stretches the axes, so that several figures share a scale. */
        SPAN
    }
}
