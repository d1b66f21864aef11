package org.countwise.input.table;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.countwise.shared.text.Labels;

/** Finds the row of column names beneath any titles. */
final class Header {
    private Header() {}

    /** Names match exactly first, and then in any letter case. */
    static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    static int hits(Row row, Collection<String> wanted) {
        Set<String> names = row.texts().stream().map(Header::fold).collect(Collectors.toSet());
        return (int) wanted.stream().map(Header::fold).filter(names::contains).count();
    }

    static int mostHits(List<Row> sample, Collection<String> wanted) {
        return sample.stream().mapToInt(row -> hits(row, wanted)).max().orElse(0);
    }

    /** Returns how many of the rows under the column names hold labels or units. There may be one row of each. */
    static int labelRows(List<Row> rows) {
        int count = 0;
        while (count < 2 && startsWithLabels(rows.subList(count, rows.size()))) {
            count++;
        }
        return count;
    }

    /**
     * True when the first row holds labels or units. Such a row shares no value with the rows below. It has words above two columns of
     * numbers or numbered ids. One such column is enough when all its cells are phrases, or when it is empty where every other row is filled.
     */
    private static boolean startsWithLabels(List<Row> rows) {
        if (rows.size() < 6) {
            return false;
        }
        Row first = rows.get(0);
        int evidence = 0;
        boolean gap = false;
        for (int k = 0; k < first.cells().size(); k++) {
            int column = k;
            String cell = first.get(k);
            List<String> below = rows.stream()
                    .skip(1)
                    .map(row -> row.get(column))
                    .filter(text -> !text.isEmpty())
                    .toList();
            if (cell.isEmpty()) {
                gap |= below.size() == rows.size() - 1;
                continue;
            }
            boolean ids = mostly(below, Header::isNumberedId);
            if (below.contains(cell)
                    || isNumber(cell)
                    || (ids && isNumberedId(cell) && !mostly(below, Header::isNumber))) {
                return false;
            }
            evidence += ids || mostly(below, Header::isNumber) ? 1 : 0;
        }
        return evidence > 1
                || (evidence == 1
                        && ((gap && first.get(0).isEmpty())
                                || first.texts().stream().allMatch(cell -> cell.contains(" "))));
    }

    private static boolean mostly(List<String> cells, Predicate<String> test) {
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    private static boolean isNumber(String text) {
        return !Double.isNaN(Labels.number(text));
    }

    private static boolean isNumberedId(String text) {
        return !text.contains(" ") && text.chars().anyMatch(Character::isDigit);
    }

    /**
     * Returns the index of the row with the most wanted names. When no row has two, it takes the first row that is
     * nearly as full as any.
     */
    static int find(List<Row> sample, Collection<String> wanted) {
        int most = mostHits(sample, wanted);
        int fullest = sample.stream().mapToInt(Row::filled).max().orElse(0);
        for (int k = 0; k < sample.size(); k++) {
            if (most > 1
                    ? hits(sample.get(k), wanted) == most
                    : sample.get(k).filled() >= Math.max(Math.min(2, fullest), fullest - 1)) {
                return k;
            }
        }
        return 0;
    }
}
