package org.countwise.shared.plan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
 * @param name empty for a rule nested in {@code by}
 * @param omega the share of the treatment effect that is lost; exactly one of it and {@code strategy} is null
 * @param rateMultiplier each arm's multiplier of the imputed rates from the trigger onward
 */
public record Rule(
        @Default("") String name,
        @Nullable PerVisit omega,
        @Nullable Strategy strategy,
        @Default("{}") Map<String, Double> rateMultiplier,
        @Nullable By by) {

    /** Other rules for the participants with certain values in a column. */
    public record By(String column, Map<String, Rule> rules) {}

    public static Rule omega(String name, double omega) {
        return new Rule(name, PerVisit.all(omega), null, Map.of(), null);
    }

    public static Rule strategy(String name, Strategy strategy) {
        return new Rule(name, null, strategy, Map.of(), null);
    }

    /** The id of a rule that is not nested. */
    public RuleId id() {
        if (name.isEmpty()) {
            throw new IllegalStateException("a rule has no name");
        }
        return RuleId.parse(name);
    }

    /** The assumption in words. */
    public String describe() {
        StringBuilder text = new StringBuilder();
        if (strategy != null) {
            text.append(strategy.key().replace('-', ' '));
        } else if (omega != null) {
            text.append("omega ").append(omega.text());
            text.append(omega.equals(PerVisit.all(0)) ? " (assigned arm continues)" : "");
            text.append(omega.equals(PerVisit.all(1)) ? " (jump to reference)" : "");
        }
        rateMultiplier.forEach((arm, k) -> text.append(", imputed rates in " + arm + " times " + Numbers.exact(k)));
        if (by != null) {
            by.rules.forEach((value, rule) -> text.append("; where ")
                    .append(by.column)
                    .append(" is ")
                    .append(Labels.quote(value))
                    .append(": ")
                    .append(rule.describe()));
        }
        return text.toString();
    }

    /** The columns that this rule and its nested rules name in {@code by}. */
    public Stream<String> columns() {
        return by == null
                ? Stream.empty()
                : Stream.concat(Stream.of(by.column), by.rules.values().stream().flatMap(Rule::columns));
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

    /** The rule that each participant follows once every {@code by} is resolved. */
    public Rule[] resolve(Trial trial) {
        Rule[] followed = new Rule[trial.size()];
        Arrays.fill(followed, this);
        if (by != null) {
            Column column = trial.column(by.column).orElseThrow();
            Map<String, Integer> matches = Labels.match(List.copyOf(by.rules.keySet()), column.labels());
            List<Rule[]> nested =
                    by.rules.values().stream().map(rule -> rule.resolve(trial)).toList();
            for (int i = 0; i < followed.length; i++) {
                Integer k = matches.get(column.text(i));
                if (k != null) {
                    followed[i] = nested.get(k)[i];
                }
            }
        }
        return followed;
    }

    /** Whether it, or a rule nested in it, has this strategy. */
    public boolean uses(Strategy wanted) {
        return strategy == wanted || (by != null && by.rules.values().stream().anyMatch(rule -> rule.uses(wanted)));
    }

    /** Whether it, or a rule nested in it, has a rate multiplier. */
    public boolean multiplies() {
        return !rateMultiplier.isEmpty()
                || (by != null && by.rules.values().stream().anyMatch(Rule::multiplies));
    }

    /** Whether it moves some participant toward the reference arm. */
    public boolean referenceBased() {
        return strategy == Strategy.COPY_REFERENCE
                || strategy == Strategy.COPY_INCREMENTS
                || (omega != null && !omega.equals(PerVisit.all(0)))
                || (by != null && by.rules.values().stream().anyMatch(Rule::referenceBased));
    }

    /** The same rule with its arms under other names. */
    public Rule withArms(UnaryOperator<String> rename) {
        Map<String, Double> multipliers = new LinkedHashMap<>();
        rateMultiplier.forEach((arm, k) -> multipliers.put(rename.apply(arm), k));
        Map<String, Rule> nested = new LinkedHashMap<>();
        if (by != null) {
            by.rules.forEach((value, rule) -> nested.put(value, rule.withArms(rename)));
        }
        return new Rule(name, omega, strategy, multipliers, by == null ? null : new By(by.column, nested));
    }
}
