package org.countwise.input.plan;

import static org.countwise.input.plan.yaml.ValueTypes.LABEL;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.countwise.input.plan.keys.RuleKeys;
import org.countwise.input.plan.keys.RuleKeys.Request;
import org.countwise.input.plan.keys.RuleKeys.TippingPoint;
import org.countwise.input.plan.yaml.YamlDocument;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.PerVisit;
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

    private static final int MOST_NESTED = 4;

    private RuleReader() {}

    /** Reads a request for more rules, a grid or estimands on a stored fit. */
    public static RuleSet request(byte[] json, Plan plan) {
        return YamlDocument.read("the request", json, root -> more(root, plan));
    }

    /** Reads such a request from maps and lists that a program has built. */
    public static RuleSet of(Map<String, ?> values, Plan plan) {
        return YamlDocument.of("the rules", values, root -> more(root, plan));
    }

    private static RuleSet more(YamlNode root, Plan plan) {
        RuleSet set = read(
                root.as(Request.SECTION),
                EstimandReader.Context.of(plan.input(), plan.analysis(), plan.pooling()),
                List.of());
        if (set.asksNothing()) {
            root.get(Request.RULES)
                    .refuse("must hold at least one rule, unless there is a tippingPoint or there are estimands.");
        }
        return set;
    }

    static RuleSet forPlan(YamlNode root, EstimandReader.Context context) {
        RuleSet set = read(root, context, RuleKeys.DEFAULTS);
        if (set.size() == 0) {
            root.get(Request.RULES).refuse("must hold at least one rule, unless there is a tippingPoint.");
        }
        return set;
    }

    private static RuleSet read(YamlNode root, EstimandReader.Context context, List<Rule> standard) {

        return new RuleSet(
                root.has(Request.RULES)
                        ? rules(root.get(Request.RULES), context.visits().size())
                        : standard,
                root.has(Request.TIPPING_POINT) ? grid(root.read(Request.TIPPING_POINT)) : null,
                EstimandReader.read(root.get(Request.ESTIMANDS), context));
    }

    /** Reads a list of named rules. */
    public static List<Rule> rules(YamlNode node, int visits) {
        Set<String> names = new HashSet<>();
        return node.items().stream()
                .map(item -> rule(item.as(RuleKeys.SECTION), newName(item.get(RuleKeys.NAME), names), visits, 0))
                .toList();
    }

    /** Reads a name that is not yet taken. Case is ignored, because a name becomes a file's name and some file systems ignore case. */
    static String newName(YamlNode node, Set<String> taken) {
        String name = name(node, node.as(LABEL));
        if (!taken.add(name.toLowerCase(Locale.ROOT))) {
            node.refuse("repeats the name " + Labels.quote(name) + ".");
        }
        return name;
    }

    private static String name(YamlNode node, String name) {
        if (name.equalsIgnoreCase(RuleId.observed().text())) {
            node.refuse("cannot be \"observed\", which names the analysis of the observed counts.");
        } else if (!NAME.matcher(name).matches()) {
            node.refuseIfPresent(
                    Labels.quote(name) + " must be 1 to 64 letters, digits, dots, underscores and hyphens.");
        }
        return name;
    }

    private static Rule rule(YamlNode item, String name, int visits, int depth) {
        YamlNode omega = item.get(RuleKeys.OMEGA);
        YamlNode strategy = item.get(RuleKeys.STRATEGY);
        YamlNode multiplier = item.get(RuleKeys.RATE_MULTIPLIER);
        YamlNode by = item.get(RuleKeys.BY);
        YamlNode byTrigger = item.get(RuleKeys.BY_TRIGGER);
        if (omega.present() && strategy.present()) {
            item.refuse("takes omega or strategy, not both.");
        } else if (Stream.of(omega, strategy, multiplier, by, byTrigger).noneMatch(YamlNode::present)) {
            item.refuse("needs omega (0 continues the assigned arm, 1 jumps to reference) or a strategy.");
        } else if (!omega.present()) {
            item.get(RuleKeys.REFERENCE)
                    .refuseIfPresent("goes with omega, which says how far people move toward that arm.");
        }
        if (by.present()) {
            byTrigger.refuseIfPresent(
                    "does not go beside by, since both could apply to one participant. Nest one in the other's rules.");
        }
        return new Rule(
                name,
                strategy.present() ? null : omega.present() ? item.perVisit(RuleKeys.OMEGA, visits) : PerVisit.all(0),
                item.optional(RuleKeys.STRATEGY),
                item.read(RuleKeys.RATE_MULTIPLIER),
                by.present()
                        ? new Rule.By(
                                item.read(RuleKeys.BY).read(RuleKeys.BY_COLUMN),
                                nested(by, by.get(RuleKeys.BY_RULES).required(), visits, depth))
                        : null,
                item.optional(RuleKeys.REFERENCE),
                rate(item),
                byTrigger.present() ? nested(byTrigger, byTrigger, visits, depth) : Map.of());
    }

    private static @Nullable Double rate(YamlNode item) {
        boolean fixed = item.optional(RuleKeys.STRATEGY) == Strategy.FIXED_RATE;
        if (fixed != item.has(RuleKeys.RATE)) {
            item.get(RuleKeys.RATE)
                    .refuse(
                            fixed
                                    ? "is required with fixed-rate: the rate for one unit of exposure."
                                    : "goes with strategy fixed-rate.");
        }
        return item.optional(RuleKeys.RATE);
    }

    private static Map<String, Rule> nested(YamlNode owner, YamlNode map, int visits, int depth) {
        Map<String, Rule> rules = new LinkedHashMap<>();
        if (depth == MOST_NESTED) {
            owner.refuse("is nested more than " + MOST_NESTED + " deep.");
        } else {
            map.entries()
                    .forEach((value, nested) ->
                            rules.put(value, rule(nested.as(RuleKeys.SECTION), "", visits, depth + 1)));
        }
        return rules;
    }

    private static Grid grid(YamlNode node) {
        Grid.Axis omega = axis(node.read(TippingPoint.OMEGA), TippingPoint.OMEGAS);
        Grid.Axis multiplier = axis(node.read(TippingPoint.RATE_MULTIPLIER), TippingPoint.MULTIPLIERS);
        Grid.Axis reference = axis(node.read(TippingPoint.REFERENCE_MULTIPLIER), TippingPoint.MULTIPLIERS);
        if (omega == null && multiplier == null && reference == null) {
            node.refuse(
                    "needs an axis for omega, rateMultiplier or referenceMultiplier, such as omega: {from: 0, to: 1, steps: 21}.");
        }

        return new Grid(
                name(node.get(TippingPoint.NAME), node.read(TippingPoint.NAME)),
                omega,
                multiplier,
                reference,
                node.optional(TippingPoint.ESTIMAND));
    }

    private static Grid.@Nullable Axis axis(YamlNode node, RuleKeys.Axis keys) {
        if (!node.present()) {
            return null;
        }
        double from = node.read(keys.from(), Double.NaN);
        double to = node.read(keys.to(), Double.NaN);
        if (from == to) {
            node.refuse("must end at another value than it starts from.");
        }
        return new Grid.Axis(from, to, node.read(keys.steps()));
    }
}
