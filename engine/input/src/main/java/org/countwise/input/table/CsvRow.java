package org.countwise.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.Arrays;
import java.util.List;
import org.countwise.shared.text.Numbers;

/** One row of a CSV file that Countwise or its reference scripts wrote. Users' files have more forgiving readers. */
public record CsvRow(NamedCsvRecord record) {
    /** Returns the rows of a UTF-8 file, whose comment lines start with #. */
    public static List<CsvRow> all(byte[] file) {
        return CsvReader.builder()
                .commentStrategy(CommentStrategy.SKIP)
                .ofNamedCsvRecord(new String(file, UTF_8))
                .stream()
                .map(CsvRow::new)
                .toList();
    }

    public String text(String column) {
        return record.getField(column);
    }

    /** NaN for an empty cell or NA. */
    public double number(String column) {
        return switch (text(column)) {
            case "Inf" -> Double.POSITIVE_INFINITY;
            case "-Inf" -> Double.NEGATIVE_INFINITY;
            default -> Numbers.parse(text(column));
        };
    }

    /** A cell that holds several numbers, with spaces between them. */
    public double[] numbers(String column) {
        return Arrays.stream(text(column).split(" ", -1))
                .mapToDouble(Numbers::parse)
                .toArray();
    }

    public int whole(String column) {
        return (int) number(column);
    }

    /** Returns some columns' values, as a key. */
    public List<String> key(String... columns) {
        return Arrays.stream(columns).map(this::text).toList();
    }
}
