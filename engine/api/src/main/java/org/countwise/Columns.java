package org.countwise;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.input.table.DataFile;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A table in memory, laid out as a data file would be. Its columns all have the same length, and are copied when they are added.
 *
 * <pre>{@code
 * Columns rows = Columns.empty().text("id", ids).text("arm", arms).numbers("week", weeks).numbers("seizures", counts);
 * }</pre>
 *
 * <p>Error messages count the column names as row 1, so the first value is in row 2.
 */
public final class Columns {
    /** Each column's cells, written as in a CSV file. Text is quoted, so that the reader does not take it for a number. */
    private final Map<String, List<String>> cells;

    private Columns(Map<String, List<String>> cells) {
        this.cells = cells;
    }

    /** Returns a table with no columns. */
    public static Columns empty() {
        return new Columns(Map.of());
    }

    /** Returns a copy of this table with a column of text added. Null is a missing value. */
    public Columns text(String name, @Nullable String... values) {
        return with(name, Arrays.stream(values).map(value -> value == null ? "" : CsvOutput.quoted(value)));
    }

    /** Returns a copy of this table with a column of numbers added. NaN is a missing value. */
    public Columns numbers(String name, double... values) {
        return with(name, Arrays.stream(values).mapToObj(Numbers::exact));
    }

    /** Returns a copy of this table with a column of whole numbers added, none of which is missing. */
    public Columns numbers(String name, int... values) {
        return with(name, Arrays.stream(values).mapToObj(Integer::toString));
    }

    private Columns with(String name, Stream<String> values) {
        List<String> column = values.toList();
        if (cells.containsKey(name)) {
            throw new IllegalArgumentException("there is a column " + Labels.quote(name) + " already");
        }
        if (!cells.isEmpty() && column.size() != rows()) {
            throw new IllegalArgumentException(
                    "the column " + Labels.quote(name) + " has " + column.size() + " values, and the others " + rows());
        }
        Map<String, List<String>> more = new LinkedHashMap<>(cells);
        more.put(name, column);
        return new Columns(more);
    }

    /** Returns the number of values in each column. */
    public int rows() {
        return cells.values().stream().mapToInt(List::size).findFirst().orElse(0);
    }

    DataFile asFile(String name) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvOutput csv = new CsvOutput(bytes, List.copyOf(cells.keySet()))) {
            for (int row = 0, rows = rows(); row < rows; row++) {
                for (List<String> column : cells.values()) {
                    csv.raw(column.get(row));
                }
                csv.end();
            }
        }
        return DataFile.of(name, bytes.toByteArray());
    }
}
