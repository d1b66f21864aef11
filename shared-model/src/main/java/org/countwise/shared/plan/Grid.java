package org.countwise.shared.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A tipping-point grid over omega, the active arms' rate multiplier, or both. */
public record Grid(
        String name, @Nullable Axis omega, @Nullable Axis rateMultiplier) {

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

    public record Point(String grid, double omega, double rateMultiplier) {}

    public int omegaSteps() {
        return omega == null ? 1 : omega.steps;
    }

    public int size() {
        return omegaSteps() * (rateMultiplier == null ? 1 : rateMultiplier.steps);
    }

    /** Omega varies fastest. */
    public Point point(int index) {
        return new Point(
                name,
                omega == null ? 0 : omega.at(index % omegaSteps()),
                rateMultiplier == null ? 1 : rateMultiplier.at(index / omegaSteps()));
    }

    public List<RuleId> ids() {
        return IntStream.rangeClosed(1, size())
                .<RuleId>mapToObj(number -> new RuleId.GridPoint(name, number))
                .toList();
    }

    /** A point as an ordinary rule, which is why the two agree to the byte. */
    Scenario scenario(int index, List<String> arms) {
        Point point = point(index);
        Map<String, Double> multipliers = new LinkedHashMap<>();
        arms.subList(1, arms.size()).forEach(arm -> multipliers.put(arm, point.rateMultiplier));
        return new Scenario(
                new RuleId.GridPoint(name, index + 1),
                new Rule(null, PerVisit.all(point.omega), null, multipliers, null));
    }
}
