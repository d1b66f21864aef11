package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Side;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Labels;

/** Says what the planned rules show about one contrast. The estimand's own test decides if it has one, and otherwise the interval does. */
final class Verdict {
    /** More rules than this on one side of a verdict are counted, not named. */
    private static final int MOST_CLAUSES = 3;

    private final RuleText rules;
    private final Conclusion.Contrast contrast;
    private final Prose words;

    Verdict(Results results, Conclusion.Contrast contrast) {
        this.contrast = contrast;
        rules = new RuleText(results);
        String judge = Prose.ANSWER
                .with("test", new EstimandText(results, contrast.estimand()).testName())
                .say("judge");
        words = Prose.ANSWER
                .with("judge", judge)
                .with("Judge", judge.substring(0, 1).toUpperCase(Locale.ROOT) + judge.substring(1));
    }

    /**
     * @param compared false when the rules' agreement would show nothing, because none of them acts or some are still to come
     * @param continuing true when the words continue a sentence
     */
    String say(boolean compared, boolean continuing) {
        Map<String, List<RuleId>> byFinding = new LinkedHashMap<>();
        contrast.byRule()
                .forEach((rule, e) -> byFinding
                        .computeIfAbsent(finding(e), finding -> new ArrayList<>())
                        .add(rule));
        PooledEstimate first = contrast.byRule().values().iterator().next();
        String template = byFinding.size() > 1
                ? "verdict.depends"
                : !compared || contrast.byRule().size() == 1 || !first.hasVerdict()
                        ? "verdict.one"
                        : first.significant() ? "verdict.holds" : "verdict.never";
        Prose filled = words.with("finding", finding(first))
                .with("margin", first.hypothesis().only() != null)
                .with(
                        "findings",
                        byFinding.entrySet().stream()
                                .map(entry -> Map.of("finding", entry.getKey(), "rules", clauses(entry.getValue())))
                                .toList());
        // A test's name may start with a person's, which keeps its capital.
        String verdict = !continuing
                ? filled.say(template)
                : template.equals("verdict.one")
                        ? filled.say("verdict.continued")
                        : RuleText.uncapitalised(filled.say(template));
        List<RuleId> disagreeing = contrast.byRule().entrySet().stream()
                .filter(entry -> entry.getValue().testAndIntervalDisagree())
                .map(Map.Entry::getKey)
                .toList();
        return verdict
                + (disagreeing.isEmpty()
                        ? ""
                        : words.with("rules", clauses(disagreeing)).say("disagree"));
    }

    private String clauses(List<RuleId> some) {
        return some.size() > MOST_CLAUSES
                ? words.with("count", some.size())
                        .with("total", contrast.byRule().size())
                        .say("many")
                : some.stream().map(rules::clause).collect(Collectors.joining(" or "));
    }

    /** Says what the test or the interval shows and, unless it is of a rate ratio by visit, which arm that favours. */
    private String finding(PooledEstimate e) {
        Estimand estimand = contrast.estimand();
        String favoured = e.below() == (estimand.betterSide() == Side.LOWER)
                ? e.key().arm()
                : requireNonNull(e.key().versus());
        Prose own = words.with("null", Conclusion.nullValue(e.hypothesis()))
                .with("below", e.below())
                .with("significant", e.significant())
                .with("favoured", estimand.equals(Estimand.BY_VISIT) ? "" : Labels.named("arm", favoured));
        if (e.test() != null) {
            return own.say(e.hasVerdict() ? "test.verdict" : "test.none");
        }
        return own.say(
                !e.hasLimits()
                        ? "interval.none"
                        : e.hypothesis().only() != null
                                ? "interval.margin"
                                : e.significant() ? "interval.excludes" : "interval.includes");
    }
}
