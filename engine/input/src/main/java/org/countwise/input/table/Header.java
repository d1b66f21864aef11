package org.countwise.input.table;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the row of column names beneath any titles. */
final class Header {
    private Header() {}

    /** Names match exactly first, and then in any letter case. */
    static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    static int hits(Row row, Collection<String> wanted) {
        Set<String> names = row.cells().stream().map(Header::fold).collect(Collectors.toSet());
        return (int) wanted.stream().map(Header::fold).filter(names::contains).count();
    }

    static int mostHits(List<Row> sample, Collection<String> wanted) {
        return sample.stream().mapToInt(row -> hits(row, wanted)).max().orElse(0);
    }

    /** The first row with the most wanted names or, when none has two, the first that is nearly as full as any. */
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
