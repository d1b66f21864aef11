package org.countwise.input.plan.keys;

import static org.countwise.input.plan.yaml.Range.NUMBER;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.choice;
import static org.countwise.input.plan.yaml.ValueTypes.listOf;

import java.util.List;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.plan.Trigger.PartialPeriod;
import org.countwise.shared.plan.Trigger.RecordedAfter;

/** The keys of a plan's {@code trigger}, of an event in its {@code triggers}, and of its {@code death} and {@code plannedEnd}. */
public interface TriggerKeys {
    ValueType<Trigger.Type> TYPES = choice(Trigger.Type.class, """
            dropout: After the last recorded count
            first-missing: The first visit without a count
            visit: The visit named in a column
            time: From the time in a column
            none: Nobody has one
            """);
    ValueType<RecordedAfter> LATER_COUNTS = choice(RecordedAfter.class, """
            set-aside: Set aside and impute
            keep: Keep (treatment policy)
            model: Keep, and fit (retrieved dropouts)
            """);
    ValueType<PartialPeriod> PARTIAL_PERIODS = choice(PartialPeriod.class, """
            as-recorded: Use as recorded
            complete: Impute the rest of it
            """);

    Section SECTION = new Section();
    Key<String> NAME = SECTION.optional("name", LABEL, "The name of an event in triggers, by which rules know it.");
    Key<Trigger.Type> TYPE = SECTION.optional(
            "type", TYPES, Trigger.Type.DROPOUT, "The first affected visit, where the rules start to act.");
    Key<String> COLUMN = SECTION.optional(
                    "column", LABEL, "The participant column of the visit or time. An empty value means no trigger.")
            .onlyWith(TYPE, type -> type == Trigger.Type.VISIT || type == Trigger.Type.TIME);
    Key<List<Double>> VISIT_TIMES = SECTION.optional(
                    "visitTimes",
                    listOf(NUMBER),
                    "The time of each visit, in the unit of that column. Windows of days need none.")
            .onlyWith(TYPE, type -> type == Trigger.Type.TIME);
    Key<RecordedAfter> RECORDED_AFTER = SECTION.optional(
                    "recordedAfter",
                    LATER_COUNTS,
                    RecordedAfter.SET_ASIDE,
                    "What becomes of counts recorded from the trigger onward.")
            .choicesDependOn(
                    TYPE,
                    (later, type) -> later != RecordedAfter.MODEL
                            || (type != Trigger.Type.DROPOUT && type != Trigger.Type.NONE));
    Key<PartialPeriod> PARTIAL_PERIOD = SECTION.optional(
                    "partialPeriod",
                    PARTIAL_PERIODS,
                    PartialPeriod.AS_RECORDED,
                    "What becomes of a last period that was cut short.")
            .choicesDependOn(
                    TYPE,
                    (partial, type) -> partial == PartialPeriod.AS_RECORDED
                            || (type != Trigger.Type.FIRST_MISSING && type != Trigger.Type.NONE));
    Key<Double> COMPLETE_ABOVE = SECTION.optional(
                    "completeAbove",
                    Range.above(0, 1, "a share of the planned exposure above 0 and up to 1, such as 0.9"),
                    1.0,
                    "A last period with at least this share of its planned exposure counts as whole.")
            .onlyWith(PARTIAL_PERIOD, partial -> partial == PartialPeriod.COMPLETE);

    interface PlannedEnd {
        Section SECTION = new Section();
        Key<String> COLUMN = SECTION.required(
                "column", LABEL, "The column of the day on which each participant's follow-up was due to end.");
        Key<List<Double>> VISIT_TIMES = SECTION.optional(
                "visitTimes", listOf(NUMBER), "The day on which each visit's period ends. Windows of days need none.");
    }

    interface Death {
        Section SECTION = new Section();
        Key<String> COLUMN =
                SECTION.optional("column", LABEL, "The column of the day of death. An empty value means alive.");
        Key<List<Double>> VISIT_TIMES = SECTION.include(PlannedEnd.VISIT_TIMES);
        Key<String> KNOWN_UNTIL = SECTION.optional(
                "knownUntil",
                LABEL,
                "The column of the last day on which each was known to be alive; by default the end of their follow-up.");
    }
}
