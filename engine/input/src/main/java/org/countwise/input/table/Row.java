package org.countwise.input.table;

import java.util.BitSet;
import java.util.List;

/**
 * One row's cells, trimmed.
 *
 * @param number as an editor or a spreadsheet counts it, or SAS's observation number
 * @param literal the cells that the file marks as text, by quotes or by type
 */
public record Row(long number, List<String> cells, BitSet literal) {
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
        return new Row(number, cells.subList(1, cells.size()), literal.get(1, Math.max(1, cells.size())));
    }
}
