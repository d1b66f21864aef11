package org.countwise.output.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.statistics.pool.TippingPoint;
import org.jspecify.annotations.Nullable;

/**
 * One contrast at every point of a tipping grid, under one variance method.
 *
 * @param estimand null for a rate ratio by visit
 */
public record TippingSurface(
        Grid grid,
        @Nullable Estimand estimand,
        PoolingSpec.Variance method,
        boolean postHoc,
        List<PooledEstimate> points) {
    /** Those of the rate ratios by visit that every point of a grid has. */
    public static List<TippingSurface> byVisit(Results results) {
        List<TippingSurface> surfaces = new ArrayList<>();
        results.grids()
                .forEach((grid, points) -> ByVisit.byKey(points).values().stream()
                        .filter(byPoint -> byPoint.size() == grid.size()
                                && !grid.dimensions().isEmpty())
                        .forEach(byPoint -> surfaces.add(new TippingSurface(
                                grid,
                                null,
                                PoolingSpec.Variance.RUBIN,
                                !results.workload().planned(points.get(0).rule()),
                                List.copyOf(byPoint.values())))));
        return surfaces;
    }

    /** Those that a page shows: the estimands' among all participants, then those of the last visit unless the plan prints its estimands. */
    public static List<TippingSurface> shown(Results results) {
        List<String> visits = results.plan().input().visits();
        return Stream.concat(
                        results.estimands().surfaces().stream()
                                .filter(surface -> surface.key().subgroup().isEmpty()),
                        results.plan().printsEstimands()
                                ? Stream.empty()
                                : byVisit(results).stream()
                                        .filter(surface -> surface.key().visit().equals(visits.get(visits.size() - 1))))
                .toList();
    }

    /** Whether any point is significant, on either side. A map without one shows nothing that a sentence cannot say. */
    public boolean significantSomewhere() {
        return points.stream().anyMatch(e -> e.clearance(true) > 0 || e.clearance(false) > 0);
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
