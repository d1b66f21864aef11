package org.countwise.input.plan.keys;

import static org.countwise.input.plan.yaml.Range.NUMBER;
import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.LABELS;
import static org.countwise.input.plan.yaml.ValueTypes.TEXT;
import static org.countwise.input.plan.yaml.ValueTypes.choice;
import static org.countwise.input.plan.yaml.ValueTypes.either;
import static org.countwise.input.plan.yaml.ValueTypes.listOf;
import static org.countwise.input.plan.yaml.ValueTypes.mapOf;
import static org.countwise.input.plan.yaml.ValueTypes.pairOf;
import static org.countwise.input.plan.yaml.ValueTypes.whole;
import static org.countwise.input.plan.yaml.ValueTypes.wholeFrom;

import java.util.List;
import java.util.Map;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.input.plan.yaml.ValueTypes;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.InputSpec;

/** The keys of a plan's {@code arms}, {@code visits}, {@code baseline} and {@code covariates}. */
public interface DesignKeys {
    ValueType<List<Integer>> DAYS = pairOf(whole(-1_000_000, 1_000_000).publishedAs(wholeFrom(Integer.MIN_VALUE)));
    ValueType.Choice<InputSpec.Missing> WHEN_MISSING = choice(InputSpec.Missing.class, """
            refuse: Refuse the data
            mean: Use the mean
            level: Make it a level of its own
            """);

    interface Arms {
        Section SECTION = new Section();
        Key<String> REFERENCE = SECTION.required("reference", LABEL, "The control arm.");
        Key<List<String>> ACTIVE =
                SECTION.optional("active", LABELS, "The arms compared with it; by default every other arm.");
        Key<Map<String, String>> NAMES =
                SECTION.optional("labels", mapOf(LABEL), "Names to print, by the arm as the data spell it.");
    }

    /** Numbered visits, such as {@code {from: 1, to: 12}}. */
    interface VisitRange {
        Section SECTION = new Section();
        Key<Double> FROM = SECTION.required("from", NUMBER, "The first visit's number.");
        Key<Double> TO = SECTION.required("to", NUMBER, "The last visit's number.");
        Key<Double> BY = SECTION.optional("by", POSITIVE, 1.0, "The step from one visit to the next.");
    }

    /** The schedule, and an entry in it that sums several of the data's visits or a window of days. */
    interface Visits {
        Section PERIOD = new Section();
        Key<String> NAME = PERIOD.required("label", LABEL, "The name of the period.");
        Key<YamlNode> OF =
                PERIOD.optional("of", either(LABELS, VisitRange.SECTION), "The data's visits that are summed.");
        Key<List<Integer>> WINDOW = PERIOD.optional("days", DAYS, "The first and the last day that are summed.");

        ValueType<YamlNode> SCHEDULE = either(LABEL, VisitRange.SECTION, listOf(either(LABEL, PERIOD)));
    }

    interface Baseline {
        Section SECTION = new Section();
        Key<String> VISIT = SECTION.optional("visit", LABEL, "The visit whose rows hold the baseline count.");
        Key<List<Integer>> WINDOW =
                SECTION.optional("days", DAYS, "The first and the last day of the baseline period.");
        Key<String> COUNT = SECTION.optional("count", TEXT, "The participant column of baseline counts.");
        Key<String> RATE = SECTION.optional("rate", LABEL, "The participant column of baseline rates.");
        Key<Double> PER = SECTION.optional("per", POSITIVE, "The exposure that the rate is for.");
        Key<YamlNode> EXPOSURE = SECTION.optional(
                "exposure", either(LABEL, POSITIVE), "The time that the count or rate covers: a column or a number.");
        Key<InputSpec.Missing> MISSING = SECTION.optional(
                "missing",
                WHEN_MISSING.without(InputSpec.Missing.LEVEL),
                InputSpec.Missing.REFUSE,
                "What to do about a missing baseline.");
        Key<Boolean> BY_ARM = SECTION.include(Covariate.BY_ARM);
    }

    interface Covariate {
        Section SECTION = new Section();
        Key<String> COLUMN = SECTION.required("column", LABEL, "The participant column.");
        Key<InputSpec.CovariateType> TYPE = SECTION.optional(
                "type",
                choice(InputSpec.CovariateType.class, """
                numeric: Adjust, as a number
                categorical: Adjust, as categories
                """),
                "How it enters the model; by default its values decide.");
        Key<String> REFERENCE =
                SECTION.optional("reference", TEXT, "The reference level; by default the first in sorted order.");
        Key<InputSpec.Transform> TRANSFORM = SECTION.optional(
                "transform",
                choice(InputSpec.Transform.class, """
                log: log(x)
                log1p: log(1 + x)
                """),
                "A function that is applied to a numeric covariate.");
        Key<InputSpec.Missing> MISSING = SECTION.optional(
                "missing", WHEN_MISSING, InputSpec.Missing.REFUSE, "What to do about a missing value.");
        Key<Boolean> BY_ARM = SECTION.optional(
                "byArm", ValueTypes.FLAG, false, "The treatment's effect depends on it in the imputation model.");
    }
}
