package org.countwise.shared.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A tipping-point grid over omega, a multiplier on the active arms' imputed rates, and one on the reference arm's. Any axis may
 * be left out. Omega varies fastest, and the reference multiplier slowest.
 *
 * @param estimand null for the primary one
 */
public record Grid(
        String name,
        @Nullable Axis omega,
        @Nullable Axis rateMultiplier,
        @Nullable Axis referenceMultiplier,
        @Nullable String estimand) {
    /** Evenly spaced points, both ends included. */
    public record Axis(double from, double to, int steps) {
        /** Worked in decimal, so that a point is the very double that a user would type. */
        public double at(int step) {
            BigDecimal first = new BigDecimal(Numbers.exact(from));
            BigDecimal span = new BigDecimal(Numbers.exact(to)).subtract(first);
            BigDecimal offset = span.multiply(BigDecimal.valueOf(step))
                    .divide(BigDecimal.valueOf(steps - 1L), MathContext.DECIMAL128);
            return Double.parseDouble(first.add(offset).toString());
        }
    }

    public enum Dimension {
        OMEGA,
        RATE_MULTIPLIER,
        REFERENCE_MULTIPLIER
    }

    /** Where one rule lies on the grid. */
    public record Point(
            String grid,
            double omega,
            double rateMultiplier,
            @Default("1") double referenceMultiplier) {
        public double at(Dimension dimension) {
            return switch (dimension) {
                case OMEGA -> omega;
                case RATE_MULTIPLIER -> rateMultiplier;
                case REFERENCE_MULTIPLIER -> referenceMultiplier;
            };
        }
    }

    public @Nullable Axis axis(Dimension dimension) {
        return switch (dimension) {
            case OMEGA -> omega;
            case RATE_MULTIPLIER -> rateMultiplier;
            case REFERENCE_MULTIPLIER -> referenceMultiplier;
        };
    }

    /** Those that have an axis, the fastest first. Tipping points are looked for along the first. */
    public List<Dimension> dimensions() {
        return Arrays.stream(Dimension.values())
                .filter(dimension -> axis(dimension) != null)
                .toList();
    }

    public int steps(Dimension dimension) {
        Axis axis = axis(dimension);
        return axis == null ? 1 : axis.steps;
    }

    public long points() {
        return (long) steps(Dimension.OMEGA) * steps(Dimension.RATE_MULTIPLIER) * steps(Dimension.REFERENCE_MULTIPLIER);
    }

    /** The number of points, once it is known to be within the limits. */
    public int size() {
        return Math.toIntExact(points());
    }

    public Point point(int index) {
        int rest = index / steps(Dimension.OMEGA);
        double reference =
                referenceMultiplier == null ? 1 : referenceMultiplier.at(rest / steps(Dimension.RATE_MULTIPLIER));
        return new Point(
                name,
                omega == null ? 0 : omega.at(index % omega.steps),
                rateMultiplier == null ? 1 : rateMultiplier.at(rest % rateMultiplier.steps),
                reference);
    }

    /** The grid of the points whose reference multiplier is 1, if it has such points. */
    public Grid flat() {
        return new Grid(name, omega, rateMultiplier, null, estimand);
    }

    public List<RuleId> ids() {
        return IntStream.rangeClosed(1, size())
                .<RuleId>mapToObj(number -> new RuleId.GridPoint(name, number))
                .toList();
    }

    /** A point as an ordinary rule, which is why the two agree to the byte. */
    Rule rule(int index, List<String> arms) {
        Point point = point(index);
        Map<String, Double> multipliers = new LinkedHashMap<>();
        arms.subList(1, arms.size()).forEach(arm -> multipliers.put(arm, point.rateMultiplier));
        if (point.referenceMultiplier != 1) {
            multipliers.put(arms.get(0), point.referenceMultiplier);
        }
        return new Rule("", PerVisit.all(point.omega), null, multipliers, null);
    }
}
