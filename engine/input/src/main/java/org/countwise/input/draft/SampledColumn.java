package org.countwise.input.draft;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.input.parse.DateParser;
import org.countwise.input.table.Cell;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.text.Labels;

/** One column's values in the rows of a {@link RowSample}. A date is held as its epoch day, a word as its hash, and a blank as NaN. */
final class SampledColumn {
    private static final int MOST_CODES = 8;

    final ColumnProfile profile;

    /** This is false for a column of the participant file. */
    final boolean inRows;

    final boolean dates;

    /** This is true when some date needs {@code data.dateFormat} to be read. */
    final boolean unorderedDates;

    final boolean partialDates;
    final boolean varies;
    final long distinct;

    /** This is true when the column numbers each participant's rows, in whatever order. */
    final boolean sequence;

    private final double[] values;

    /** {@code parser} has seen the dates of the column's whole file, and takes a partial date for its first day. */
    SampledColumn(ColumnProfile profile, boolean inRows, List<Cell> cells, List<int[]> people, DateParser parser) {
        this.profile = profile;
        this.inRows = inRows;
        List<Cell> filled = cells.stream()
                .filter(cell -> !ColumnProfile.isMissing(cell.text()))
                .limit(50)
                .toList();
        dates = 2 * filled.stream().filter(DateParser::isDate).count() > filled.size();
        values = new double[cells.size()];
        DateParser dayFirst = new DateParser("dmy", TimeSpec.PartialDates.FIRST);
        boolean unordered = false;
        boolean partial = false;
        for (int row = 0; row < values.length; row++) {
            Cell cell = cells.get(row);
            values[row] = ColumnProfile.isMissing(cell.text()) || dates ? Double.NaN : valueOf(cell.text());
            if (dates && parser.parse(cell) instanceof DateParser.Parsed parsed) {
                values[row] = (double) parsed.date().toEpochDay();
                partial |= parsed.partial();
            } else if (dates && dayFirst.parse(cell) instanceof DateParser.Parsed parsed) {
                values[row] = (double) parsed.date().toEpochDay();
                unordered = true;
            }
        }
        unorderedDates = unordered;
        partialDates = partial;
        distinct = present().distinct().count();
        List<double[]> several =
                people.stream().map(this::sorted).filter(own -> own.length > 1).toList();
        varies = several.stream().anyMatch(own -> own[0] != own[own.length - 1]);
        sequence = varies
                && !dates
                && several.stream()
                        .allMatch(own ->
                                own[0] <= 1 && IntStream.range(0, own.length).allMatch(k -> own[k] == own[0] + k));
    }

    String name() {
        return profile.name();
    }

    boolean isNamed(List<String> patterns) {
        return ColumnNames.is(name(), patterns);
    }

    /** Returns what the column holds for this text. */
    double valueOf(String text) {
        return profile.numeric() ? Labels.number(text) : Labels.plain(text).hashCode();
    }

    double at(int row) {
        return values[row];
    }

    boolean has(int row) {
        return !Double.isNaN(values[row]);
    }

    DoubleStream present() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value));
    }

    /** Returns the values in these rows in rising order, without the blanks. */
    double[] sorted(int[] rows) {
        return Arrays.stream(rows)
                .filter(this::has)
                .mapToDouble(this::at)
                .sorted()
                .toArray();
    }

    /** Returns the largest value in these rows, or NaN when all are blank. */
    double most(int[] rows) {
        return Arrays.stream(rows).filter(this::has).mapToDouble(this::at).max().orElse(Double.NaN);
    }

    /** True when the values could be times, since they are numbers or dates. */
    boolean isMeasured() {
        return distinct > 0 && (dates || profile.numeric());
    }

    boolean hasFewCodes() {
        return !dates && profile.values().size() > 1 && profile.values().size() <= MOST_CODES;
    }
}
