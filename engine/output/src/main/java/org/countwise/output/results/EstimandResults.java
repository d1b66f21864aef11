package org.countwise.output.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.statistics.pool.VarianceMethod;
import org.jspecify.annotations.Nullable;

/** The estimands' results so far, gathered from the scenarios' summaries and put in the order in which they are reported. */
public final class EstimandResults {

    private final Workload workload;
    private final PoolingSpec pooling;
    private final VarianceMethod.Evidence evidence;
    /** The keys of the contrasts, by estimand and then by subgroup. */
    private final Map<String, Map<String, Set<EstimateKey>>> keys = new HashMap<>();

    private final Map<RuleId, Map<EstimateKey, Interval>> arms = new HashMap<>();
    private final List<RuleId> rules;

    public EstimandResults(Workload workload, PoolingSpec pooling, List<PooledResult> summaries) {
        this.workload = workload;
        this.pooling = pooling;
        evidence = VarianceMethod.Evidence.of(summaries);
        for (PooledResult summary : summaries) {
            summary.contrasts().stream()
                    .map(PooledEstimate::key)
                    .forEach(key -> keys.computeIfAbsent(key.estimand(), name -> new LinkedHashMap<>())
                            .computeIfAbsent(key.subgroup(), name -> new LinkedHashSet<>())
                            .add(key));
            summary.arms()
                    .forEach(arm -> arms.computeIfAbsent(summary.rule().base(), rule -> new HashMap<>())
                            .put(arm.key(), arm.interval()));
        }
        rules = Stream.concat(
                        Stream.of(RuleId.observed()), workload.rules().stream().map(Rule::id))
                .toList();
    }

    /** Every row of {@code estimands.csv}, in the order of estimand, subgroup, rule, pair of arms and method. */
    public List<EstimandRow> rows() {
        return workload.estimands().stream()
                .flatMap(estimand -> rows(estimand).stream())
                .toList();
    }

    public List<EstimandRow> rows(Estimand estimand) {
        List<EstimandRow> rows = new ArrayList<>();
        for (Set<EstimateKey> pairs : groups(estimand).values()) {
            for (RuleId rule : rules) {
                boolean postHoc = !workload.planned(estimand) || !workload.planned(rule);
                for (EstimateKey key : pairs) {
                    Interval arm = arm(rule, key, key.arm()).orElse(EstimandRow.NO_VALUE);
                    Interval versus =
                            arm(rule, key, requireNonNull(key.versus())).orElse(EstimandRow.NO_VALUE);
                    BiConsumer<PoolingSpec.@Nullable Variance, PooledEstimate> add = (method, pooled) -> rows.add(
                            new EstimandRow(estimand, rule, method, method == leading(), postHoc, pooled, arm, versus));
                    if (rule.equals(RuleId.observed())) {
                        evidence.imputed(rule, key).ifPresent(pooled -> add.accept(null, pooled));
                    } else {
                        for (PoolingSpec.Variance method : pooling.variance()) {
                            estimate(rule, key, method).ifPresent(pooled -> add.accept(method, pooled));
                        }
                    }
                }
            }
        }
        return rows;
    }

    /** The contrasts of each subgroup, all participants first. */
    public Map<String, Set<EstimateKey>> groups(Estimand estimand) {
        return keys.getOrDefault(estimand.name(), Map.of());
    }

    /** The observed analysis, then the named rules. */
    public List<RuleId> rules() {
        return rules;
    }

    public Optional<PooledEstimate> estimate(RuleId rule, EstimateKey key, PoolingSpec.Variance method) {
        return VarianceMethod.of(method, pooling.confidence()).estimate(rule, key, evidence);
    }

    /** An arm's own value, in the estimand and the subgroup of a contrast. */
    public Optional<Interval> arm(RuleId rule, EstimateKey contrast, String arm) {
        return Optional.ofNullable(arms.getOrDefault(rule, Map.of())
                .get(new EstimateKey(contrast.estimand(), contrast.subgroup(), arm, null, "")));
    }

    /** The estimands' tipping surfaces that are fully pooled, in the order of grid, subgroup, pair of arms and method. */
    public List<TippingSurface> surfaces() {
        List<TippingSurface> surfaces = new ArrayList<>();
        for (Grid grid : workload.grids()) {
            List<RuleId> ids = grid.ids();
            workload.estimandOf(grid)
                    .ifPresent(estimand -> groups(estimand)
                            .values()
                            .forEach(pairs ->
                                    surfaces.addAll(surfaces(grid, ids, estimand, pairs, pooling.variance()))));
        }
        return surfaces;
    }

    /** A surface for each contrast and method that has an estimate under each of {@code ids}, the grid's points. The first method leads. */
    List<TippingSurface> surfaces(
            Grid grid,
            List<RuleId> ids,
            Estimand estimand,
            Collection<EstimateKey> contrasts,
            List<PoolingSpec.Variance> methods) {
        List<TippingSurface> surfaces = new ArrayList<>();
        for (EstimateKey key : contrasts) {
            for (PoolingSpec.Variance method : methods) {
                List<PooledEstimate> points = ids.stream()
                        .flatMap(id -> estimate(id, key, method).stream())
                        .toList();
                if (points.size() == grid.size()) {
                    surfaces.add(new TippingSurface(
                            grid, estimand, method, method == methods.get(0), !workload.planned(ids.get(0)), points));
                }
            }
        }
        return surfaces;
    }

    /** The variance method on which the conclusions rest, which is the plan's first. */
    public PoolingSpec.Variance leading() {
        return pooling.variance().get(0);
    }
}
