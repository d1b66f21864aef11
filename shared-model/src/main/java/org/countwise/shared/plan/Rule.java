package org.countwise.shared.plan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * An assumption about the counts from the trigger onward: {@code omega} or a {@code strategy}.
 *
 * @param name empty for a nested rule
 * @param omega the share of the treatment effect that is lost; exactly one of it and {@code strategy} is null
 * @param rateMultiplier each arm's multiplier of the imputed rates from the trigger onward
 * @param reference the arm toward which omega moves people; null for the plan's reference arm
 * @param rate the rate for one unit of exposure; null unless the strategy is a fixed rate
 * @param byTrigger other rules for those whose trigger was a certain event, by its name. A rule has this or {@code by}, and never both.
 */
public record Rule(
        @Default("") String name,
        @Nullable PerVisit omega,
        @Nullable Strategy strategy,
        @Default("{}") Map<String, Double> rateMultiplier,
        @Nullable By by,
        @Nullable String reference,
        @Nullable Double rate,
        @Default("{}") Map<String, Rule> byTrigger) {
    /** Other rules for the participants with certain values in a column. */
    public record By(String column, Map<String, Rule> rules) {}

    public Rule(
            String name,
            @Nullable PerVisit omega,
            @Nullable Strategy strategy,
            Map<String, Double> rateMultiplier,
            @Nullable By by) {
        this(name, omega, strategy, rateMultiplier, by, null, null, Map.of());
    }

    public static Rule omega(String name, double omega) {
        return new Rule(name, PerVisit.all(omega), null, Map.of(), null);
    }

    public static Rule strategy(String name, Strategy strategy) {
        return new Rule(name, null, strategy, Map.of(), null);
    }

    /** The same rule under another name. */
    public Rule named(String other) {
        return new Rule(other, omega, strategy, rateMultiplier, by, reference, rate, byTrigger);
    }

    /** The id of a rule that is not nested. */
    public RuleId id() {
        if (name.isEmpty()) {
            throw new IllegalStateException("a rule has no name");
        }
        return RuleId.parse(name);
    }

    /** The rules that are nested directly in this one, by a column's value or a trigger's name. */
    public Map<String, Rule> nested() {
        return by == null ? byTrigger : by.rules;
    }

    /** What chooses among the nested rules, in a sentence: a column's name, or "trigger". */
    public String chooser() {
        return by == null ? "trigger" : by.column;
    }

    /** This rule, and all that are nested in it at any depth. */
    public Stream<Rule> withNested() {
        return Stream.concat(Stream.of(this), nested().values().stream().flatMap(Rule::withNested));
    }

    /** The assumption in words. */
    public String describe() {
        StringBuilder text = new StringBuilder();
        if (strategy != null) {
            text.append(strategy.key().replace('-', ' ')).append(rate == null ? "" : " " + Numbers.exact(rate));
        } else if (omega != null) {
            text.append("omega ").append(omega.text());
            text.append(omega.equals(PerVisit.all(0)) ? " (assigned arm continues)" : "");
            text.append(
                    reference != null
                            ? " toward " + reference
                            : omega.equals(PerVisit.all(1)) ? " (jump to reference)" : "");
        }
        rateMultiplier.forEach((arm, k) -> text.append(", imputed rates in " + arm + " times " + Numbers.exact(k)));
        nested().forEach((value, rule) ->
                text.append("; where " + chooser() + " is " + Labels.quote(value) + ": " + rule.describe()));
        return text.toString();
    }

    /** The columns that this rule and its nested rules name in {@code by}. */
    public Stream<String> columns() {
        return withNested().flatMap(rule -> Stream.ofNullable(rule.by)).map(By::column);
    }

    /** The multiplier of each of the trial's arms. */
    public double[] multipliers(List<String> arms) {
        double[] result = new double[arms.size()];
        Arrays.fill(result, 1);
        List<Double> values = List.copyOf(rateMultiplier.values());
        Labels.match(List.copyOf(rateMultiplier.keySet()), arms)
                .forEach((arm, k) -> result[arms.indexOf(arm)] = values.get(k));
        return result;
    }

    /** The position among a trial's arms of the one toward which omega moves people, or −1 when it is none of them. */
    public int referenceIn(List<String> arms) {
        return reference == null ? 0 : Labels.match(arms, List.of(reference)).getOrDefault(reference, -1);
    }

    /** The rule that each participant follows once all nesting is resolved. */
    public Rule[] resolve(Trial trial) {
        Rule[] followed = new Rule[trial.size()];
        Arrays.fill(followed, this);
        if (!nested().isEmpty()) {
            Column column = (by == null ? Optional.ofNullable(trial.timeline().triggers()) : trial.column(by.column))
                    .orElseThrow();
            Map<String, Integer> matches = Labels.match(List.copyOf(nested().keySet()), column.labels());
            List<Rule[]> inner =
                    nested().values().stream().map(rule -> rule.resolve(trial)).toList();
            for (int i = 0; i < followed.length; i++) {
                Integer k = matches.get(column.text(i));
                if (k != null) {
                    followed[i] = inner.get(k)[i];
                }
            }
        }
        return followed;
    }

    /** Whether it, or a rule nested in it, has this strategy. */
    public boolean uses(Strategy wanted) {
        return withNested().anyMatch(rule -> rule.strategy == wanted);
    }

    /** Whether it, or a rule nested in it, has a rate multiplier. */
    public boolean multiplies() {
        return withNested().anyMatch(rule -> !rule.rateMultiplier.isEmpty());
    }

    /** Whether it, or a rule nested in it, names its own reference arm. */
    public boolean hasOtherReference() {
        return withNested().anyMatch(rule -> rule.reference != null);
    }

    /** Whether it moves some participant toward a reference arm. */
    public boolean referenceBased() {
        return uses(Strategy.COPY_REFERENCE)
                || uses(Strategy.COPY_INCREMENTS)
                || withNested().anyMatch(rule -> rule.omega != null && !rule.omega.equals(PerVisit.all(0)));
    }

    /** The same rule with its arms under other names. */
    public Rule withArms(UnaryOperator<String> rename) {
        Map<String, Double> multipliers = new LinkedHashMap<>();
        rateMultiplier.forEach((arm, k) -> multipliers.put(rename.apply(arm), k));
        Map<String, Rule> inner = new LinkedHashMap<>();
        nested().forEach((value, rule) -> inner.put(value, rule.withArms(rename)));
        return new Rule(
                name,
                omega,
                strategy,
                multipliers,
                by == null ? null : new By(by.column, inner),
                reference == null ? null : rename.apply(reference),
                rate,
                by == null ? inner : Map.of());
    }
}
