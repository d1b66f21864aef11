package org.countwise.input.table;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * Gives each row of a merged range the value that only its first row stores. An instance serves one pass down a sheet.
 */
final class MergedCells {
    private record Open(CellRangeAddress range, Cell value) {}

    private final List<CellRangeAddress> ranges;
    /** This holds the ranges that reach the current row, by their first column. */
    private final Map<Integer, Open> open = new HashMap<>();

    private int next;

    /** The ranges are in the order of their first rows. */
    MergedCells(List<CellRangeAddress> ranges) {
        this.ranges = ranges;
    }

    /** Fills in a row, which is numbered from 1, and returns its cells that are merged. An empty row stays empty. */
    BitSet fill(int number, List<Cell> cells) {
        int row = number - 1;
        for (; next < ranges.size() && ranges.get(next).getFirstRow() <= row; next++) {
            CellRangeAddress range = ranges.get(next);
            int column = range.getFirstColumn();
            open.put(
                    column,
                    new Open(
                            range,
                            range.getFirstRow() == row && column < cells.size() ? cells.get(column) : Cell.missing()));
        }
        open.values().removeIf(merge -> merge.range.getLastRow() < row);
        BitSet merged = new BitSet();
        if (open.isEmpty() || cells.stream().allMatch(Cell.missing()::equals)) {
            return merged;
        }
        open.forEach((column, merge) -> {
            merged.set(column, merge.range.getLastColumn() + 1);
            while (cells.size() <= column) {
                cells.add(Cell.missing());
            }
            if (cells.get(column) instanceof Cell.Missing) {
                cells.set(column, merge.value);
            }
        });
        return merged;
    }
}
