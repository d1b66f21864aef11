package org.countwise.input.plan.keys;

import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.ValueTypes.FLAG;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.LABELS;
import static org.countwise.input.plan.yaml.ValueTypes.TEXT;
import static org.countwise.input.plan.yaml.ValueTypes.choice;
import static org.countwise.input.plan.yaml.ValueTypes.either;
import static org.countwise.input.plan.yaml.ValueTypes.listOf;
import static org.countwise.input.plan.yaml.ValueTypes.mapOf;
import static org.countwise.input.plan.yaml.ValueTypes.wholeFrom;

import java.util.List;
import java.util.Map;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.plan.TimeSpec;

/** The keys of a plan's {@code data}. */
public interface DataKeys {
    ValueType<Map<String, String>> COLUMN_BY_VISIT = mapOf(LABEL);
    ValueType<YamlNode> COLUMNS = either(LABEL, COLUMN_BY_VISIT);
    ValueType<Map<String, List<String>>> CODES_BY_COLUMN = mapOf(LABELS);
    ValueType<?> FILTER = mapOf(either(LABELS, new ValueType.Schema("{\"type\": \"null\"}")));

    Section SECTION = new Section();
    Key<String> FILE =
            SECTION.optional("file", TEXT, "The file of counts, relative to the plan. A server never opens it.");
    Key<String> SHEET = SECTION.optional("sheet", TEXT, "A workbook's sheet, or a transport file's data set.");
    Key<String> PARTICIPANT = SECTION.required("participant", LABEL, "The column that identifies the participant.");
    Key<String> ARM = SECTION.required("arm", LABEL, "The column of the randomised arm.");
    Key<String> VISIT =
            SECTION.optional("visit", LABEL, "The column of the visit. Leave it out for a wide file, and with day.");
    Key<YamlNode> DAY = SECTION.optional(
            "day",
            either(LABEL, listOf(LABEL)),
            "The column of each row's study day, or a list with a column for each event. Rows are summed into the visits' windows.");
    Key<String> START =
            SECTION.optional("start", LABEL, "The column of the time after which each row is at risk, up to its day.");
    Key<YamlNode> STATUS = SECTION.optional(
            "status", Status.SECTION, "In place of count: the codes that make a row an event or a death.");
    Key<YamlNode> EPISODES = SECTION.optional(
            "episodes", Episodes.SECTION, "Merges events that overlap or follow closely into one episode.");
    Key<EventSpec.Duplicates> DUPLICATES = SECTION.optional(
            "duplicates",
            choice(EventSpec.Duplicates.class, """
            keep: Count each of them
            drop: Count only the first
            """),
            "What becomes of one participant's events on the same day. Without it they are kept, with a warning.");
    Key<String> DAY_ONE = SECTION.optional(
            "dayOne", LABEL, "The column with the date of study day 1. Columns of days may then hold dates.");
    Key<String> DATE_FORMAT = SECTION.optional(
            "dateFormat", LABEL, "A pattern such as dd/mm/yyyy, for a file that does not tell day from month.");
    Key<TimeSpec.PartialDates> PARTIAL_DATES = SECTION.optional(
            "partialDates",
            choice(TimeSpec.PartialDates.class, """
            refuse: Refuse it
            first: The first day of its month or year
            middle: The 15th of its month, or 30 June of its year
            last: The last day of its month or year
            """),
            TimeSpec.PartialDates.REFUSE,
            "What to make of a date such as 2014-01.");
    Key<TimeSpec.Unit> TIME_UNIT = SECTION.optional(
            "timeUnit",
            choice(TimeSpec.Unit.class, """
            days: Days
            weeks: Weeks of 7 days
            months: Months of 30.4375 days
            years: Years of 365.25 days
            """),
            TimeSpec.Unit.DAYS,
            "The unit of the columns that give a day. The visits' windows are always in days.");
    Key<YamlNode> COUNT = SECTION.optional(
            "count",
            COLUMNS,
            "The column of counts, or a wide file's column for each visit. A list of events does without it.");
    Key<YamlNode> EXPOSURE = SECTION.optional(
            "exposure", COLUMNS, "The column of the time that each count covers, or one for each visit.");
    Key<Boolean> SINCE_PREVIOUS = SECTION.optional(
            "sincePrevious", FLAG, false, "Each row covers the days since the participant's previous row.");
    Key<String> FOLLOW_UP =
            SECTION.optional("followUp", LABEL, "The column of each participant's last day, when the rows are events.");
    Key<Boolean> CUMULATIVE = SECTION.optional("cumulative", FLAG, false, "The counts are running totals.");
    Key<Double> MINIMUM_EXPOSURE = SECTION.optional(
            "minimumExposure", POSITIVE, "A visit's count is missing if it has less exposure than this.");
    Key<?> WHERE =
            SECTION.optional("where", FILTER, "Only rows that have one of the given values in each column are used.");
    Key<String> PARTICIPANTS =
            SECTION.optional("participants", TEXT, "A second file, with one row for each participant.");
    Key<String> PARTICIPANTS_SHEET =
            SECTION.optional("participantsSheet", TEXT, "The sheet or data set in the file of participants.");
    Key<?> PARTICIPANTS_WHERE =
            SECTION.optional("participantsWhere", FILTER, "A filter like where, for the file of participants.");
    Key<List<String>> KEEP =
            SECTION.optional("keep", LABELS, "Participant columns to keep for later rules and external analyses.");
    Key<String> ENCODING =
            SECTION.optional("encoding", TEXT, "The files' character encoding, where it cannot be detected.");
    Key<DataSpec.Decimal> DECIMAL = SECTION.optional(
            "decimal", choice(DataSpec.Decimal.class, """
            point: A point, as in 1.5
            comma: A comma, as in 1,5
            """), "The decimal mark, for a file that leaves it ambiguous.");
    Key<YamlNode> MISSING = SECTION.optional(
            "missing",
            either(LABELS, CODES_BY_COLUMN),
            "Other texts that mean a missing value: in every column, or by column.");
    Key<List<String>> NOT_MISSING =
            SECTION.optional("notMissing", LABELS, "Texts such as NA that are real labels here.");

    /** The keys of {@code data.status}. */
    interface Status {
        Section SECTION = new Section();
        Key<String> COLUMN = SECTION.required("column", LABEL, "The column of codes.");
        Key<List<String>> EVENT = SECTION.required("event", LABELS, "The codes of a row that is an event.");
        Key<List<String>> DEATH =
                SECTION.optional("death", LABELS, "The codes of a row that is a death, which ends follow-up.");
    }

    /** The keys of {@code data.episodes}. */
    interface Episodes {
        Section SECTION = new Section();
        Key<String> END = SECTION.optional(
                "end", LABEL, "The column of each event's last day. Without it, an event lasts one day.");
        Key<Integer> MERGE_WITHIN = SECTION.optional(
                "mergeWithin",
                wholeFrom(0),
                0,
                "An event that starts at most this many days after an episode's end is part of it.");
        Key<Boolean> AT_RISK = SECTION.optional(
                "atRisk",
                FLAG,
                true,
                "If false, the days after an episode's first, up to mergeWithin after its end, come off the exposure.");
    }
}
