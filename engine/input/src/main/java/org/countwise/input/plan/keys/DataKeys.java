package org.countwise.input.plan.keys;

import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.ValueTypes.FLAG;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.LABELS;
import static org.countwise.input.plan.yaml.ValueTypes.TEXT;
import static org.countwise.input.plan.yaml.ValueTypes.choice;
import static org.countwise.input.plan.yaml.ValueTypes.either;
import static org.countwise.input.plan.yaml.ValueTypes.mapOf;

import java.util.List;
import java.util.Map;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.DataSpec;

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
    Key<String> DAY = SECTION.optional(
            "day", LABEL, "The column of each row's study day. Rows are summed into the visits' windows.");
    Key<YamlNode> COUNT = SECTION.optional(
            "count",
            COLUMNS,
            "The column of counts, or a wide file's column for each visit. Only followUp does without it.");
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
}
