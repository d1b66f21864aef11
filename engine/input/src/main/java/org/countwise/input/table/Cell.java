package org.countwise.input.table;

import java.time.LocalDate;
import org.countwise.shared.text.Numbers;

/**
 * One value of a table, with the type that its file gives it. Nothing is guessed here: delimited text has no types, so "3", "NA"
 * and "2014-01-02" are all text in it, and the package {@code parse} decides what they mean.
 */
public sealed interface Cell {

    /** Returns the value as the file stores it, trimmed. It is what filters match and messages quote, and is empty only when the cell is missing. */
    String text();

    /** True when the file declares the cell to be text, by quotes or by its column's type. */
    default boolean isLiteral() {
        return this instanceof Text text && text.marking() == Marking.LITERAL;
    }

    static Cell missing() {
        return Missing.CELL;
    }

    /** Returns a cell of text, or a missing one for empty text. */
    static Cell of(String text, Marking marking) {
        return text.isEmpty() ? missing() : new Text(text, marking);
    }

    /** Returns a numeric cell, or a missing one for NaN. */
    static Cell of(double number) {
        return Double.isNaN(number) ? missing() : new Numeric(number, Numbers.exact(number));
    }

    /** How firmly a file says that a cell is text. It helps to tell the label "NA" from a missing value, and the code "101" from a number. */
    enum Marking {
        /** The file does not say. */
        NONE,
        /** A spreadsheet stores it as text, as it does whatever was typed that is not a number. */
        STORED,
        /** It is in quotes, or its column has a text type. */
        LITERAL
    }

    record Text(String text, Marking marking) implements Cell {}

    /** A number. Its text keeps the digits of a long id, which a double may lose. */
    record Numeric(double value, String text) implements Cell {}

    /** A date, without any time of day. Its text is what the file stores: for SAS and Excel, a number of days or seconds. */
    record Date(LocalDate day, String text) implements Cell {
        /** Returns the date that is {@code days} after an epoch, or the stored number when that falls outside the years 1 to 9999. */
        static Cell after(LocalDate epoch, double days, double stored) {
            LocalDate day = Math.abs(days) < 4e6 ? epoch.plusDays((long) Math.floor(days)) : LocalDate.MAX;
            return day.getYear() >= 1 && day.getYear() <= 9999 ? new Date(day, Numbers.exact(stored)) : Cell.of(stored);
        }
    }

    /** An empty cell, a null, or any of SAS's missing numbers. */
    enum Missing implements Cell {
        CELL;

        @Override
        public String text() {
            return "";
        }
    }
}
