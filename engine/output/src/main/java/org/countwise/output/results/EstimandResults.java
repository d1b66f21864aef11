package org.countwise.output.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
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
    private static final Interval NONE = new Interval(Double.NaN, Double.NaN, Double.NaN);

    private final Workload workload;
    private final PoolingSpec pooling;
    private final VarianceMethod.Evidence evidence;
    /** By estimand, then subgroup. */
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

    /** By estimand, subgroup, rule, pair of arms and method. */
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
                    BiConsumer<PoolingSpec.@Nullable Variance, PooledEstimate> add =
                            (method, pooled) -> rows.add(new EstimandRow(
                                    estimand,
                                    rule,
                                    method,
                                    postHoc,
                                    pooled,
                                    arm(rule, key, key.arm()).orElse(NONE),
                                    arm(rule, key, requireNonNull(key.versus())).orElse(NONE)));
                    if (rule.equals(RuleId.observed())) {
                        evidence.imputed(rule, key).ifPresent(pooled -> add.accept(null, pooled));
                    } else {
                        pooling.variance()
                                .forEach(method ->
                                        estimate(rule, key, method).ifPresent(pooled -> add.accept(method, pooled)));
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

    /** Those that are whole, by grid, subgroup, pair of arms and method. */
    public List<TippingSurface> surfaces() {
        List<TippingSurface> surfaces = new ArrayList<>();
        for (Grid grid : workload.grids()) {
            List<RuleId> ids = grid.ids();
            workload.estimandOf(grid)
                    .ifPresent(estimand -> groups(estimand).values().stream()
                            .flatMap(Set::stream)
                            .forEach(key -> {
                                for (PoolingSpec.Variance method : pooling.variance()) {
                                    List<PooledEstimate> points = ids.stream()
                                            .flatMap(id -> estimate(id, key, method).stream())
                                            .toList();
                                    if (points.size() == ids.size()) {
                                        surfaces.add(new TippingSurface(
                                                grid, estimand, method, !workload.planned(ids.get(0)), points));
                                    }
                                }
                            }));
        }
        return surfaces;
    }

    /** The method that leads the table and the report. */
    public PoolingSpec.Variance leading() {
        return pooling.variance().get(0);
    }
}
