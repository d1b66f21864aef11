package org.countwise.output.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.statistics.pool.TippingPoint;

/**
 * One contrast at every point of a tipping grid, under one variance method.
 * @param leading true when the method is the one on which conclusions about this estimand rest
 */
public record TippingSurface(
        Grid grid,
        Estimand estimand,
        PoolingSpec.Variance method,
        boolean leading,
        boolean postHoc,
        List<PooledEstimate> points) {
    /** The surfaces of the rate ratios by visit. They lie where the reference multiplier is 1, and need an estimate at every such point. */
    public static List<TippingSurface> byVisit(Results results) {
        EstimandResults estimands = results.estimands();
        List<EstimateKey> keys = ByVisit.ratioKeys(results.trial());
        List<TippingSurface> surfaces = new ArrayList<>();
        for (Grid grid : results.pooledGrids()) {
            List<RuleId> ids = Results.pointsByVisit(grid);
            surfaces.addAll(
                    estimands.surfaces(grid.flat(), ids, Estimand.BY_VISIT, keys, List.of(PoolingSpec.Variance.RUBIN)));
        }
        surfaces.removeIf(surface ->
                surface.grid.dimensions().isEmpty() || !surface.points.stream().allMatch(PooledEstimate::exists));
        return surfaces;
    }

    /** The surfaces that a page shows: the estimands' and, unless the plan prints its estimands, those of the last visit. */
    public static List<TippingSurface> shown(Results results) {
        List<TippingSurface> byVisit = results.plan().printsEstimands() ? List.of() : byVisit(results);
        return Stream.concat(results.estimands().surfaces().stream(), byVisit.stream())
                .filter(surface -> results.isHeadline(surface.key()))
                .toList();
    }

    /** True when any point is significant, on either side. A map without one shows nothing that a sentence cannot say. */
    public boolean significantSomewhere() {
        return points.stream().anyMatch(e -> e.clearance(true) > 0 || e.clearance(false) > 0);
    }

    /** True when a test other than Wald's gives its verdicts. */
    public boolean tested() {
        return points.get(0).test() != null;
    }

    public EstimateKey key() {
        return points.get(0).key();
    }

    public Hypothesis hypothesis() {
        return points.get(0).hypothesis();
    }

    public List<TippingPoint> lines() {
        return TippingPoint.lines(grid, points);
    }
}
