package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Side;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** What the planned rules say, in a sentence or two for each contrast that leads. Nothing that was added later has a part in it. */
public final class Answer {
    public static final Prose WORDS = new Prose("answer");

    private Answer() {}

    /** The conclusion: that of the primary estimand or, where it has no estimate, that of the last visit. */
    public static List<String> of(Results results) {
        List<String> primary = results.workload()
                .primary()
                .map(estimand -> of(results, results.estimands(), estimand))
                .orElse(List.of());
        List<String> failed = results.failedPlannedRules();
        return Stream.concat(
                        (primary.isEmpty() ? byVisit(results) : primary).stream(),
                        failed.isEmpty()
                                ? Stream.<String>empty()
                                : Stream.of(WORDS.say("failed", "rules", String.join(", ", failed))))
                .toList();
    }

    /** For each of an estimand's pairs of arms, among all participants and by the leading method. */
    public static List<String> of(Results results, EstimandResults estimands, Estimand estimand) {
        Map<EstimateKey, Map<RuleId, PooledEstimate>> byKey = new LinkedHashMap<>();
        estimands.rows(estimand).stream()
                .filter(row -> row.method() == estimands.leading()
                        && row.key().subgroup().isEmpty()
                        && results.workload().planned(row.rule()))
                .forEach(row -> byKey.computeIfAbsent(row.key(), key -> new LinkedHashMap<>())
                        .put(row.rule(), row.pooled()));
        String summary = new EstimandText(results, estimand).summary();
        return byKey.entrySet().stream()
                .filter(entry -> entry.getValue().values().stream().anyMatch(PooledEstimate::exists))
                .map(entry -> WORDS.say(
                        "estimand",
                        "pair",
                        EstimandText.pair(entry.getKey()),
                        "summary",
                        summary,
                        "finding",
                        finding(results.plan(), entry.getValue(), estimand.betterSide())))
                .toList();
    }

    /** For each active arm, at the last visit. */
    public static List<String> byVisit(Results results) {
        List<String> visits = results.plan().input().visits();
        return Summary.byKey(results.named().stream()
                        .filter(summary -> results.workload().planned(summary.rule()))
                        .toList())
                .entrySet()
                .stream()
                .filter(entry ->
                        visits.get(visits.size() - 1).equals(entry.getKey().visit()))
                .map(entry -> WORDS.say(
                        "sentence",
                        "lastVisit",
                        visits.size() > 1 ? entry.getKey().visitLabel() : "",
                        "visit",
                        Labels.named("visit", entry.getKey().visitLabel()),
                        "arm",
                        Labels.named("arm", entry.getKey().arm()),
                        "versus",
                        Labels.named("arm", requireNonNull(entry.getKey().versus())),
                        "finding",
                        finding(results.plan(), entry.getValue(), null)))
                .toList();
    }

    private static String finding(Plan plan, Map<RuleId, PooledEstimate> byRule, @Nullable Side better) {
        String level = Numbers.percent(plan.pooling().confidence());
        List<Map.Entry<RuleId, PooledEstimate>> known = byRule.entrySet().stream()
                .filter(entry -> entry.getValue().exists())
                .toList();
        Comparator<Map.Entry<RuleId, PooledEstimate>> order =
                Comparator.comparingDouble(entry -> entry.getValue().estimate());
        Map.Entry<RuleId, PooledEstimate> lowest = Collections.min(known, order);
        Map.Entry<RuleId, PooledEstimate> highest = Collections.max(known, order);
        return WORDS.say(
                "finding",
                "lowest",
                quote(lowest, level),
                "highest",
                order.compare(lowest, highest) == 0 ? "" : quote(highest, level),
                "several",
                known.size() > 1 && known.size() == byRule.size(),
                "verdict",
                verdict(byRule, better));
    }

    private static String quote(Map.Entry<RuleId, PooledEstimate> entry, String level) {
        Interval interval = entry.getValue().interval();
        return WORDS.say(
                "quote",
                "value",
                Numbers.brief(interval.value()),
                "level",
                level,
                "lower",
                Numbers.brief(interval.lower()),
                "upper",
                Numbers.brief(interval.upper()),
                "rule",
                entry.getKey().text());
    }

    private static String verdict(Map<RuleId, PooledEstimate> byRule, @Nullable Side better) {
        Map<String, List<String>> rules = new LinkedHashMap<>();
        byRule.forEach((rule, e) -> rules.computeIfAbsent(position(e, better), finding -> new ArrayList<>())
                .add(rule.text()));
        return rules.size() == 1
                ? WORDS.say("verdict.same", "finding", rules.keySet().iterator().next(), "several", byRule.size() > 1)
                : WORDS.say(
                        "verdict.depends",
                        "findings",
                        rules.entrySet().stream()
                                .map(entry ->
                                        Map.of("finding", entry.getKey(), "rules", String.join(", ", entry.getValue())))
                                .toList());
    }

    /** Where an interval lies, and whom that favours when it is known which side is better. */
    private static String position(PooledEstimate e, @Nullable Side better) {
        boolean below = e.hypothesis().below(e.estimate());
        boolean margin = e.hypothesis().only() != null;
        String favoured = better == null
                ? ""
                : Labels.named(
                        "arm",
                        below == (better == Side.LOWER)
                                ? e.key().arm()
                                : requireNonNull(e.key().versus()));
        return WORDS.say(
                !e.hasLimits()
                        ? "interval.none"
                        : margin ? "interval.margin" : e.significant() ? "interval.excludes" : "interval.includes",
                "null",
                nullValue(e.hypothesis()),
                "below",
                below,
                "significant",
                e.significant(),
                "favoured",
                favoured);
    }

    /** Without the error of the way to the log scale and back. */
    public static String nullValue(Hypothesis hypothesis) {
        return new BigDecimal(hypothesis.nullValue())
                .round(new MathContext(12))
                .stripTrailingZeros()
                .toPlainString();
    }
}
