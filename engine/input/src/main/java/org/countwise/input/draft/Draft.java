package org.countwise.input.draft;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Guesses at a plan, from column names (ADaM's first) and values. A null is something that could not be guessed.
 *
 * @param columns the data file's, then those that only the participant file has
 * @param candidates participant-level columns that could be covariates
 * @param proposals guesses that only the written plan shows
 */
public record Draft(
        List<ColumnProfile> columns,
        @JsonUnwrapped Roles roles,
        @JsonUnwrapped Filters filters,
        @JsonUnwrapped Schedule schedule,
        List<String> candidates,
        @JsonIgnore Proposals proposals) {

    /** Which column holds what. A wide file has a column of counts, and perhaps of exposures, for each visit. */
    public record Roles(
            @Nullable String participant,
            @Nullable String arm,
            @Nullable String visit,
            @Nullable String count,
            @Nullable String exposure,
            @Nullable String plannedExposure,
            Map<String, String> wideCounts,
            Map<String, String> wideExposures) {}

    public record Filters(Map<String, String> where, Map<String, String> participantsWhere) {}

    /** The arms and the visits. The reference is only ever an arm whose name says that it is the control. */
    public record Schedule(
            List<String> arms,
            @Nullable String reference,
            List<String> visits,
            @Nullable String baselineVisit,
            @Nullable String baselineCount) {}

    public static Draft of(DataFile data, @Nullable DataFile participants, Table.Options options) {
        return new Drafter(data, participants, options).draft();
    }

    /** Returns the layout in words when the rows have times in place of visits, and otherwise null. */
    @JsonProperty
    public @Nullable String layout() {
        return proposals.byTime() == null ? null : proposals.byTime().layout();
    }

    /** Returns the drafted plan's text for such a layout, which the other fields cannot describe, and otherwise null. */
    @JsonProperty
    public @Nullable String plan() {
        return layout() == null ? null : DraftPlan.yaml(this, Map.of());
    }

    Optional<ColumnProfile> column(@Nullable String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }
}
