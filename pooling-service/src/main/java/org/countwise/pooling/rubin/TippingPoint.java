package org.countwise.pooling.rubin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/**
 * Where significance is first lost along a grid: along omega for one multiplier, or along the multiplier when that is
 * the only axis. The crossing is interpolated linearly in the log of the limit nearer to no effect. Only
 * significance in the direction of the grid's first point counts: a large multiplier can turn a benefit into a
 * significant harm, and there the benefit is already lost.
 *
 * @param omega NaN when it is the axis and there is no crossing; likewise {@code rateMultiplier}
 * @param mcse the Monte Carlo error of the crossing: that of the limit, over the limit's slope along the axis
 * @param reversed whether some point of the line is significant in the opposite direction
 */
public record TippingPoint(
        Grid grid,
        String arm,
        String visit,
        double omega,
        double rateMultiplier,
        double mcse,
        Outcome outcome,
        boolean reversed) {
    public enum Outcome implements Keyed {
        TIPS,
        NEVER,
        ALREADY
    }

    /** By arm, visit and multiplier, from the summaries of all the grid's points in order. */
    public static List<TippingPoint> along(Grid grid, List<RubinSummary> points) {
        int steps = grid.omega() != null ? grid.omegaSteps() : grid.size();
        List<TippingPoint> found = new ArrayList<>();
        for (int effect = 0; effect < points.get(0).estimates().size(); effect++) {
            for (int first = 0; first < points.size(); first += steps) {
                found.add(onLine(
                        grid,
                        points.subList(first, first + steps),
                        effect,
                        points.get(0).estimates().get(effect).estimate() < 0));
            }
        }
        return found;
    }

    private static TippingPoint onLine(Grid grid, List<RubinSummary> line, int effect, boolean lower) {
        RubinSummary.Effect start = line.get(0).estimates().get(effect);
        ToDoubleFunction<RubinSummary.Effect> margin =
                e -> lower ? -Math.log(e.rateRatioUpper()) : Math.log(e.rateRatioLower());
        ToDoubleFunction<RubinSummary> axis = summary -> {
            Grid.Point point = requireNonNull(summary.point());
            return grid.omega() != null ? point.omega() : point.rateMultiplier();
        };
        Outcome outcome = margin.applyAsDouble(start) > 0 ? Outcome.NEVER : Outcome.ALREADY;
        boolean reversed = line.stream()
                .map(point -> point.estimates().get(effect))
                .anyMatch(e -> e.significant() && margin.applyAsDouble(e) < 0);
        double crossing = Double.NaN;
        double mcse = Double.NaN;
        for (int k = 1; k < line.size() && outcome == Outcome.NEVER; k++) {
            RubinSummary.Effect before = line.get(k - 1).estimates().get(effect);
            RubinSummary.Effect after = line.get(k).estimates().get(effect);
            if (margin.applyAsDouble(after) <= 0) {
                double fall = margin.applyAsDouble(before) - margin.applyAsDouble(after);
                double share = margin.applyAsDouble(before) / fall;
                double step = axis.applyAsDouble(line.get(k)) - axis.applyAsDouble(line.get(k - 1));
                outcome = Outcome.TIPS;
                crossing = axis.applyAsDouble(line.get(k - 1)) + share * step;
                mcse = ((1 - share) * before.limitMcse() + share * after.limitMcse()) * Math.abs(step) / fall;
            }
        }
        return grid.omega() != null
                ? new TippingPoint(
                        grid,
                        start.arm(),
                        start.visit(),
                        crossing,
                        requireNonNull(line.get(0).point()).rateMultiplier(),
                        mcse,
                        outcome,
                        reversed)
                : new TippingPoint(grid, start.arm(), start.visit(), 0, crossing, mcse, outcome, reversed);
    }

    /** One finding for each arm and visit, with a clause for each multiplier that changes the outcome. */
    public static List<String> sentences(List<TippingPoint> points) {
        Map<List<String>, List<TippingPoint>> byEffect = new LinkedHashMap<>();
        points.forEach(point -> byEffect.computeIfAbsent(List.of(point.arm, point.visit), key -> new ArrayList<>())
                .add(point));
        return byEffect.values().stream()
                .map(lines -> sentence(lines)
                        + (lines.stream().anyMatch(TippingPoint::reversed)
                                ? " Part of the grid is significant in the opposite direction."
                                : ""))
                .toList();
    }

    private static String sentence(List<TippingPoint> lines) {
        TippingPoint first = lines.get(0);
        StringBuilder text = new StringBuilder(Labels.effect(first.arm, first.visit) + ": ");
        boolean both = first.grid.omega() != null && first.grid.rateMultiplier() != null;
        if (lines.stream().allMatch(line -> line.outcome == first.outcome)
                && first.outcome != Outcome.TIPS
                && lines.stream().noneMatch(TippingPoint::reversed)) {
            return text + first.finding() + (both ? ", at any multiplier on the grid." : ".");
        }
        Outcome last = null;
        for (TippingPoint line : lines) {
            if (line.outcome != last) {
                text.append(last == null ? "" : "; ")
                        .append(both ? "at multiplier " + Numbers.rounded(line.rateMultiplier) + ", " : "")
                        .append(line.finding());
                last = line.outcome;
            }
        }
        return text + ".";
    }

    private String finding() {
        Grid.Axis axis = requireNonNull(grid.omega() != null ? grid.omega() : grid.rateMultiplier());
        String name = grid.omega() != null ? "omega " : "rate multiplier ";
        return switch (outcome) {
            case TIPS ->
                "significance is lost at " + name + Numbers.fixed(grid.omega() != null ? omega : rateMultiplier, 2)
                        + " (Monte Carlo error " + Numbers.fixed(mcse, 2) + ")";
            case NEVER ->
                "significance is never lost from " + name + Numbers.exact(axis.from()) + " to "
                        + Numbers.exact(axis.to());
            case ALREADY -> "the result is not significant to begin with, at " + name + Numbers.exact(axis.from());
        };
    }
}
