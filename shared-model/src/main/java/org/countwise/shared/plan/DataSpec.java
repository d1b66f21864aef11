package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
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
     * @param day the column of study days, in place of the visit
     * @param sincePrevious whether a row covers the days since the participant's previous one
     * @param followUp the participant column of last days, when the rows are events
     * @param cumulative whether the counts are running totals
     * @param minimumExposure a visit's count is missing if it has less exposure than this
     */
    public record Tally(
            @Nullable String day,
            @Default("false") boolean sincePrevious,
            @Nullable String followUp,
            @Default("false") boolean cumulative,
            @Nullable Double minimumExposure) {}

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

    DataSpec withFiles(@Nullable Path counts, @Nullable Path participants) {
        return new DataSpec(
                counts == null ? file : counts.toString(),
                sheet,
                roles,
                tally,
                where,
                participants == null
                        ? participantFile
                        : new ParticipantFile(participants.toString(), participantFile.sheet, participantFile.where),
                keep,
                spelling);
    }
}
