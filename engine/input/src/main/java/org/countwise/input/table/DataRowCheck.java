package org.countwise.input.table;

import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/**
 * Decides which rows under the header are data, during one pass over a file. A row of the wrong length may have
 * shifted cells, so it is refused unless the file shows a harmless reason.
 */
final class DataRowCheck {
    private final String file;
    private final Row header;
    private final char delimiter;
    private final Problems problems;
    private final List<Row> notes = new ArrayList<>();
    private final List<Long> shortRows = new ArrayList<>();
    private final int width;
    private boolean emptyEnds;

    DataRowCheck(String file, Row header, char delimiter, Problems problems) {
        this.file = file;
        this.header = header;
        this.delimiter = delimiter;
        this.problems = problems;
        int named = header.cells().size();
        while (named > 0 && header.get(named - 1).isEmpty()) {
            named--;
        }
        width = named;
    }

    boolean isData(Row row) {
        int filled = row.filled();
        // Files that were joined end to end repeat their header.
        if (filled == 0 || (row.get(0).equals(header.get(0)) && row.texts().equals(header.texts()))) {
            return false;
        }
        if (filled == 1 && width > 2 && !row.get(0).isEmpty() && notes.size() < 20 && isNote(row)) {
            notes.add(row);
            return false;
        }
        return delimiter == 0 || fits(row);
    }

    /** A lone first cell is a note, and not a participant with nothing recorded, when it reads like prose. */
    private static boolean isNote(Row row) {
        return row.get(0).contains(" ")
                || row.get(0).startsWith("#")
                || row.get(0).contains("=");
    }

    private boolean fits(Row row) {
        if (row.marks().swallowed() >= Math.max(1, width - 1)) {
            refuse(
                    "quote",
                    row.number(),
                    "has a quote that is not closed, and that swallows the rows after it. If it is a ditto mark, write out what it stands for.");
            return false;
        }
        for (int k = 0; k < row.cells().size(); k++) {
            String cell = row.get(k);
            if (k >= header.cells().size() && !cell.isEmpty()) {
                refuse(
                        "long",
                        row.number(),
                        "has " + row.cells().size() + " cells under "
                                + header.cells().size()
                                + " column names. Put quotes around any value that holds the separator.");
                return false;
            }
        }
        if (row.cells().size() >= width) {
            emptyEnds |= row.get(row.cells().size() - 1).isEmpty();
        } else if (shortRows.size() < 1000) {
            shortRows.add(row.number());
        }
        return true;
    }

    private void refuse(String kind, long row, String complaint) {
        problems.add(file + kind, "data.file", () -> file + ", row " + row + " " + complaint);
    }

    void finish() {
        if (!notes.isEmpty()) {
            problems.warn(file + ": left out " + Labels.count(notes.size(), "row")
                    + " with one cell of text, taken to be notes, from row "
                    + notes.get(0).number() + ": " + Labels.quote(notes.get(0).get(0)) + ".");
        }
        if (shortRows.size() > 1 && !emptyEnds) {
            problems.warn(file + ": some rows, from row " + shortRows.get(0)
                    + ", stop before the last column. Their remaining cells were taken to be empty.");
        } else {
            shortRows.forEach(
                    row -> refuse(
                            "short",
                            row,
                            "has fewer cells than there are column names, so it may be cut short or shifted. Give it every cell, empty ones too."));
        }
    }
}
