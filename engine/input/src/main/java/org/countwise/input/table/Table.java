package org.countwise.input.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.countwise.shared.text.FileErrors;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/** A data file's column names and rows. Nothing is held in memory: each pass reads the file again. */
public final class Table {
    /**
     * What the user has said about a file.
     *
     * @param sheet a workbook's sheet, or a transport file's data set
     * @param sheetKey where the user gives {@code sheet}
     */
    public record Options(
            @Nullable String sheet,
            String sheetKey,
            @Nullable String encoding) {
        public static final Options NONE = new Options(null, "data.sheet", null);

        String named(DataFile file, Collection<String> sheets) {
            String wanted = requireNonNull(sheet);
            return sheets.stream()
                    .filter(name -> name.strip().equalsIgnoreCase(wanted))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            sheetKey,
                            file.name() + " has no sheet " + Labels.quote(wanted) + "."
                                    + Labels.suggest(wanted, sheets)));
        }

        String only(DataFile file, List<String> sheets) {
            if (sheets.size() > 1) {
                throw new InputException(
                        sheetKey,
                        file.name() + " has several tables that could be the trial: " + Labels.list(sheets)
                                + ". Name one in " + sheetKey + ".");
            }
            return sheets.get(0);
        }
    }

    private final DataFile file;
    private final Sheet sheet;
    private final Row header;
    private final List<String> columns;
    private final boolean rowNames;
    private final List<Row> firstRows;
    /**
     * This is the number of the last heading row: a row of labels or units if there is one, and otherwise the header.
     */
    private final long lastHeading;

    private final BitSet used = new BitSet();

    private Table(DataFile file, Sheet sheet, List<Row> sample, Collection<String> wanted) {
        this.file = file;
        this.sheet = sheet;
        if (sample.isEmpty()) {
            throw file.refuse("is empty.");
        }
        int at = sample.get(0).number() == 0 ? 0 : Header.find(sample, wanted);
        header = sample.get(at);
        columns = header.texts();
        // R's write.table starts each row with a name, and gives that column no heading.
        List<Row> data = sample.subList(at + 1, sample.size());
        int width = header.cells().size();
        rowNames = sheet.delimiter() != 0
                && data.stream().allMatch(row -> row.cells().size() == width + 1)
                && data.stream().anyMatch(row -> !row.get(width).isEmpty())
                && data.stream().map(row -> row.get(0)).distinct().count() == data.size();
        lastHeading = sample.get(at + (header.number() > 0 ? Header.labelRows(data) : 0))
                .number();
        firstRows = data.stream()
                .filter(row -> row.number() > lastHeading)
                .map(row -> rowNames ? row.withoutFirst() : row)
                .toList();
    }

    /** Opens a file; the names that are {@code wanted} help to find its sheet, its separator and its header. */
    public static Table open(DataFile file, Options options, Collection<String> wanted, Problems problems) {
        try {
            DataFile plain = file.unpacked();
            Sheet sheet = FileFormats.INSTALLED.of(plain).open(plain, options, wanted, problems);
            return new Table(file, sheet, sheet.sample(), wanted);
        } catch (IOException | OutOfMemoryError e) {
            throw unreadable(file, e);
        }
    }

    private static InputException unreadable(DataFile file, Throwable e) {
        return file.refuse("cannot be read: "
                + (e instanceof IOException io
                        ? FileErrors.reason(io)
                        : "it needs more memory than Java's heap limit (-Xmx) allows")
                + ".");
    }

    public String name() {
        return file.name();
    }

    public List<String> columns() {
        return columns;
    }

    /** Returns the character between cells, or 0 for a format that is not delimited text. */
    public char delimiter() {
        return sheet.delimiter();
    }

    /** Returns some rows from the start, which have not been checked. */
    public List<Row> firstRows() {
        return firstRows;
    }

    public Sheet.Description description(int column) {
        return sheet.descriptions().getOrDefault(column, Sheet.Description.NONE);
    }

    /** Returns the start of a message about a row. */
    public String place(long row) {
        return file.name() + ", row " + row;
    }

    public boolean has(String column) {
        return !matches(column).isEmpty();
    }

    /** Returns the column's index, or −1 when the file has none by that name. */
    public int optional(String column) {
        return has(column) ? matches(column).get(0) : -1;
    }

    /** Returns the index of a column that the plan names at {@code field}; −1, and a problem, unless there is exactly one. */
    public int require(String column, String field, Problems problems) {
        List<Integer> matches = matches(column);
        if (matches.size() == 1 && sheet.unreadable().containsKey(matches.get(0))) {
            problems.add(
                    field,
                    file.name() + ": column " + Labels.quote(column) + " (" + field + ") "
                            + sheet.unreadable().get(matches.get(0)));
            return -1;
        }
        if (matches.size() == 1) {
            used.set(matches.get(0));
            return matches.get(0);
        }
        problems.add(
                field,
                matches.isEmpty()
                        ? file.name() + " has no column " + Labels.quote(column) + " (" + field + ")."
                                + Labels.suggest(
                                        column,
                                        columns().stream()
                                                .filter(name -> !name.isEmpty())
                                                .toList())
                        : file.name() + " has " + matches.size() + " columns called " + Labels.quote(column) + " ("
                                + field + "). Rename all but one.");
        return -1;
    }

    private List<Integer> matches(String column) {
        List<Integer> exact = where(name -> name.equals(column));
        return exact.isEmpty() ? where(name -> Header.fold(name).equals(Header.fold(column))) : exact;
    }

    private List<Integer> where(Predicate<String> test) {
        return IntStream.range(0, columns().size())
                .filter(k -> test.test(columns().get(k)))
                .boxed()
                .toList();
    }

    /**
     * Reads the file again, and gives the handler each row of data. A misshapen row is added to {@code problems}
     * instead.
     */
    public void forEach(Problems problems, Consumer<Row> handler) {
        DataRowCheck shapes = new DataRowCheck(file.name(), header, sheet.delimiter(), problems);
        try {
            sheet.scan(raw -> {
                Row row = rowNames && !raw.cells().isEmpty() ? raw.withoutFirst() : raw;
                if (row.number() > lastHeading && shapes.isData(row)) {
                    handler.accept(row);
                }
                return true;
            });
        } catch (IOException | OutOfMemoryError e) {
            throw unreadable(file, e);
        }
        shapes.finish();
        if (lastHeading > header.number()) {
            problems.warn(place(lastHeading) + " was taken for a second header row, of labels or units, and left out.");
        }
        used.stream()
                .filter(sheet.cautions()::containsKey)
                .forEach(k -> problems.warn(file.name() + ": column " + Labels.quote(header.get(k)) + " "
                        + sheet.cautions().get(k)));
    }
}
