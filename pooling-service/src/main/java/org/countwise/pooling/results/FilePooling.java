package org.countwise.pooling.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.countwise.pooling.rubin.Pooler;
import org.countwise.pooling.rubin.RubinRules;
import org.countwise.pooling.rubin.Stability;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.work.NotConvergedException;

/**
 * Rubin's rules on the rows of a file, for {@code countwise pool}. As in the service, an imputation with an empty
 * estimate is lost for all of its rule's arms and visits.
 */
public record FilePooling(List<RubinSummary> summaries, List<String> warnings) {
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
        List<RubinSummary> summaries = new ArrayList<>();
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

    private static RubinSummary pool(
            String rule,
            Map<List<String>, TreeMap<Integer, PostedAnalysis>> effects,
            RubinRules rules,
            Problems problems) {
        Set<Integer> lost = effects.values().stream()
                .flatMap(rows -> rows.values().stream())
                .filter(PostedAnalysis::lost)
                .map(PostedAnalysis::imputation)
                .collect(Collectors.toSet());
        int total = effects.values().iterator().next().size();
        Optional<String> failure = Pooler.failure(rule, lost.size(), total);
        if (failure.isPresent()) {
            throw new NotConvergedException(failure.get());
        }
        if (!lost.isEmpty()) {
            problems.warn(Pooler.lossWarning(rule, lost.size(), total));
        }
        List<RubinSummary.Effect> pooled = new ArrayList<>();
        effects.forEach((effect, rows) -> {
            List<PostedAnalysis> kept = rows.values().stream()
                    .filter(row -> !lost.contains(row.imputation()))
                    .toList();
            pooled.add(rules.pool(
                    effect.get(0),
                    effect.get(1),
                    kept.stream().mapToDouble(PostedAnalysis::estimate).toArray(),
                    kept.stream().mapToDouble(PostedAnalysis::variance).toArray()));
        });
        pooled.forEach(effect -> Stability.warning(rule, effect).ifPresent(problems::warn));
        return new RubinSummary("", 1, rule, null, lost.size(), null, pooled, List.of(), null);
    }
}
