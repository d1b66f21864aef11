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
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Side;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** What the planned rules say, in a sentence or two for each contrast. A rule that was added after the fit has no part in a conclusion. */
public final class Conclusion {

    /** More rules than this on one side of a verdict are counted, not named. */
    private static final int MOST_CLAUSES = 3;

    /** One contrast under the planned rules.
     *
     * @param summary what is estimated, such as "rate ratio of seizures over all 4 visits"
     */
    public record Contrast(Estimand estimand, EstimateKey key, String summary, Map<RuleId, PooledEstimate> byRule) {}

    private Conclusion() {}

    /** The contrasts that the conclusion rests on: the primary estimand's or, where it has no estimate, those of the last visit. */
    public static List<Contrast> leading(Results results) {
        List<Contrast> primary = results.workload()
                .primary()
                .map(estimand -> contrasts(results, results.estimands().rows(estimand)))
                .orElse(List.of());
        return primary.isEmpty() ? contrasts(results, results.byVisit(results.named())) : primary;
    }

    /** States the conclusion with its numbers. */
    public static List<String> of(Results results) {
        return withFailures(results, sentences(results, leading(results)));
    }

    /** States the conclusion without its numbers, to stand beside their table. */
    public static List<String> verdicts(Results results) {
        RuleText rules = new RuleText(results);
        return withFailures(
                results,
                leading(results).stream()
                        .map(contrast -> Prose.ANSWER
                                .with("pair", EstimandText.pair(contrast.key))
                                .with("verdict", RuleText.uncapitalised(verdict(rules, contrast)))
                                .say("short"))
                        .toList());
    }

    private static List<String> withFailures(Results results, List<String> sentences) {
        List<String> failed = results.failedPlannedRules();
        return Stream.concat(
                        sentences.stream(),
                        failed.isEmpty()
                                ? Stream.<String>empty()
                                : Stream.of(Prose.ANSWER
                                        .with("rules", String.join(", ", failed))
                                        .say("failed")))
                .toList();
    }

    /** States the conclusion from one estimand's rows, with a sentence for each pair of arms. */
    public static List<String> of(Results results, List<EstimandRow> rows) {
        return sentences(results, contrasts(results, rows));
    }

    private static List<Contrast> contrasts(Results results, List<EstimandRow> rows) {
        List<EstimandRow> planned = rows.stream()
                .filter(row -> row.leading()
                        && results.isHeadline(row.key())
                        && results.workload().planned(row.rule()))
                .toList();
        List<Contrast> contrasts = new ArrayList<>();
        for (List<EstimandRow> own : EstimandRow.groupedBy(EstimandRow::key, planned)) {
            Map<RuleId, PooledEstimate> byRule = new LinkedHashMap<>();
            own.forEach(row -> byRule.put(row.rule(), row.pooled()));
            if (byRule.values().stream().anyMatch(PooledEstimate::exists)) {
                Estimand estimand = own.get(0).estimand();
                contrasts.add(new Contrast(
                        estimand, own.get(0).key(), new EstimandText(results, estimand).summary(), byRule));
            }
        }
        return contrasts;
    }

    private static List<String> sentences(Results results, List<Contrast> contrasts) {
        RuleText rules = new RuleText(results);
        String level = results.level();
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
        return Prose.ANSWER
                .with("pair", EstimandText.pair(contrast.key))
                .with("summary", contrast.summary)
                .with(
                        "lowest",
                        quote(
                                lowest.getValue(),
                                level,
                                every ? Prose.ANSWER.say("every") : rules.clause(lowest.getKey())))
                .with("highest", varies ? quote(highest.getValue(), level, rules.clause(highest.getKey())) : "")
                .with("verdict", verdict(rules, contrast))
                .say("sentence");
    }

    private static String quote(PooledEstimate e, String level, String clause) {
        Interval interval = e.interval();
        return Prose.ANSWER
                .with("value", Numbers.brief(interval.value()))
                .with("level", level)
                .with("lower", Numbers.brief(interval.lower()))
                .with("upper", Numbers.brief(interval.upper()))
                .with("clause", clause)
                .say("quote");
    }

    private static String verdict(RuleText rules, Contrast contrast) {
        Map<String, List<String>> clauses = new LinkedHashMap<>();
        contrast.byRule.forEach(
                (rule, e) -> clauses.computeIfAbsent(position(e, contrast.estimand), finding -> new ArrayList<>())
                        .add(rules.clause(rule)));
        PooledEstimate first = contrast.byRule.values().iterator().next();
        return clauses.size() == 1
                ? Prose.ANSWER
                        .with("finding", clauses.keySet().iterator().next())
                        .with("margin", first.hypothesis().only() != null)
                        .say(
                                contrast.byRule.size() == 1 || !first.hasLimits()
                                        ? "verdict.one"
                                        : first.significant() ? "verdict.holds" : "verdict.never")
                : Prose.ANSWER
                        .with(
                                "findings",
                                clauses.entrySet().stream()
                                        .map(entry -> Map.of(
                                                "finding",
                                                entry.getKey(),
                                                "rules",
                                                entry.getValue().size() > MOST_CLAUSES
                                                        ? Prose.ANSWER
                                                                .with(
                                                                        "count",
                                                                        entry.getValue()
                                                                                .size())
                                                                .with("total", contrast.byRule.size())
                                                                .say("many")
                                                        : String.join(" or ", entry.getValue())))
                                        .toList())
                        .say("verdict.depends");
    }

    /** Says where an interval lies and, unless it is that of a rate ratio by visit, which arm that favours. */
    private static String position(PooledEstimate e, Estimand estimand) {
        boolean below = e.hypothesis().below(e.estimate());
        boolean margin = e.hypothesis().only() != null;
        String favoured = estimand.equals(Estimand.BY_VISIT)
                ? ""
                : Labels.named(
                        "arm",
                        below == (estimand.betterSide() == Side.LOWER)
                                ? e.key().arm()
                                : requireNonNull(e.key().versus()));
        return Prose.ANSWER
                .with("null", nullValue(e.hypothesis()))
                .with("below", below)
                .with("significant", e.significant())
                .with("favoured", favoured)
                .say(
                        !e.hasLimits()
                                ? "interval.none"
                                : margin
                                        ? "interval.margin"
                                        : e.significant() ? "interval.excludes" : "interval.includes");
    }

    /** Prints the null value without the rounding error that it gains on its way to the log scale and back. */
    public static String nullValue(Hypothesis hypothesis) {
        return new BigDecimal(hypothesis.nullValue())
                .round(new MathContext(12))
                .stripTrailingZeros()
                .toPlainString();
    }
}
