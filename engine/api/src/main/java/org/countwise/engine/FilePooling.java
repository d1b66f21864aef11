package org.countwise.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.countwise.input.table.PostedAnalysis;
import org.countwise.output.prose.Warnings;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.work.NotConvergedException;
import org.countwise.statistics.pool.Pooler;
import org.countwise.statistics.pool.RubinRules;

/**
 * Rubin's rules on the rows of a file, for {@code countwise pool}. As in the service, an imputation with an empty
 * estimate is lost for all of its rule's arms and visits.
 */
public record FilePooling(List<Summary> summaries, List<String> warnings) {
    public static FilePooling of(String name, List<PostedAnalysis> rows, RubinRules rules) {
        Problems problems = new Problems();
        Map<String, Map<List<String>, TreeMap<Integer, PostedAnalysis>>> byRule = new LinkedHashMap<>();
        for (PostedAnalysis row : rows) {
            PostedAnalysis earlier = byRule.computeIfAbsent(row.rule(), rule -> new LinkedHashMap<>())
                    .computeIfAbsent(List.of(row.arm(), row.visit()), effect -> new TreeMap<>())
                    .put(row.imputation(), row);
            if (earlier != null) {
                problems.add(
                        "twice",
                        "",
                        () -> name + ", row " + row.row() + " repeats the rule, imputation, arm and visit of row "
                                + earlier.row() + ".");
            }
        }
        byRule.forEach((rule, effects) -> checkBalance(name, rule, effects, problems));
        problems.throwIfAny();
        List<Summary> summaries = new ArrayList<>();
        byRule.forEach((rule, effects) -> summaries.add(pool(rule, effects, rules, problems)));
        return new FilePooling(summaries, problems.warnings());
    }

    private static void checkBalance(
            String name, String rule, Map<List<String>, TreeMap<Integer, PostedAnalysis>> effects, Problems problems) {
        Set<Integer> all = effects.values().stream()
                .flatMap(rows -> rows.keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        if (all.size() < 2) {
            problems.add(
                    "",
                    name + " has only one imputation under rule " + Labels.quote(rule)
                            + ", and Rubin's rules need at least two.");
        }
        effects.forEach((effect, rows) -> all.stream()
                .filter(m -> !rows.containsKey(m))
                .findFirst()
                .ifPresent(m -> problems.add(
                        "gap",
                        "",
                        () -> name + " has no row for imputation " + m + " of rule " + Labels.quote(rule) + ", arm "
                                + Labels.quote(effect.get(0)) + " at visit " + Labels.quote(effect.get(1))
                                + ". If that analysis did not converge, give it a row with an empty estimate.")));
    }

    private static Summary pool(
            String rule,
            Map<List<String>, TreeMap<Integer, PostedAnalysis>> effects,
            RubinRules rules,
            Problems problems) {
        RuleId id = new RuleId.Named(rule);
        List<Analysis> analyses = effects.values().iterator().next().keySet().stream()
                .map(m -> new Analysis(
                        id,
                        m,
                        effects.values().stream()
                                .map(rows -> requireNonNull(rows.get(m)))
                                // The file does not name the reference arm.
                                .map(row -> new Estimate(
                                        EstimateKey.rateRatio(row.arm(), "", row.visit()),
                                        row.estimate(),
                                        row.variance()))
                                .toList(),
                        null))
                .toList();
        Summary summary = new Pooler(
                        new PoolingSpec(
                                Double.isInfinite(rules.completeDataDf())
                                        ? PoolingSpec.DegreesOfFreedom.RUBIN
                                        : PoolingSpec.DegreesOfFreedom.BARNARD_RUBIN,
                                rules.confidence(),
                                rules.completeDataDf(),
                                null,
                                null),
                        Double.NaN,
                        List.of(),
                        null)
                .pool(id, analyses);
        if (summary.failure() != null) {
            throw new NotConvergedException(summary.failure());
        }
        Warnings.lost(summary).ifPresent(problems::warn);
        Warnings.unsettled(summary).forEach(problems::warn);
        return summary;
    }
}
