package org.countwise.output.results;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Observed;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.trial.Trial;

/**
 * An analysis as it stands.
 *
 * @param workload what was asked for
 * @param pooled the summaries so far, by scenario
 * @param imputed the named rules whose completed datasets are all there
 * @param seconds the stages after the fit
 */
public record Results(
        FittedModel fit,
        Observed observed,
        Workload workload,
        Map<RuleId, PooledResult> pooled,
        Set<RuleId> imputed,
        Map<String, Double> seconds,
        Provenance provenance,
        BulkResults details) {
    public Plan plan() {
        return fit.plan();
    }

    public Trial trial() {
        return fit.trial();
    }

    public List<Rule> rules() {
        return workload.rules();
    }

    /** The named rules whose estimates by visit are pooled. */
    public List<PooledResult> named() {
        return finished(rules().stream().map(Rule::id));
    }

    /** The observed analysis by visit, then the named rules. */
    public List<PooledResult> reported() {
        return Stream.concat(
                        Stream.ofNullable(observed.summary())
                                .filter(summary -> !ByVisit.ratios(summary).isEmpty()),
                        named().stream())
                .toList();
    }

    /** The grids that are pooled, each with its points whose reference multiplier is 1. Only those have estimates by visit. */
    public Map<Grid, List<PooledResult>> grids() {
        Map<Grid, List<PooledResult>> grids = new LinkedHashMap<>();
        for (Grid grid : workload.grids()) {
            List<RuleId> ids = grid.ids();
            List<RuleId> flat = IntStream.range(0, ids.size())
                    .filter(k -> grid.point(k).referenceMultiplier() == 1)
                    .mapToObj(ids::get)
                    .toList();
            if (ids.stream().map(pooled::get).allMatch(summary -> summary != null && summary.failure() == null)) {
                grids.put(grid.flat(), finished(flat.stream()));
            }
        }
        return grids;
    }

    /** The named rules and grid points whose estimates by visit are pooled. */
    public List<PooledResult> finished() {
        return finished(workload.revisions().keySet().stream().flatMap(revision -> workload.ids(revision).stream()));
    }

    private List<PooledResult> finished(Stream<RuleId> ids) {
        return ids.map(pooled::get)
                .filter(summary -> summary != null
                        && summary.failure() == null
                        && !summary.contrasts(Estimand.BY_VISIT).isEmpty())
                .toList();
    }

    /** Why each rule that has failed did so, and the first failed point of each grid. */
    public List<String> failures() {
        Map<String, String> byName = new LinkedHashMap<>();
        failed().forEach(summary -> byName.putIfAbsent(nameOf(summary.rule()), requireNonNull(summary.failure())));
        return List.copyOf(byName.values());
    }

    /** The plan's own named rules that have failed. */
    public List<String> failedPlannedRules() {
        return failed().map(PooledResult::rule)
                .filter(rule -> rule instanceof RuleId.Named && workload.planned(rule))
                .map(RuleId::text)
                .toList();
    }

    private Stream<PooledResult> failed() {
        return workload.revisions().keySet().stream()
                .flatMap(revision -> workload.ids(revision).stream())
                .map(pooled::get)
                .filter(summary -> summary != null && summary.failure() != null);
    }

    private static String nameOf(RuleId rule) {
        return rule.base() instanceof RuleId.GridPoint point
                ? point.grid() + "#"
                : rule.base().text();
    }

    /** Worked out afresh at each call. */
    public EstimandResults estimands() {
        // The observed analysis fails only for its estimates by visit.
        return new EstimandResults(
                workload,
                plan().pooling(),
                Stream.concat(
                                Stream.ofNullable(observed.summary()),
                                pooled.values().stream().filter(this::stands))
                        .toList());
    }

    public List<ModelChecks.Check> checks() {
        return Stream.concat(fit.checks().checks().stream(), Stream.ofNullable(observed.zeroCheck()))
                .toList();
    }

    /** A failed rule's bootstrap goes with it. */
    private boolean stands(PooledResult summary) {
        PooledResult own = summary.rule() instanceof RuleId.Resampled sample ? pooled.get(sample.rule()) : summary;
        return own == null || own.failure() == null;
    }
}
