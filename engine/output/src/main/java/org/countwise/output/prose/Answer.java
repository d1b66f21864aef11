package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** What the rules say, in a sentence or two for each contrast that leads the report. */
public final class Answer {
    public static final Prose WORDS = new Prose("answer");

    private Answer() {}

    /** For each active arm, at the last visit. */
    public static List<String> of(Plan plan, List<Summary> summaries) {
        List<String> visits = plan.input().visits();
        String level = Numbers.percent(plan.pooling().confidence());
        List<String> sentences = new ArrayList<>();
        Summary.byKey(summaries).forEach((key, byRule) -> {
            if (visits.get(visits.size() - 1).equals(key.visit())) {
                sentences.add(sentence(key, byRule, visits.size() > 1, level));
            }
        });
        return sentences;
    }

    private static String sentence(
            EstimateKey key, Map<RuleId, PooledEstimate> byRule, boolean lastOfMany, String level) {
        Comparator<Map.Entry<RuleId, PooledEstimate>> order =
                Comparator.comparingDouble(entry -> entry.getValue().estimate());
        Map.Entry<RuleId, PooledEstimate> lowest = Collections.min(byRule.entrySet(), order);
        Map.Entry<RuleId, PooledEstimate> highest = Collections.max(byRule.entrySet(), order);
        return WORDS.say(
                "sentence",
                "lastVisit",
                lastOfMany ? key.visitLabel() : "",
                "visit",
                Labels.named("visit", key.visitLabel()),
                "arm",
                Labels.named("arm", key.arm()),
                "versus",
                Labels.named("arm", requireNonNull(key.versus())),
                "lowest",
                quote(lowest, level),
                "highest",
                order.compare(lowest, highest) == 0 ? "" : quote(highest, level),
                "several",
                byRule.size() > 1,
                "verdict",
                verdict(byRule));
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

    private static String verdict(Map<RuleId, PooledEstimate> byRule) {
        Map<String, List<String>> rules = new LinkedHashMap<>();
        byRule.forEach((rule, e) -> rules.computeIfAbsent(
                        WORDS.say(
                                !e.significant()
                                        ? "interval.includes"
                                        : e.estimate() < 0 ? "interval.below" : "interval.above"),
                        finding -> new ArrayList<>())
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
}
