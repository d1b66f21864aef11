package org.countwise.input.draft;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.countwise.input.table.Cell;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Guesses at a plan, from column names (ADaM's first) and values. A null is something that could not be guessed.
 *
 * @param columns the data file's, then those that only the participant file has
 * @param candidates participant-level columns that could be covariates
 * @param firstRows of the data file, and of the participant file if there is one
 * @param proposals guesses that only the written plan shows
 */
public record Draft(
        List<ColumnProfile> columns,
        @JsonUnwrapped Roles roles,
        @JsonUnwrapped Filters filters,
        @JsonUnwrapped Schedule schedule,
        List<String> candidates,
        List<FirstRows> firstRows,
        @JsonIgnore Proposals proposals) {

    /** The start of a file, as text. */
    public record FirstRows(String file, List<String> header, List<List<String>> rows) {
        private static final int ROWS = 5;
        private static final int MOST_COLUMNS = 100;
        private static final int LONGEST_CELL = 60;

        static FirstRows of(Table table) {
            List<String> header = table.columns().stream().limit(MOST_COLUMNS).toList();
            return new FirstRows(
                    table.name(),
                    header,
                    table.firstRows().stream()
                            .limit(ROWS)
                            .map(row -> IntStream.range(0, header.size())
                                    .mapToObj(k -> row.cell(k) instanceof Cell.Date date
                                            ? date.day().toString()
                                            : row.get(k))
                                    .map(text ->
                                            text.length() > LONGEST_CELL ? text.substring(0, LONGEST_CELL) + "…" : text)
                                    .toList())
                            .toList());
        }
    }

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

    /** Returns the drafted plan's text, which names no file. */
    @JsonProperty
    public String plan() {
        return DraftPlan.yaml(this, Map.of());
    }

    Optional<ColumnProfile> column(@Nullable String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }
}
