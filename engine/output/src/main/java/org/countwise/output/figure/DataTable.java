package org.countwise.output.figure;

import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.text.TextTable;

/**
 * A table of text.
 *
 * @param labels how many of the first columns are labels; the rest are figures
 */
public record DataTable(int labels, List<String> header, List<List<String>> rows) {
    public static DataTable of(int labels, String... header) {
        return new DataTable(labels, List.of(header), new ArrayList<>());
    }

    /** For a terminal. */
    public String text() {
        TextTable text = new TextTable(labels, header.toArray(String[]::new));
        rows.forEach(row -> text.add(row.toArray(String[]::new)));
        return text.toString();
    }

    public void add(String... cells) {
        rows.add(List.of(cells));
    }
}
