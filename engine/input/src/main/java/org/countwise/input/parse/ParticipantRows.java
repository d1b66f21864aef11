package org.countwise.input.parse;

import java.util.ArrayList;
import java.util.List;
import org.countwise.input.table.Cell;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Holds what one participant's rows say, before any of it is read as a count. */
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

    /**
     * Holds what a row says of one count.
     *
     * @param count the text of the count, or of the status that stands in its place
     * @param day NaN when the rows have visits, or when this row has no day
     * @param otherDay the row's start or its episode's end, or NaN
     * @param column which of the columns in {@code data.day} gave the day
     */
    public record Reading(String count, String exposure, double day, double otherDay, int column, long row) {}

    /** Two rows that give the same count; {@code what} names it, as in " for day 3". */
    record Repeat(long first, long second, int slot, String what) {}

    final String id;
    final long firstRow;
    /** This holds the value of each participant-level column, or null where every row is blank. */
    final @Nullable Value[] values;
    /** For each participant-level column, this holds a later value that contradicts the first, if there is one. */
    final @Nullable Value[] conflicts;
    /**
     * For each participant-level column, this holds a cell that a code in {@code data.missing} made missing, if there
     * is one.
     */
    final @Nullable Value[] erased;
    /** This holds the cells at each slot of the {@link VisitLayout}, or null where there is no row. */
    final @Nullable Reading[] slots;
    /** The rows of a diary or a list of events. */
    final List<Reading> dated = new ArrayList<>();

    @Nullable
    Repeat repeat;

    boolean hasRows;

    /** This is the number of the participant's rows that pass the filter. */
    int rowCount;

    /** This is the date of the participant's study day 1, as {@link DayColumn#read} gives it. */
    double dayOne = Double.NaN;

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

    public int rowCount() {
        return rowCount;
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

    /** Returns the start of a message that names the row and this participant. */
    public String at(Table table, long row) {
        return table.place(row) + ", participant " + Labels.quote(id) + ": ";
    }
}
