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
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Side;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** What the planned rules say, in a sentence or two for each contrast that leads. Nothing that was added later has a part in it. */
public final class Conclusion {
    public static final Prose WORDS = new Prose("answer");

    /** More rules than this on one side of a verdict are counted, not named. */
    private static final int MOST_CLAUSES = 3;

    /**
     * One contrast under the planned rules.
     *
     * @param summary such as "rate ratio of seizures over all 4 visits"
     * @param better null when the plan does not say
     */
    public record Contrast(
            EstimateKey key, String summary, @Nullable Side better, Map<RuleId, PooledEstimate> byRule) {}

    private Conclusion() {}

    /** The contrasts that the conclusion rests on: the primary estimand's or, where it has no estimate, those of the last visit. */
    public static List<Contrast> leading(Results results) {
        List<Contrast> primary = results.workload()
                .primary()
                .map(estimand -> contrasts(results, results.estimands(), estimand))
                .orElse(List.of());
        return primary.isEmpty() ? lastVisit(results) : primary;
    }

    /** The conclusion, with its numbers. */
    public static List<String> of(Results results) {
        return withFailures(results, sentences(results, leading(results)));
    }

    /** The same without numbers, to stand beside their table. */
    public static List<String> verdicts(Results results) {
        RuleText rules = new RuleText(results);
        return withFailures(
                results,
                leading(results).stream()
                        .map(contrast -> WORDS.say(
                                "short",
                                "pair",
                                EstimandText.pair(contrast.key),
                                "verdict",
                                RuleText.uncapitalised(verdict(rules, contrast))))
                        .toList());
    }

    private static List<String> withFailures(Results results, List<String> sentences) {
        List<String> failed = results.failedPlannedRules();
        return Stream.concat(
                        sentences.stream(),
                        failed.isEmpty()
                                ? Stream.<String>empty()
                                : Stream.of(WORDS.say("failed", "rules", String.join(", ", failed))))
                .toList();
    }

    /** For each of an estimand's pairs of arms, among all participants and by the leading method. */
    public static List<String> of(Results results, EstimandResults estimands, Estimand estimand) {
        return sentences(results, contrasts(results, estimands, estimand));
    }

    /** For each active arm, at the last visit. */
    public static List<String> byVisit(Results results) {
        return sentences(results, lastVisit(results));
    }

    private static List<Contrast> contrasts(Results results, EstimandResults estimands, Estimand estimand) {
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
                .map(entry -> new Contrast(entry.getKey(), summary, estimand.betterSide(), entry.getValue()))
                .toList();
    }

    private static List<Contrast> lastVisit(Results results) {
        InputSpec input = results.plan().input();
        String last = input.visits().get(input.visits().size() - 1);
        String summary = WORDS.say(
                "lastVisit",
                "events",
                input.events(),
                "several",
                input.visits().size() > 1,
                "label",
                last,
                "visit",
                Labels.named("visit", last));
        return ByVisit.byKey(results.named().stream()
                        .filter(named -> results.workload().planned(named.rule()))
                        .toList())
                .entrySet()
                .stream()
                .filter(entry -> last.equals(entry.getKey().visit()))
                .map(entry -> new Contrast(entry.getKey(), summary, null, entry.getValue()))
                .toList();
    }

    private static List<String> sentences(Results results, List<Contrast> contrasts) {
        RuleText rules = new RuleText(results);
        String level = Numbers.percent(results.plan().pooling().confidence());
        return contrasts.stream()
                .map(contrast -> sentence(rules, contrast, level))
                .toList();
    }

    private static String sentence(RuleText rules, Contrast contrast, String level) {
        List<Map.Entry<RuleId, PooledEstimate>> known = contrast.byRule.entrySet().stream()
                .filter(entry -> entry.getValue().exists())
                .toList();
        Comparator<Map.Entry<RuleId, PooledEstimate>> order =
                Comparator.comparingDouble(entry -> entry.getValue().estimate());
        Map.Entry<RuleId, PooledEstimate> lowest = Collections.min(known, order);
        Map.Entry<RuleId, PooledEstimate> highest = Collections.max(known, order);
        boolean varies = order.compare(lowest, highest) != 0;
        boolean every = !varies && known.size() > 1 && known.size() == contrast.byRule.size();
        return WORDS.say(
                "sentence",
                "pair",
                EstimandText.pair(contrast.key),
                "summary",
                contrast.summary,
                "lowest",
                quote(lowest.getValue(), level, every ? WORDS.say("every") : rules.clause(lowest.getKey())),
                "highest",
                varies ? quote(highest.getValue(), level, rules.clause(highest.getKey())) : "",
                "verdict",
                verdict(rules, contrast));
    }

    private static String quote(PooledEstimate e, String level, String clause) {
        Interval interval = e.interval();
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
                "clause",
                clause);
    }

    private static String verdict(RuleText rules, Contrast contrast) {
        Map<String, List<String>> clauses = new LinkedHashMap<>();
        contrast.byRule.forEach(
                (rule, e) -> clauses.computeIfAbsent(position(e, contrast.better), finding -> new ArrayList<>())
                        .add(rules.clause(rule)));
        PooledEstimate first = contrast.byRule.values().iterator().next();
        return clauses.size() == 1
                ? WORDS.say(
                        contrast.byRule.size() == 1 || !first.hasLimits()
                                ? "verdict.one"
                                : first.significant() ? "verdict.holds" : "verdict.never",
                        "finding",
                        clauses.keySet().iterator().next(),
                        "margin",
                        first.hypothesis().only() != null)
                : WORDS.say(
                        "verdict.depends",
                        "findings",
                        clauses.entrySet().stream()
                                .map(entry -> Map.of(
                                        "finding",
                                        entry.getKey(),
                                        "rules",
                                        entry.getValue().size() > MOST_CLAUSES
                                                ? WORDS.say(
                                                        "many",
                                                        "count",
                                                        entry.getValue().size(),
                                                        "total",
                                                        contrast.byRule.size())
                                                : String.join(" or ", entry.getValue())))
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
