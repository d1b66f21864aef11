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
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.InteractionTest;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.statistics.pool.VarianceMethod;
import org.jspecify.annotations.Nullable;

/** The estimands' results so far, gathered from the scenarios' summaries and put in the order in which they are reported. */
public final class EstimandResults {

    private final Workload workload;
    private final PoolingSpec pooling;
    private final ArmSizes sizes;
    private final VarianceMethod.Evidence evidence;
    /** The keys of the contrasts, by estimand and then by subgroup. */
    private final Map<String, Map<String, Set<EstimateKey>>> keys = new HashMap<>();

    private final Map<RuleId, Map<EstimateKey, Interval>> arms = new HashMap<>();
    private final Map<RuleId, List<InteractionTest>> interactions = new HashMap<>();
    private final List<RuleId> rules;

    public EstimandResults(Workload workload, PoolingSpec pooling, ArmSizes sizes, List<PooledResult> summaries) {
        this.sizes = sizes;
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
            interactions
                    .computeIfAbsent(summary.rule().base(), rule -> new ArrayList<>())
                    .addAll(summary.interactions());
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
                for (EstimateKey key : pairs) {
                    BiConsumer<PoolingSpec.@Nullable Variance, PooledEstimate> add =
                            (method, pooled) -> rows.add(row(estimand, rule, method, pooled));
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

    /** Puts the arms' own values beside a contrast. A grid point has none, but its participants are counted. */
    public EstimandRow row(
            Estimand estimand, RuleId rule, PoolingSpec.@Nullable Variance method, PooledEstimate pooled) {
        EstimateKey key = pooled.key();
        Keyed estimator = estimand.estimator() == EstimatorChoice.ANALYSIS_MODEL
                ? sizes.analysis().model()
                : estimand.estimator();
        return new EstimandRow(
                estimand,
                estimator.key(),
                rule,
                method,
                method == leading(),
                postHoc(estimand, rule),
                pooled,
                arm(estimand, rule, key.subgroup(), key.arm()),
                arm(estimand, rule, key.subgroup(), requireNonNull(key.versus())));
    }

    /** True when the estimand or the rule was added after the fit. */
    public boolean postHoc(Estimand estimand, RuleId rule) {
        return !workload.planned(estimand) || !workload.planned(rule);
    }

    /** An estimand's tests of interaction under one rule. It has them only when its subgroups come from an interaction model. */
    public List<InteractionTest> interactions(Estimand estimand, RuleId rule) {
        return interactions.getOrDefault(rule, List.of()).stream()
                .filter(test -> test.estimand().equals(estimand.name()))
                .toList();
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

    /** True when the arms' own values of this estimand have been pooled under a rule. */
    public boolean hasArms(Estimand estimand, RuleId rule) {
        return arms.getOrDefault(rule, Map.of()).keySet().stream().anyMatch(key -> key.isOf(estimand));
    }

    /** An arm's own value. The subgroup is empty for all participants. */
    public ArmResult arm(Estimand estimand, RuleId rule, String subgroup, String arm) {
        EstimateKey key = new EstimateKey(estimand.name(), subgroup, arm, null, "");
        return new ArmResult(
                arms.getOrDefault(rule, Map.of()).getOrDefault(key, ArmResult.NO_VALUE),
                () -> sizes.of(estimand, rule, key));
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
