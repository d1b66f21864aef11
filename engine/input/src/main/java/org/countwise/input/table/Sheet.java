package org.countwise.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/**
 * A grid of cells that can be read more than once. It gives its column names as a row too: {@link Row#ofNames} when
 * the format stores them apart.
 */
@FunctionalInterface
public interface Sheet {
    int MOST_COLUMNS = 16_384;
    int LONGEST_ROW = 1 << 20;

    /** Gives each row in turn, for as long as the handler answers true. */
    void scan(Predicate<Row> handler) throws IOException;

    /** Returns the character between cells, or 0 when the format has its own cells. */
    default char delimiter() {
        return 0;
    }

    /**
     * Returns warnings by column, which are shown only for columns that the plan uses. Some are known only after a
     * whole scan.
     */
    default Map<Integer, String> cautions() {
        return Map.of();
    }

    /** Returns the reason, by column, why a column's cells cannot be read. Such a column is refused only when the plan uses it. */
    default Map<Integer, String> unreadable() {
        return Map.of();
    }

    /** A column's label and its SAS format, either of which may be empty. */
    record Description(String label, String format) {
        public static final Description NONE = new Description("", "");

        /** The format is its name, width and decimals, as in DATE9. or 8.2. */
        static Description of(String label, String name, int width, int decimals) {
            return new Description(
                    label,
                    name.isEmpty() && width <= 0
                            ? ""
                            : name + (width > 0 ? width : "") + "." + (decimals > 0 ? decimals : ""));
        }
    }

    /** Returns the descriptions by column, in a format that has them. They are known after a scan. */
    default Map<Integer, Description> descriptions() {
        return Map.of();
    }

    /** Returns the first rows that are not empty. */
    default List<Row> sample() throws IOException {
        List<Row> rows = new ArrayList<>();
        AtomicLong size = new AtomicLong();
        scan(row -> {
            if (row.filled() > 0) {
                rows.add(row);
                row.cells().forEach(cell -> size.addAndGet(cell.text().length() + 16L));
            }
            return rows.size() < 60 && size.get() < 8 * LONGEST_ROW;
        });
        return rows;
    }
}
