package org.countwise.document;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** A table with one header row. Its first columns hold labels, which are set to the left, and the others are set to the right. */
public final class Table implements Block {
    /** A cell as it is printed, with the unrounded number that it shows first. The number is NaN when the cell shows none. */
    public record Cell(String text, double number) {}

    /** A table's printed text alone. This is its JSON form, which the HTTP API has released. */
    public record Text(int labels, List<String> header, List<List<String>> rows) {}

    private final int labels;
    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> footnotes = new ArrayList<>();
    private String caption = "";

    /** Starts a table whose first {@code labels} columns hold labels. */
    public Table(int labels, String... header) {
        this.labels = labels;
        this.header = new ArrayList<>(List.of(header));
    }

    /** A table with a row of whole numbers for each label, and {@code corner} as the heading of the labels. */
    public static Table ofCounts(String corner, List<String> columns, Map<String, int[]> counts) {
        Table table = new Table(1, corner).columns(columns);
        counts.forEach((label, row) ->
                table.row(label).exact(Arrays.stream(row).asDoubleStream().toArray()));
        return table;
    }

    /** Adds columns at the right. */
    public Table columns(List<String> headings) {
        header.addAll(headings);
        return this;
    }

    /** Sets the line that introduces the table. */
    public Table caption(String text) {
        caption = text;
        return this;
    }

    /** The line that introduces the table, which may be empty. */
    public String caption() {
        return caption;
    }

    public Table footnote(String text) {
        footnotes.add(text);
        return this;
    }

    /** Adds a row that starts with these texts. The caller adds its other cells. */
    public Row row(String... texts) {
        Row row = new Row();
        rows.add(row);
        return row.text(texts);
    }

    /** Splits the table into parts of at most this many rows. Each has the header and the footnotes, and none has the caption. */
    public List<Table> parts(int mostRows) {
        List<Table> parts = new ArrayList<>();
        for (int first = 0; first == 0 || first < rows.size(); first += mostRows) {
            Table part = new Table(labels).columns(header);
            part.rows.addAll(rows.subList(first, Math.min(rows.size(), first + mostRows)));
            part.footnotes.addAll(footnotes);
            parts.add(part);
        }
        return parts;
    }

    public List<String> footnotes() {
        return footnotes;
    }

    public List<List<Cell>> rows() {
        return rows.stream().map(row -> row.cells).toList();
    }

    @JsonValue
    public Text text() {
        return text(UnaryOperator.identity());
    }

    private Text text(UnaryOperator<String> filter) {
        List<List<String>> texts = new ArrayList<>();
        for (Row row : rows) {
            if (row.cells.size() != header.size()) {
                throw new IllegalStateException(
                        "a row has " + row.cells.size() + " cells for " + header.size() + " columns");
            }
            texts.add(row.cells.stream().map(cell -> filter.apply(cell.text)).toList());
        }
        return new Text(labels, header.stream().map(filter).toList(), texts);
    }

    /** The table's text with a space in place of each control character. */
    public Text printable() {
        return text(Labels::printable);
    }

    /** A row that is being filled from the left. Each method for numbers prints them as its namesake in {@link Numbers} does. */
    public static final class Row {
        private final List<Cell> cells = new ArrayList<>();

        private Row() {}

        /** Adds a number that the caller has printed. */
        public Row cell(String text, double number) {
            cells.add(new Cell(text, number));
            return this;
        }

        public Row text(String... texts) {
            for (String text : texts) {
                cell(text, Double.NaN);
            }
            return this;
        }

        public Row numbers(DoubleFunction<String> format, double... numbers) {
            for (double number : numbers) {
                cell(format.apply(number), number);
            }
            return this;
        }

        public Row exact(double... numbers) {
            return numbers(Numbers::exact, numbers);
        }

        public Row brief(double... numbers) {
            return numbers(Numbers::brief, numbers);
        }

        public Row rounded(double... numbers) {
            return numbers(Numbers::rounded, numbers);
        }

        public Row fixed(int decimals, double... numbers) {
            return numbers(number -> Numbers.fixed(number, decimals), numbers);
        }

        public Row grouped(long number) {
            return cell(Numbers.grouped(number), (double) number);
        }

        public Row pValue(double p) {
            return cell(Numbers.pValue(p), p);
        }

        /** Adds a number from 0 to 100 as a whole percentage, or an empty cell for NaN. */
        public Row percent(double percent) {
            return cell(Double.isNaN(percent) ? "" : Numbers.fixed(percent, 0) + "%", percent);
        }
    }
}
