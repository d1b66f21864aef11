package org.countwise;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is assumed about a participant's counts from their trigger onward. A rule is checked when a plan or a fit takes it.
 *
 * <pre>{@code
 * Rule jump = Rule.omega("j2r", 1);
 * Rule byReason = Rule.omega("by-reason", 0).by("reason", Map.of("Adverse event", jump.rateMultiplier("Active", 1.5)));
 * }</pre>
 *
 * <p>A name has 1 to 64 letters, digits, dots, underscores and hyphens.
 */
public final class Rule {
    private final String name;

    /** As a plan's file would hold them. */
    private final Map<String, Object> keys;

    private Rule(String name, Map<String, Object> keys) {
        this.name = name;
        this.keys = keys;
    }

    /**
     * The active arm loses the share {@code omega} of its effect on the log scale: 0 continues the assigned arm, and 1 jumps to
     * the reference. Give one number, or one for each visit.
     */
    public static Rule omega(String name, double... omega) {
        return new Rule(name, Map.of("omega", Plan.oneOrMany(omega)));
    }

    /** A named strategy as a plan spells it, such as {@code copy-reference}, {@code copy-increments}, {@code retrieved-dropout}, {@code return-to-baseline} or {@code last-mean-carried-forward}. */
    public static Rule strategy(String name, String strategy) {
        return new Rule(name, Map.of("strategy", strategy));
    }

    /** With the imputed rates of one arm multiplied, from the trigger onward. */
    public Rule rateMultiplier(String arm, double multiplier) {
        Map<Object, Object> multipliers =
                new LinkedHashMap<>((Map<?, ?>) keys.getOrDefault("rateMultiplier", Map.of()));
        multipliers.put(arm, multiplier);
        return with("rateMultiplier", multipliers);
    }

    /**
     * With other rules for the participants who have certain values in a column. The column must be a covariate, be kept by
     * the plan, or be one that the plan's own rules go by. The other rules' names play no part.
     */
    public Rule by(String column, Map<String, Rule> rules) {
        Map<String, Object> nested = new TreeMap<>();
        rules.forEach((value, rule) -> nested.put(value, rule.keys));
        return with("by", new TreeMap<>(Map.of("column", column, "rules", nested)));
    }

    private Rule with(String key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(keys);
        changed.put(key, value);
        return new Rule(name, changed);
    }

    /** The name under which its results are reported. */
    public String name() {
        return name;
    }

    Map<String, Object> values() {
        return with("name", name).keys;
    }

    @Override
    public String toString() {
        return name + " " + keys;
    }
}
