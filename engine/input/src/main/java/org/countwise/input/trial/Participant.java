package org.countwise.input.trial;

import java.util.Arrays;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** One participant's cells as the files give them, before anything is read as a number. */
final class Participant {
    /** A participant-level cell. */
    record Value(String text, boolean literal, long row) {}

    final String id;
    final long firstRow;
    /** By participant column; null where every row is blank. */
    final @Nullable Value[] values;
    /** By participant column: a value that contradicts the first. */
    final @Nullable Value[] conflicts;
    // By visit, with the baseline visit last. A row number of 0 means that there is no row.
    final String[] counts;
    final String[] exposures;
    final long[] rows;
    /** A second row for some visit, or 0. */
    long repeatedRow;

    int repeatedVisit;
    boolean hasRows;

    Participant(String id, long firstRow, int columns, int visits) {
        this.id = id;
        this.firstRow = firstRow;
        values = new Value[columns];
        conflicts = new Value[columns];
        counts = new String[visits];
        exposures = new String[visits];
        Arrays.fill(counts, "");
        Arrays.fill(exposures, "");
        rows = new long[visits];
    }

    /** How a message names the row and this participant. */
    String at(Table table, long row) {
        return table.place(row) + ", participant " + Labels.quote(id) + ": ";
    }
}
