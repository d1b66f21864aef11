package org.countwise.input.parse;

import java.util.ArrayList;
import java.util.List;
import org.countwise.input.table.Cell;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** One participant's cells as the files give them, before anything is read as a count. */
public final class ParticipantRows {
    /**
     * A participant-level cell.
     *
     * @param amongNumbers whether it is stored as text in a row that stores other numbers as numbers
     */
    record Value(Cell cell, boolean amongNumbers, long row) {
        String text() {
            return cell.text();
        }

        boolean literal() {
            return cell.isLiteral();
        }
    }

    /** The cells of one count. The day is NaN where the rows have visits, and for an event without one. */
    public record Reading(String count, String exposure, double day, long row) {}

    /** Two rows that give the same count; {@code what} names it, as in " for day 3". */
    record Repeat(long first, long second, int slot, String what) {}

    final String id;
    final long firstRow;
    /** By participant column; null where every row is blank. */
    final @Nullable Value[] values;
    /** By participant column: a value that contradicts the first. */
    final @Nullable Value[] conflicts;
    /** By participant column: a cell that {@code data.missing} made blank. */
    final @Nullable Value[] erased;
    /** By the layout's slot; null where there is no row. */
    final @Nullable Reading[] slots;
    /** The rows of a diary or a list of events. */
    final List<Reading> dated = new ArrayList<>();

    @Nullable
    Repeat repeat;

    boolean hasRows;

    ParticipantRows(String id, long firstRow, int columns, int slots) {
        this.id = id;
        this.firstRow = firstRow;
        values = new Value[columns];
        conflicts = new Value[columns];
        erased = new Value[columns];
        this.slots = new Reading[slots];
    }

    public String id() {
        return id;
    }

    /** Returns the rows of a diary or a list of events, in the order of their days. */
    public List<Reading> dated() {
        return dated;
    }

    public int slotCount() {
        return slots.length;
    }

    /** Returns the cells at one slot of the {@link VisitLayout}, or null when the participant has no row there. */
    public @Nullable Reading reading(int slot) {
        return slots[slot];
    }

    public boolean hasRepeatedRow() {
        return repeat != null;
    }

    /** How a message names the row and this participant. */
    public String at(Table table, long row) {
        return table.place(row) + ", participant " + Labels.quote(id) + ": ";
    }
}
