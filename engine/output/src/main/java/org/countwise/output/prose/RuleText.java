package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** Describes the rules in words that need no knowledge of the plan. */
public final class RuleText {

    private final String reference;
    private final InputSpec input;
    private final Map<RuleId, Rule> rules = new HashMap<>();

    public RuleText(Results results) {
        this(Narrative.of(results));
    }

    public RuleText(Narrative narrative) {
        reference = Labels.named("arm", narrative.arms().get(0));
        input = narrative.plan().input();
        narrative.workload().rules().forEach(rule -> rules.put(rule.id(), rule));
    }

    /** Describes a rule for a table, such as "The whole effect is lost (jump to reference)". */
    public String label(RuleId id) {
        return id.equals(RuleId.observed()) ? Prose.RULES.say("observed.label") : label(requireNonNull(rules.get(id)));
    }

    /** Describes a rule at the end of a sentence, such as "if the whole effect is lost". */
    String clause(RuleId id) {
        Rule rule = requireNonNull(rules.get(id));
        return rule.nested().isEmpty()
                ? plain(rule, "clause")
                : Prose.RULES
                        .with("column", rule.chooser())
                        .with("name", id.text())
                        .say("by.clause");
    }

    private String label(Rule rule) {
        return Prose.RULES
                .with("text", plain(rule, "label"))
                .with("column", rule.chooser())
                .with(
                        "groups",
                        rule.nested().entrySet().stream()
                                .map(group -> Map.of(
                                        "value",
                                        Labels.quote(group.getKey()),
                                        "label",
                                        uncapitalised(label(group.getValue()))))
                                .toList())
                .say("by.label");
    }

    static String uncapitalised(String text) {
        return text.substring(0, 1).toLowerCase(Locale.ROOT) + text.substring(1);
    }

    private String plain(Rule rule, String form) {
        List<Double> omega = requireNonNullElse(rule.omega(), PerVisit.all(0)).values();
        String kind = rule.strategy() != null
                ? rule.strategy().key()
                : rule.reference() != null && !omega.equals(List.of(0.0))
                        ? "toward"
                        : omega.size() > 1
                                ? "shares"
                                : omega.get(0) == 0 ? "continues" : omega.get(0) == 1 ? "jump" : "share";
        return Prose.RULES
                .with(
                        "text",
                        Prose.RULES
                                .with(
                                        "reference",
                                        rule.reference() == null ? reference : Labels.named("arm", rule.reference()))
                                .with(
                                        "rate",
                                        rule.rate() == null
                                                ? ""
                                                : Numbers.brief(rule.rate() * input.rateScale()) + " "
                                                        + input.rateWords())
                                .with(
                                        "share",
                                        omega.stream()
                                                .map(share -> Numbers.rounded(100 * share) + "%")
                                                .collect(Collectors.joining(", ")))
                                .say(kind + "." + form))
                .with(
                        "multipliers",
                        rule.rateMultiplier().entrySet().stream()
                                .map(entry -> Map.of(
                                        "arm",
                                        Labels.named("arm", entry.getKey()),
                                        "factor",
                                        Numbers.exact(entry.getValue())))
                                .toList())
                .say("multiplied");
    }
}
