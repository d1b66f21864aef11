package org.countwise.output.results;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.ObservedResults;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;

/** An analysis with whatever has been pooled so far. Every file, table and sentence is made from it.
 *
 * @param workload what was asked for
 * @param pooled the summaries so far, by scenario
 * @param imputed the named rules whose completed datasets are all there
 * @param seconds how long each stage after the fit took
 */
public record Results(
        FittedModel fit,
        ObservedResults observed,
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

    /** The confidence level as it is printed, such as "95%". */
    public String level() {
        return Numbers.percent(plan().pooling().confidence());
    }

    /** A rule's name in the plan and the files, marked when the rule was added after the fit. */
    public String name(RuleId rule) {
        return rule.text() + (workload.planned(rule) ? "" : " (post hoc)");
    }

    /** True for a contrast that conclusions speak of: one among all participants and, if it belongs to a visit, at the last visit. */
    public boolean isHeadline(EstimateKey key) {
        return key.subgroup().isEmpty()
                && (key.visit().isEmpty() || key.visit().equals(trial().visits().get(trial().visitCount() - 1)));
    }

    /** The results of the named rules whose estimates by visit are pooled. */
    public List<PooledResult> named() {
        return summaries(rules().stream().map(Rule::id))
                .filter(summary -> summary.failure() == null
                        && !summary.contrasts(Estimand.BY_VISIT).isEmpty())
                .toList();
    }

    /** The observed analysis by visit, then the named rules. */
    public List<PooledResult> reported() {
        return Stream.concat(
                        Stream.ofNullable(observed.summary())
                                .filter(summary -> !ByVisit.ratios(summary).isEmpty()),
                        named().stream())
                .toList();
    }

    /** The rate ratios by visit in these results, as rows like any other estimand's. */
    public List<EstimandRow> byVisit(List<PooledResult> summaries) {
        return EstimandRow.byVisit(summaries, workload::planned);
    }

    /** The grids whose points have all been pooled without a failure. */
    public List<Grid> pooledGrids() {
        return workload.grids().stream()
                .filter(grid -> summaries(grid.ids().stream())
                                .filter(summary -> summary.failure() == null)
                                .count()
                        == grid.size())
                .toList();
    }

    /** The points of a grid that have estimates by visit. They are the points of {@link Grid#flat}, or none. */
    public static List<RuleId> pointsByVisit(Grid grid) {
        List<RuleId> ids = grid.ids();
        return IntStream.range(0, ids.size())
                .filter(k -> grid.point(k).referenceMultiplier() == 1)
                .mapToObj(ids::get)
                .toList();
    }

    /** Every scenario's result so far, failed or not, in the order in which they were asked for. */
    public Stream<PooledResult> summaries() {
        return summaries(workload.revisions().keySet().stream().flatMap(revision -> workload.ids(revision).stream()));
    }

    private Stream<PooledResult> summaries(Stream<RuleId> ids) {
        return ids.flatMap(id -> Stream.ofNullable(pooled.get(id)));
    }

    /** The cause of each named rule's failure, and of the first failure in each grid. */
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

    /** The scenarios that were asked for and have no result yet. The rest of a failed rule or grid will never have one, and is not among them. */
    public List<RuleId> pending() {
        Set<String> failed = failed().map(summary -> nameOf(summary.rule())).collect(Collectors.toSet());
        return workload.revisions().keySet().stream()
                .flatMap(revision -> workload.ids(revision).stream())
                .filter(id -> !pooled.containsKey(id) && !failed.contains(nameOf(id)))
                // The user's own analyses by visit may never be posted.
                .filter(id -> !(workload.external() && workload.byVisit(id)))
                .toList();
    }

    /** The plan's own named rules that have no result yet. */
    public List<String> pendingPlannedRules() {
        return pending().stream()
                .filter(rule -> rule instanceof RuleId.Named && workload.planned(rule))
                .map(RuleId::text)
                .toList();
    }

    private Stream<PooledResult> failed() {
        return summaries().filter(summary -> summary.failure() != null);
    }

    private static String nameOf(RuleId rule) {
        return rule.base() instanceof RuleId.GridPoint point
                ? point.grid() + "#"
                : rule.base().text();
    }

    /** Gathers the estimands' results. Each call does the work again, so keep what it returns. */
    public EstimandResults estimands() {
        // A failure of the observed analysis concerns only its estimates by visit, so its estimands are kept.
        return new EstimandResults(
                workload,
                plan().pooling(),
                new ArmSizes(trial(), plan().analysis()),
                Stream.concat(
                                Stream.ofNullable(observed.summary()),
                                pooled.values().stream().filter(this::stands))
                        .toList());
    }

    public List<ModelChecks.Check> checks() {
        return Stream.concat(fit.checks().checks().stream(), Stream.ofNullable(observed.zeroCheck()))
                .toList();
    }

    /** False for a rule that has failed, and for that rule's bootstrap. */
    private boolean stands(PooledResult summary) {
        PooledResult own = summary.rule() instanceof RuleId.Resampled sample ? pooled.get(sample.rule()) : summary;
        return own == null || own.failure() == null;
    }
}
