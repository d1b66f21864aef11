package org.countwise.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.countwise.input.table.PostedAnalysis;
import org.countwise.output.prose.Warnings;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.statistics.pool.Pooler;
import org.countwise.statistics.pool.RubinRules;
import org.countwise.statistics.work.NotConvergedException;

/**
 * Pools the rows of a file by Rubin's rules, for {@code countwise pool}. As in the service, an imputation with an empty estimate is left out
 * for all of its rule's arms and visits.
 */
public record FilePooling(List<PooledResult> summaries, List<String> warnings) {
    public static FilePooling of(String name, List<PostedAnalysis> rows, RubinRules rules) {
        Problems problems = new Problems();
        List<PooledResult> summaries = new ArrayList<>();
        byRule(name, rows, false).forEach((rule, effects) -> summaries.add(pool(rule, effects, rules, problems)));
        return new FilePooling(summaries, problems.warnings());
    }

    /** Pools a file that has a column of terms. Each term is pooled separately, and is returned as a contrast whose arm is the term's name. */
    public static FilePooling ofTerms(String name, List<PostedAnalysis> rows, RubinRules rules) {
        Problems problems = new Problems();
        List<PooledResult> summaries = new ArrayList<>();
        byRule(name, rows, true)
                .forEach((rule, terms) -> summaries.add(new PooledResult(
                        new RuleId.Named(rule),
                        terms.values().stream()
                                .map(term -> poolTerm(rule, term.values(), rules, problems))
                                .toList())));
        return new FilePooling(summaries, problems.warnings());
    }

    private static PooledEstimate poolTerm(
            String rule, Collection<PostedAnalysis> rows, RubinRules rules, Problems problems) {
        EstimateKey key = new EstimateKey("", "", rows.iterator().next().arm(), "", "");
        PooledEstimate pooled = rules.pool(
                rows.stream()
                        .map(row -> new Estimate(key, row.estimate(), row.variance()))
                        .toList(),
                Hypothesis.noEffect(Scale.IDENTITY));
        long lost = rows.stream().filter(PostedAnalysis::lost).count();
        if (lost > 0) {
            problems.warn(lost + " of the " + rows.size() + " analyses under rule " + Labels.quote(rule)
                    + " have no estimate of " + Labels.quote(key.arm())
                    + (pooled.hasLimits() ? ", and are left out." : ". At most 5% may lack one, so its row is empty."));
        }
        return pooled;
    }

    /** Groups the rows by rule, then by arm and visit, then by imputation. */
    private static Map<String, Map<List<String>, TreeMap<Integer, PostedAnalysis>>> byRule(
            String name, List<PostedAnalysis> rows, boolean terms) {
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
                        () -> name + ", row " + row.row() + " repeats the rule, imputation"
                                + (terms ? " and term" : ", arm and visit") + " of row " + earlier.row() + ".");
            }
        }
        byRule.forEach((rule, effects) -> checkBalance(name, rule, effects, terms, problems));
        problems.throwIfAny();
        return byRule;
    }

    private static void checkBalance(
            String name,
            String rule,
            Map<List<String>, TreeMap<Integer, PostedAnalysis>> effects,
            boolean terms,
            Problems problems) {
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
                        () -> name + " has no row for imputation " + m + " of rule " + Labels.quote(rule)
                                + (terms ? ", term " : ", arm ") + Labels.quote(effect.get(0))
                                + (terms ? "" : " at visit " + Labels.quote(effect.get(1)))
                                + ". If that analysis did not converge, give it a row with an empty estimate.")));
    }

    private static PooledResult pool(
            String rule,
            Map<List<String>, TreeMap<Integer, PostedAnalysis>> effects,
            RubinRules rules,
            Problems problems) {
        RuleId id = new RuleId.Named(rule);
        List<Analysis> analyses = effects.values().iterator().next().keySet().stream()
                .map(m -> new Analysis(
                        id,
                        m,
                        ByVisit.allOrNone(effects.values().stream()
                                .map(rows -> requireNonNull(rows.get(m)))
                                // The file does not name the reference arm.
                                .map(row -> new Estimate(
                                        ByVisit.ratioKey(row.arm(), "", row.visit()), row.estimate(), row.variance()))
                                .toList())))
                .toList();
        PooledResult summary = new Pooler(
                        new PoolingSpec(
                                Double.isInfinite(rules.completeDataDf())
                                        ? PoolingSpec.DegreesOfFreedom.RUBIN
                                        : PoolingSpec.DegreesOfFreedom.BARNARD_RUBIN,
                                rules.confidence(),
                                rules.completeDataDf(),
                                PoolingSpec.DEFAULT.variance(),
                                null),
                        Double.NaN,
                        List.of())
                .pool(id, analyses);
        if (summary.failure() != null) {
            throw new NotConvergedException(summary.failure());
        }
        Warnings.lost(summary).ifPresent(problems::warn);
        Warnings.unsettled(summary).forEach(problems::warn);
        return summary;
    }
}
