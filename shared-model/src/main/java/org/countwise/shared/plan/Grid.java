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
 * @param estimand the name of the estimand that is tipped; null when the plan names none, which means the primary one
 */
public record Grid(
        String name,
        @Nullable Axis omega,
        @Nullable Axis rateMultiplier,
        @Nullable Axis referenceMultiplier,
        @Nullable String estimand) {
    /** Evenly spaced points, both ends included. */
    public record Axis(double from, double to, int steps) {
        /** A point, computed in decimal so that it equals the number a user would type, such as 0.3. */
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

    /** The dimensions that have an axis, the fastest-varying first. Tipping points are searched for along the first. */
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

    /** This grid without its axis of reference multipliers. */
    public Grid flat() {
        return new Grid(name, omega, rateMultiplier, null, estimand);
    }

    public List<RuleId> ids() {
        return IntStream.rangeClosed(1, size())
                .<RuleId>mapToObj(number -> new RuleId.GridPoint(name, number))
                .toList();
    }

    /** Turns a point into an ordinary rule, so that it gives exactly the results of a rule with the same values. */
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
