package org.countwise.input.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.text.Labels;

/**
 * One row's cells, trimmed.
 *
 * @param number as an editor or a spreadsheet counts it, or SAS's observation number
 * @param literal the cells that the file marks as text, by quotes or by type
 */
public record Row(long number, List<String> cells, BitSet literal, Marks marks) {
    /**
     * What a file shows about a row beyond its values.
     *
     * @param merged a workbook's cells that are part of a merged range
     * @param text a workbook's cells that are stored as text
     * @param swallowed the most separators in a quoted cell that runs over several lines
     */
    public record Marks(boolean hidden, BitSet merged, BitSet text, int swallowed) {
        static final Marks NONE = new Marks(false, new BitSet(), new BitSet(), 0);
    }

    Row(long number, List<String> cells, BitSet literal) {
        this(number, cells, literal, Marks.NONE);
    }

    /** Whether the file stores the cell as text, though it stores other numbers of the row as numbers. */
    public boolean isText(int column) {
        return marksAsText(column)
                && IntStream.range(0, cells.size())
                        .anyMatch(k -> !marksAsText(k) && !Double.isNaN(Labels.number(get(k))));
    }

    private boolean marksAsText(int column) {
        return literal.get(column) || marks.text.get(column);
    }

    /** The cell's text; empty for a column that the row lacks. */
    public String get(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
        int filled = 0;
        for (String cell : cells) {
            filled += cell.isEmpty() ? 0 : 1;
        }
        return filled;
    }

    Row withoutFirst() {
        return new Row(number, cells.subList(1, cells.size()), literal.get(1, Math.max(1, cells.size())), marks);
    }
}
