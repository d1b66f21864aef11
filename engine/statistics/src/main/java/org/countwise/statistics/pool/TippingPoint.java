package org.countwise.statistics.pool;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.Summary;

/**
 * Where significance is first lost along a grid: along omega for one multiplier, or along the multiplier when that is
 * the only axis. The crossing is interpolated linearly in the limit nearer to no effect, on the scale of the estimate. Only
 * significance in the direction of the grid's first point counts: a large multiplier can turn a benefit into a
 * significant harm, and there the benefit is already lost.
 *
 * @param omega NaN when it is the axis and there is no crossing; likewise {@code rateMultiplier}
 * @param mcse the Monte Carlo error of the crossing: that of the limit, over the limit's slope along the axis
 * @param reversed whether some point of the line is significant in the opposite direction
 */
public record TippingPoint(
        Grid grid,
        EstimateKey key,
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

    /** By key and multiplier, from the summaries of all the grid's points in order. */
    public static List<TippingPoint> along(Grid grid, List<Summary> points) {
        return Summary.byKey(points).values().stream()
                .flatMap(byPoint -> lines(grid, List.copyOf(byPoint.values())).stream())
                .toList();
    }

    /** By multiplier, from one key's estimate at each of the grid's points. */
    public static List<TippingPoint> lines(Grid grid, List<PooledEstimate> estimates) {
        int steps = grid.omega() != null ? grid.omegaSteps() : grid.size();
        boolean below = estimates.get(0).estimate() < 0;
        return IntStream.range(0, estimates.size() / steps)
                .mapToObj(
                        line -> onLine(grid, line * steps, estimates.subList(line * steps, (line + 1) * steps), below))
                .toList();
    }

    private static TippingPoint onLine(Grid grid, int first, List<PooledEstimate> line, boolean below) {
        IntToDoubleFunction axis = k -> grid.omega() != null
                ? grid.point(first + k).omega()
                : grid.point(first + k).rateMultiplier();
        Outcome outcome = line.get(0).clearance(below) > 0 ? Outcome.NEVER : Outcome.ALREADY;
        boolean reversed = line.stream().anyMatch(e -> e.clearance(!below) > 0);
        double crossing = Double.NaN;
        double mcse = Double.NaN;
        for (int k = 1; k < line.size() && outcome == Outcome.NEVER; k++) {
            PooledEstimate before = line.get(k - 1);
            PooledEstimate after = line.get(k);
            if (after.clearance(below) <= 0) {
                double fall = before.clearance(below) - after.clearance(below);
                double share = before.clearance(below) / fall;
                double step = axis.applyAsDouble(k) - axis.applyAsDouble(k - 1);
                outcome = Outcome.TIPS;
                crossing = axis.applyAsDouble(k - 1) + share * step;
                mcse = ((1 - share) * before.spread().limitMcse()
                                + share * after.spread().limitMcse())
                        * Math.abs(step)
                        / fall;
            }
        }
        EstimateKey key = line.get(0).key();
        return grid.omega() != null
                ? new TippingPoint(grid, key, crossing, grid.point(first).rateMultiplier(), mcse, outcome, reversed)
                : new TippingPoint(grid, key, 0, crossing, mcse, outcome, reversed);
    }

    /** Where on its axis the line tips; NaN when it does not. */
    public double crossing() {
        return grid.omega() != null ? omega : rateMultiplier;
    }
}
