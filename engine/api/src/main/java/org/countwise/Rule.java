package org.countwise;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is assumed about a participant's counts from their trigger onward. The trigger is the first visit that their leaving affects.
 * A rule is validated when it is given to a plan or a fit.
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

    /** The rule's keys and values, as they would be written in a plan. */
    private final Map<String, Object> keys;

    private Rule(String name, Map<String, Object> keys) {
        this.name = name;
        this.keys = keys;
    }

    /**
     * Creates a rule under which the active arm loses the share {@code omega} of its effect on the log scale: 0 keeps the whole effect, and 1
     * is jump to reference. Give one number, or one for each visit.
     */
    public static Rule omega(String name, double... omega) {
        return new Rule(name, Map.of("omega", Plan.oneOrMany(omega)));
    }

    /**
     * Creates a rule from a strategy's name in the plan, such as {@code copy-reference}, {@code copy-increments}, {@code retrieved-dropout},
     * {@code return-to-baseline} or {@code last-mean-carried-forward}.
     */
    public static Rule strategy(String name, String strategy) {
        return new Rule(name, Map.of("strategy", strategy));
    }

    /** Creates a rule under which everybody has this rate for one unit of exposure, whatever their arm and covariates. */
    public static Rule fixedRate(String name, double rate) {
        return strategy(name, "fixed-rate").with("rate", rate);
    }

    /** Returns a copy whose omega moves the other active arms toward this one, in place of the plan's reference arm. */
    public Rule reference(String arm) {
        return with("reference", arm);
    }

    /** Returns a copy that applies other rules to those whose trigger was a certain event, by its name in the plan's {@code triggers}. */
    public Rule byTrigger(Map<String, Rule> rules) {
        return with("byTrigger", keysOf(rules));
    }

    private static Map<String, Object> keysOf(Map<String, Rule> rules) {
        Map<String, Object> nested = new TreeMap<>();
        rules.forEach((value, rule) -> nested.put(value, rule.keys));
        return nested;
    }

    /** Returns a copy that multiplies one arm's imputed rates, from each participant's trigger onward. */
    public Rule rateMultiplier(String arm, double multiplier) {
        Map<Object, Object> multipliers =
                new LinkedHashMap<>((Map<?, ?>) keys.getOrDefault("rateMultiplier", Map.of()));
        multipliers.put(arm, multiplier);
        return with("rateMultiplier", multipliers);
    }

    /**
     * Returns a copy that applies other rules to the participants who have certain values in a column. The column must be a covariate, be kept
     * by the plan, or be used in the {@code by} of one of the plan's own rules. The names of the nested rules are ignored.
     */
    public Rule by(String column, Map<String, Rule> rules) {
        return with("by", new TreeMap<>(Map.of("column", column, "rules", keysOf(rules))));
    }

    private Rule with(String key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(keys);
        changed.put(key, value);
        return new Rule(name, changed);
    }

    /** Returns the name under which the rule's results are reported. */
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
