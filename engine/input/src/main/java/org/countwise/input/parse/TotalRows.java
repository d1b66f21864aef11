package org.countwise.input.parse;

import java.util.regex.Pattern;
import org.countwise.input.table.Row;

/** Recognises the rows of totals that a spreadsheet has among its data. */
public final class TotalRows {
    private static final Pattern TOTAL = Pattern.compile("(?i)((.* )?(sub-?)?totals?|sum):?");

    private final int id;
    private final int day;

    /** Takes the positions of the columns of ids and of days. The second is −1 in a file without days. */
    public TotalRows(int id, int day) {
        this.id = id;
        this.day = day;
    }

    /** True when a word such as "Total" stands in place of the id or the day, or anywhere in a row that has no id. */
    public boolean isTotal(Row row) {
        return row.get(id).isEmpty()
                ? row.cells().stream().anyMatch(cell -> isWord(cell.text()))
                : isWord(row.get(id)) || isWord(row.get(day));
    }

    /** True for a word that marks a row of totals. Most cells end in a digit, and are spared the pattern. */
    public static boolean isWord(String text) {
        return text.length() >= 3
                && text.length() < 80
                && !Character.isDigit(text.charAt(text.length() - 1))
                && TOTAL.matcher(text).matches();
    }
}
