package org.countwise.document.render;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.countwise.document.Figure;

/** The range of one axis, where each value lies along it, and its ticks. */
final class AxisScale {
    record Tick(double value, String label) {}

    /** The leading digits of the ticks on a log or square-root axis, the roundest first. */
    private static final double[] ROUND = {1, 5, 2, 3, 7, 1.5, 4, 8, 6, 1.2, 9, 1.1};

    private final Figure.Axis axis;
    // The ends of the axis, after the transformation.
    private final double start;
    private final double end;

    /** Covers these values and the axis's reference, with a small margin. An axis whose lowest value is zero starts there. */
    AxisScale(Figure.Axis axis, DoubleStream values) {
        this.axis = axis;
        DoubleStream reference = DoubleStream.of(requireNonNullElse(axis.reference(), Double.NaN));
        DoubleSummaryStatistics range = DoubleStream.concat(values, reference)
                .map(this::transform)
                .filter(Double::isFinite)
                .summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = Math.max(low, range.getMax());
        double margin = high > low ? 0.04 * (high - low) : 0.5;
        start = isCategorical() ? -0.5 : low == 0 && axis.scale() != Figure.Spacing.LOG ? 0 : low - margin;
        end = isCategorical() ? axis.categories().size() - 0.5 : high + margin;
    }

    boolean isCategorical() {
        return axis.scale() == Figure.Spacing.CATEGORY;
    }

    private double transform(double value) {
        return switch (axis.scale()) {
            case LINEAR, CATEGORY -> value;
            case LOG -> StrictMath.log(value);
            case SQRT -> Math.sqrt(value);
        };
    }

    private double invert(double position) {
        return switch (axis.scale()) {
            case LINEAR, CATEGORY -> position;
            case LOG -> StrictMath.exp(position);
            case SQRT -> position > 0 ? position * position : 0;
        };
    }

    /** How far along the axis a value lies, from 0 to 1. It is not finite for a value that the axis cannot show. */
    double share(double value) {
        return (transform(value) - start) / (end - start);
    }

    /** About {@code wanted} ticks at round numbers, or at most that many categories. */
    List<Tick> ticks(int wanted) {
        if (isCategorical()) {
            List<String> names = axis.categories();
            int every = (names.size() + wanted - 1) / wanted;
            return IntStream.iterate(0, k -> k < names.size(), k -> k + every)
                    .mapToObj(k -> new Tick(k, names.get(k)))
                    .toList();
        }
        List<Double> values = axis.scale() == Figure.Spacing.LINEAR ? List.of() : roundest(1 / (1.5 * wanted));
        return (values.size() > 2 ? values : evenlySpaced(wanted))
                .stream().map(value -> new Tick(value, label(value))).toList();
    }

    private List<Double> evenlySpaced(int wanted) {
        double rough = (invert(end) - invert(start)) / wanted;
        double unit = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
        double step = unit
                * DoubleStream.of(1, 2, 5)
                        .filter(k -> k * unit >= rough)
                        .findFirst()
                        .orElse(10);
        return LongStream.rangeClosed((long) Math.ceil(invert(start) / step), (long) Math.floor(invert(end) / step))
                .mapToObj(k -> k * step)
                .toList();
    }

    /** Takes the roundest numbers first, and then any others that lie more than {@code gap} from those already taken. */
    private List<Double> roundest(double gap) {
        List<Double> ticks = new ArrayList<>(invert(start) == 0 ? List.of(0.0) : List.of());
        for (double digits : ROUND) {
            // The powers of ten go 0, 1, −1, 2, −2 and so on, through the range of a float.
            for (int power = 0; power <= 38; power = power > 0 ? -power : 1 - power) {
                double tick = digits * StrictMath.pow(10, power);
                double at = share(tick);
                if (at >= 0 && at <= 1 && ticks.stream().allMatch(other -> Math.abs(share(other) - at) > gap)) {
                    ticks.add(tick);
                }
            }
        }
        return ticks;
    }

    private static String label(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 6 ? rounded.toString() : rounded.toPlainString();
    }
}
