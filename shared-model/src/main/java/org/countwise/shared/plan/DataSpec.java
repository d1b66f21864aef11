package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the trial is, and which column holds what. As JSON, the groups' keys stand side by side, as in a plan's file.
 *
 * @param keep participant columns that are carried along
 */
public record DataSpec(
        @Nullable String file,
        @Nullable String sheet,
        @JsonUnwrapped Roles roles,
        Map<String, List<String>> where,
        @JsonUnwrapped ParticipantFile participantFile,
        List<String> keep,
        @JsonUnwrapped Spelling spelling) {

    /** The columns of the file of counts. A wide file has no {@code visit}. */
    public record Roles(
            String participant,
            String arm,
            @Nullable String visit,
            VisitColumns count,
            @Nullable VisitColumns exposure) {}

    /** A file with one row for each participant, if there is one. */
    public record ParticipantFile(
            @JsonProperty("participants") @Nullable String file,
            @JsonProperty("participantsSheet") @Nullable String sheet,
            @JsonProperty("participantsWhere") Map<String, List<String>> where) {}

    /**
     * How the files write their values.
     *
     * @param decimal the decimal mark, for a file that leaves it ambiguous
     * @param missing further texts that mean a missing value
     * @param notMissing texts such as NA that are real labels here
     */
    public record Spelling(
            @Nullable String encoding, @Nullable Decimal decimal, List<String> missing, List<String> notMissing) {}

    public enum Decimal implements Keyed {
        POINT,
        COMMA
    }

    DataSpec withFile(String name) {
        return new DataSpec(name, sheet, roles, where, participantFile, keep, spelling);
    }
}
