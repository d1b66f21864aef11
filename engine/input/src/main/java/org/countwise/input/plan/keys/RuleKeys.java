package org.countwise.input.plan.keys;

import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.Range.SHARE;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.TEXT;
import static org.countwise.input.plan.yaml.ValueTypes.choice;
import static org.countwise.input.plan.yaml.ValueTypes.listOf;
import static org.countwise.input.plan.yaml.ValueTypes.mapOf;
import static org.countwise.input.plan.yaml.ValueTypes.oneOrMore;
import static org.countwise.input.plan.yaml.ValueTypes.whole;

import java.util.List;
import java.util.Map;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Strategy;

/** The keys of one of a plan's {@code rules}, of its {@code tippingPoint}, and of a later request for more. */
public interface RuleKeys {
    /** The rules of a plan that lists none. */
    List<Rule> DEFAULTS = List.of(Rule.omega("assigned", 0), Rule.omega("intermediate", 0.5), Rule.omega("j2r", 1));

    ValueType<Double> MULTIPLIER =
            Range.above(0, 1e6, "a positive number of at most 1,000,000").publishedAs(POSITIVE);
    ValueType<Strategy> STRATEGIES = choice(Strategy.class, """
            copy-reference: Copy reference
            copy-increments: Copy increments
            last-mean-carried-forward: Last mean carried forward
            return-to-baseline: Return to baseline
            retrieved-dropout: Retrieved dropout
            fixed-rate: A fixed rate
            """);

    Section SECTION = new Section();
    Section BY_SECTION = new Section();
    Key<String> NAME = SECTION.optional(
            "name", LABEL, "A name of letters, digits, dots, underscores and hyphens. A nested rule needs none.");
    Key<List<Double>> OMEGA = SECTION.optional(
            "omega", oneOrMore(SHARE), "The share of the treatment effect that is lost, or one for each visit.");
    Key<Strategy> STRATEGY = SECTION.optional("strategy", STRATEGIES, "A named assumption, in place of omega.");
    Key<String> REFERENCE = SECTION.optional(
            "reference",
            LABEL,
            "The arm toward which omega moves the other active arms; by default the reference arm.");
    Key<Double> RATE = SECTION.optional("rate", POSITIVE, "The rate for one unit of exposure.")
            .onlyWith(STRATEGY, strategy -> strategy == Strategy.FIXED_RATE);
    Key<Map<String, Double>> RATE_MULTIPLIER =
            SECTION.optional("rateMultiplier", mapOf(MULTIPLIER), "Multiplies the imputed rates, by arm.");
    Key<YamlNode> BY =
            SECTION.optional("by", BY_SECTION, "Other rules for the participants with certain values in a column.");
    Key<Map<String, YamlNode>> BY_TRIGGER = SECTION.optional(
            "byTrigger",
            mapOf(SECTION),
            "Other rules for those whose trigger was a certain event, by its name in triggers.");
    Key<String> BY_COLUMN = BY_SECTION.required("column", LABEL, "The participant column.");
    Key<Map<String, YamlNode>> BY_RULES =
            BY_SECTION.required("rules", mapOf(SECTION), "The rule for each of its values.");

    /** One axis of a tipping-point grid. */
    record Axis(Section section, Key<Double> from, Key<Double> to, Key<Integer> steps) {
        static Axis of(ValueType<Double> end) {
            Section axis = new Section();
            return new Axis(
                    axis,
                    axis.required("from", end, "The first point."),
                    axis.required("to", end, "The last point."),
                    axis.required(
                            "steps", whole(2, 10_000), "The number of evenly spaced points, both ends included."));
        }
    }

    interface TippingPoint {
        Axis OMEGAS = Axis.of(SHARE);
        Axis MULTIPLIERS = Axis.of(MULTIPLIER);

        Section SECTION = new Section();
        Key<String> NAME = SECTION.optional("name", TEXT, "grid", "The grid's name.");
        Key<YamlNode> OMEGA = SECTION.optional("omega", OMEGAS.section(), "The values of omega.");
        Key<YamlNode> RATE_MULTIPLIER = SECTION.optional(
                "rateMultiplier", MULTIPLIERS.section(), "Multipliers of the active arms' imputed rates.");
        Key<YamlNode> REFERENCE_MULTIPLIER = SECTION.optional(
                "referenceMultiplier", MULTIPLIERS.section(), "Multipliers of the reference arm's imputed rates.");
        Key<String> ESTIMAND =
                SECTION.optional("estimand", TEXT, "The estimand that is tipped; by default the primary one.");
    }

    /** What a later request may add to a stored fit. A plan has the same keys. */
    interface Request {
        ValueType<?> NAMED_RULE = new ValueType.Schema("{\"$ref\": \"#/$defs/rule\", \"required\": [\"name\"]}");

        Section SECTION = new Section();
        Key<List<YamlNode>> RULES = SECTION.optional(
                "rules",
                listOf(RuleKeys.SECTION.publishedAs(NAMED_RULE)),
                "Assumptions about the counts from the trigger onward.");
        Key<YamlNode> TIPPING_POINT = SECTION.optional(
                "tippingPoint",
                TippingPoint.SECTION,
                "A grid of rules, on which to find where the conclusion changes.");
        Key<List<YamlNode>> ESTIMANDS = SECTION.optional(
                "estimands",
                listOf(EstimandKeys.SECTION),
                "The questions that are asked of the trial. A plan's first is primary.");
    }
}
