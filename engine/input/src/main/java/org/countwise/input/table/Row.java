package org.countwise.input.table;

import java.util.BitSet;
import java.util.List;
import org.countwise.shared.text.Labels;

/**
 * One row of a table.
 *
 * @param number the row's number as an editor or a spreadsheet shows it, or SAS's observation number
 */
public record Row(long number, List<Cell> cells, Marks marks) {
    /**
     * What a file shows about a row besides its values.
     *
     * @param merged the cells that are part of a merged range in a workbook
     * @param swallowed the largest number of separators in a quoted cell that runs over several lines
     */
    public record Marks(boolean hidden, BitSet merged, int swallowed) {
        static final Marks NONE = new Marks(false, new BitSet(), 0);
    }

    public Row(long number, List<Cell> cells) {
        this(number, cells, Marks.NONE);
    }

    /** Returns row 0, in which a format that stores its column names apart from its rows gives them. */
    public static Row ofNames(List<String> names) {
        return new Row(
                0, names.stream().map(name -> Cell.of(name, Cell.Marking.NONE)).toList());
    }

    /** Returns a cell, which is missing for a column that the row lacks. */
    public Cell cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : Cell.missing();
    }

    /** Returns a cell's text, which is empty for a column that the row lacks. */
    public String get(int column) {
        return cell(column).text();
    }

    /** True when the file stores the cell as text, though it stores other numbers of the row as numbers. */
    public boolean isText(int column) {
        return isMarked(cell(column))
                && cells.stream().anyMatch(cell -> !isMarked(cell) && !Double.isNaN(Labels.number(cell.text())));
    }

    private static boolean isMarked(Cell cell) {
        return cell instanceof Cell.Text text && text.marking() != Cell.Marking.NONE;
    }

    List<String> texts() {
        return cells.stream().map(Cell::text).toList();
    }

    int filled() {
        int filled = 0;
        for (Cell cell : cells) {
            filled += cell instanceof Cell.Missing ? 0 : 1;
        }
        return filled;
    }

    Row withoutFirst() {
        return new Row(number, cells.subList(1, cells.size()), marks);
    }
}
