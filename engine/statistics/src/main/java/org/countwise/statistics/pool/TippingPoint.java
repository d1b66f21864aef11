package org.countwise.statistics.pool;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;

/**
 * Where significance is first lost along one line of a grid, which runs along its first axis. The crossing is interpolated linearly
 * in the limit nearer to the null value, on the scale of the estimate, or in the statistic of a test other than Wald's. Only significance on one side counts: that which the
 * estimand names with its margin, and otherwise that of the grid's first point. A large multiplier can turn a benefit into a
 * significant harm, and there the benefit is already lost.
 *
 * @param start the line's first point
 * @param below the side that counts
 * @param crossing on the first axis; NaN when there is none
 * @param mcse the Monte Carlo error of the crossing: that of the limit, over the limit's slope along the axis
 * @param reversed whether some point of the line is significant on the other side
 */
public record TippingPoint(
        Grid grid,
        EstimateKey key,
        Grid.Point start,
        boolean below,
        double crossing,
        double mcse,
        Outcome outcome,
        boolean reversed) {
    public enum Outcome implements Keyed {
        TIPS,
        NEVER,
        ALREADY,
        /** The line meets a point that has no verdict before it tips. */
        UNDEFINED
    }

    /** One for each line, from one key's estimate at each of the grid's points. */
    public static List<TippingPoint> lines(Grid grid, List<PooledEstimate> estimates) {
        int steps = grid.steps(grid.dimensions().get(0));
        boolean below = estimates.stream()
                .filter(point -> point.test() == null ? point.exists() : point.hasVerdict())
                .findFirst()
                .orElse(estimates.get(0))
                .below();
        return IntStream.range(0, estimates.size() / steps)
                .mapToObj(
                        line -> onLine(grid, line * steps, estimates.subList(line * steps, (line + 1) * steps), below))
                .toList();
    }

    private static TippingPoint onLine(Grid grid, int first, List<PooledEstimate> line, boolean below) {
        IntToDoubleFunction axis =
                k -> grid.point(first + k).at(grid.dimensions().get(0));
        int lost = IntStream.range(0, line.size())
                .filter(k -> !(line.get(k).clearance(below) > 0))
                .findFirst()
                .orElse(-1);
        Outcome outcome = lost < 0
                ? Outcome.NEVER
                : !line.get(lost).hasVerdict() ? Outcome.UNDEFINED : lost == 0 ? Outcome.ALREADY : Outcome.TIPS;
        double crossing = Double.NaN;
        double mcse = Double.NaN;
        if (outcome == Outcome.TIPS) {
            PooledEstimate before = line.get(lost - 1);
            PooledEstimate after = line.get(lost);
            double fall = before.clearance(below) - after.clearance(below);
            double share = before.clearance(below) / fall;
            double step = axis.applyAsDouble(lost) - axis.applyAsDouble(lost - 1);
            crossing = axis.applyAsDouble(lost - 1) + share * step;
            mcse = ((1 - share) * before.clearanceMcse() + share * after.clearanceMcse()) * Math.abs(step) / fall;
        }
        return new TippingPoint(
                grid,
                line.get(0).key(),
                grid.point(first),
                below,
                crossing,
                mcse,
                outcome,
                line.stream().anyMatch(e -> e.clearance(!below) > 0));
    }

    /** The crossing on the line's own axis, and where the line lies on any other. */
    public double at(Grid.Dimension dimension) {
        return dimension == grid.dimensions().get(0) ? crossing : start.at(dimension);
    }
}
