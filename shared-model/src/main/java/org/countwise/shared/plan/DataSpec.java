package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * Where the trial is, and which column holds what. In JSON the nested records' keys are all at one level, as in a plan's file.
 *
 * @param keep participant columns that are kept for later rules and external analyses
 */
public record DataSpec(
        @Nullable String file,
        @Nullable String sheet,
        @JsonUnwrapped Roles roles,
        @JsonUnwrapped Tally tally,
        @JsonUnwrapped EventSpec events,
        @JsonUnwrapped TimeSpec time,
        Map<String, List<String>> where,
        @JsonUnwrapped ParticipantFile participantFile,
        List<String> keep,
        @JsonUnwrapped Spelling spelling) {

    /** The columns of the file of counts. A wide file has no {@code visit}, and a list of events may have no {@code count}. */
    public record Roles(
            String participant,
            String arm,
            @Nullable String visit,
            @Nullable VisitColumns count,
            @Nullable VisitColumns exposure) {}

    /**
     * How the rows become a count for each visit.
     *
     * @param day the column of study days in place of the visit, or a column for each event's day
     * @param sincePrevious whether a row covers the days since the participant's previous one
     * @param followUp the participant column of last days, when the rows are events
     * @param cumulative whether the counts are running totals
     * @param minimumExposure a visit's count is missing if it has less exposure than this
     */
    public record Tally(
            @Nullable DayColumns day,
            @Default("false") boolean sincePrevious,
            @Nullable String followUp,
            @Default("false") boolean cumulative,
            @Nullable Double minimumExposure) {}

    /** One column of days, or several side by side. In JSON a single column is just its name. */
    public record DayColumns(List<String> names) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static DayColumns fromJson(Object json) {
            return new DayColumns(
                    json instanceof List<?> names
                            ? names.stream().map(String::valueOf).toList()
                            : List.of(json.toString()));
        }

        @JsonValue
        Object toJson() {
            return areSeveral() ? names : names.get(0);
        }

        public boolean areSeveral() {
            return names.size() > 1;
        }
    }

    /** A file with one row for each participant, if there is one. */
    public record ParticipantFile(
            @JsonProperty("participants") @Nullable String file,
            @JsonProperty("participantsSheet") @Nullable String sheet,
            @JsonProperty("participantsWhere") Map<String, List<String>> where) {}

    /**
     * How the files write their values.
     *
     * @param decimal the decimal mark, for a file that leaves it ambiguous
     * @param missing other texts that mean a missing value
     * @param notMissing texts such as NA that are real labels here
     */
    public record Spelling(
            @Nullable String encoding, @Nullable Decimal decimal, MissingCodes missing, List<String> notMissing) {}

    public enum Decimal implements Keyed {
        POINT,
        COMMA
    }

    /** True when the rows give the days of events, so that the exposure comes from each participant's follow-up. */
    public boolean listsEvents() {
        return tally.followUp != null || events.start() != null || events.status() != null;
    }

    DataSpec withFiles(@Nullable Path counts, @Nullable Path participants) {
        return new DataSpec(
                counts == null ? file : counts.toString(),
                sheet,
                roles,
                tally,
                events,
                time,
                where,
                participants == null
                        ? participantFile
                        : new ParticipantFile(participants.toString(), participantFile.sheet, participantFile.where),
                keep,
                spelling);
    }
}
