package org.countwise.input.plan;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads rules, tipping grids and estimands, in a plan or in a later request. */
public final class RuleReader {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._-]{1,64}");
    private static final int MOST_STEPS = 10_000;
    private static final int MOST_NESTED = 4;
    private static final double LARGEST_MULTIPLIER = 1e6;
    private static final List<Rule> DEFAULTS =
            List.of(Rule.omega("assigned", 0), Rule.omega("intermediate", 0.5), Rule.omega("j2r", 1));

    private RuleReader() {}

    /** A request for more rules, a grid or estimands on a stored fit. */
    public static RuleSet request(byte[] json, Plan plan) {
        return Document.read("the request", json, root -> more(root, plan));
    }

    /** The same from the maps and lists that the request would hold. */
    public static RuleSet of(Map<String, ?> values, Plan plan) {
        return Document.of("the rules", values, root -> more(root, plan));
    }

    private static RuleSet more(Setting root, Plan plan) {
        RuleSet set = read(
                root.keys("rules", "tippingPoint", "estimands"),
                EstimandReader.Context.of(plan.input(), plan.analysis()),
                List.of());
        if (set.asksNothing()) {
            root.get("rules")
                    .refuse("must hold at least one rule, unless there is a tippingPoint or there are estimands.");
        }
        return set;
    }

    static RuleSet forPlan(Setting root, EstimandReader.Context context) {
        RuleSet set = read(root, context, DEFAULTS);
        if (set.size() == 0) {
            root.get("rules").refuse("must hold at least one rule, unless there is a tippingPoint.");
        }
        return set;
    }

    private static RuleSet read(Setting root, EstimandReader.Context context, List<Rule> standard) {
        Setting grid = root.get("tippingPoint");
        return new RuleSet(
                root.get("rules").present()
                        ? rules(root.get("rules"), context.visits().size())
                        : standard,
                grid.present() ? grid(grid) : null,
                EstimandReader.read(root.get("estimands"), context));
    }

    /** A list of named rules. */
    public static List<Rule> rules(Setting setting, int visits) {
        Set<String> names = new HashSet<>();
        return setting.items().stream()
                .map(item -> rule(
                        item.keys("name", "omega", "strategy", "rateMultiplier", "by"),
                        newName(item.get("name"), names),
                        visits,
                        0))
                .toList();
    }

    /** A name that is not among those taken so far. Each may be a file's too, and some file systems ignore case. */
    static String newName(Setting setting, Set<String> taken) {
        String name = name(setting, setting.label());
        if (!taken.add(name.toLowerCase(Locale.ROOT))) {
            setting.refuse("repeats the name " + Labels.quote(name) + ".");
        }
        return name;
    }

    private static String name(Setting setting, String name) {
        if (name.equalsIgnoreCase(RuleId.observed().text())) {
            setting.refuse("cannot be \"observed\", which names the analysis of the observed counts.");
        } else if (!NAME.matcher(name).matches()) {
            setting.refuseIfPresent(
                    Labels.quote(name) + " must be 1 to 64 letters, digits, dots, underscores and hyphens.");
        }
        return name;
    }

    private static Rule rule(Setting item, String name, int visits, int depth) {
        Setting omega = item.get("omega");
        Setting strategy = item.get("strategy");
        Setting multiplier = item.get("rateMultiplier");
        Setting by = item.get("by");
        if (omega.present() && strategy.present()) {
            item.refuse("takes omega or strategy, not both.");
        } else if (!omega.present() && !strategy.present() && !multiplier.present() && !by.present()) {
            item.refuse("needs omega (0 continues the assigned arm, 1 jumps to reference) or a strategy.");
        }
        Map<String, Double> multipliers = new LinkedHashMap<>();
        multiplier.entries().forEach((arm, value) -> multipliers.put(arm, multiplier(value.required())));
        return new Rule(
                name,
                strategy.present() ? null : omega.perVisit(visits, 0, value -> value.share(0)),
                strategy.present() ? strategy.choice(Strategy.COPY_REFERENCE) : null,
                multipliers,
                by.present() ? by(by, visits, depth) : null);
    }

    private static double multiplier(Setting setting) {
        return setting.number(1, x -> x > 0 && x <= LARGEST_MULTIPLIER, "a positive number of at most 1,000,000");
    }

    private static Rule.By by(Setting by, int visits, int depth) {
        by.keys("column", "rules");
        Map<String, Rule> rules = new LinkedHashMap<>();
        if (depth == MOST_NESTED) {
            by.refuse("is nested more than " + MOST_NESTED + " deep.");
        } else {
            by.get("rules")
                    .required()
                    .entries()
                    .forEach((value, nested) -> rules.put(
                            value,
                            rule(
                                    nested.keys("name", "omega", "strategy", "rateMultiplier", "by"),
                                    "",
                                    visits,
                                    depth + 1)));
        }
        return new Rule.By(by.get("column").label(), rules);
    }

    private static Grid grid(Setting setting) {
        setting.keys("name", "omega", "rateMultiplier", "referenceMultiplier", "estimand");
        Grid.Axis omega = axis(setting.get("omega"), end -> end.share(Double.NaN));
        Grid.Axis multiplier = axis(setting.get("rateMultiplier"), RuleReader::multiplier);
        Grid.Axis reference = axis(setting.get("referenceMultiplier"), RuleReader::multiplier);
        if (omega == null && multiplier == null && reference == null) {
            setting.refuse(
                    "needs an axis for omega, rateMultiplier or referenceMultiplier, such as omega: {from: 0, to: 1, steps: 21}.");
        }
        Setting name = setting.get("name");
        return new Grid(
                name.present() ? name(name, name.text()) : "grid",
                omega,
                multiplier,
                reference,
                setting.get("estimand").optionalText());
    }

    private static Grid.@Nullable Axis axis(Setting setting, ToDoubleFunction<Setting> end) {
        if (!setting.keys("from", "to", "steps").present()) {
            return null;
        }
        double from = end.applyAsDouble(setting.get("from").required());
        double to = end.applyAsDouble(setting.get("to").required());
        if (from == to) {
            setting.refuse("must end at another value than it starts from.");
        }
        return new Grid.Axis(from, to, setting.get("steps").required().whole(2, 2, MOST_STEPS));
    }
}
