package org.countwise.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.text.Numbers;

/**
 * Compares two folders' estimates, which may come from different random draws.
 *
 * @param beyond a sentence for each estimate that has moved by more than its Monte Carlo error allows
 */
record EstimateDrift(int compared, List<String> beyond) {
    /** In standard errors of the difference. With this, fewer than 1 in 100 folders of 1,000 estimates would be flagged by chance. */
    private static final double ERRORS = 4.5;

    /** What two optimisers may differ by on the same data, in standard errors of the estimate. */
    private static final double FITTED = 0.01;

    private static final List<String> KEYS =
            List.of("estimand", "subgroup", "rule", "arm", "versus", "visit", "method");

    static EstimateDrift between(Path original, Path again, Set<String> files) throws IOException {
        int compared = 0;
        List<String> beyond = new ArrayList<>();
        for (String file : List.of("estimands.csv", "estimates.csv")) {
            if (!files.contains(file) || !Files.isRegularFile(original.resolve(file))) {
                continue;
            }
            String column = "estimate";
            Map<String, CsvRow> now = rows(again.resolve(file));
            for (Map.Entry<String, CsvRow> then : rows(original.resolve(file)).entrySet()) {
                compared++;
                CsvRow old = then.getValue();
                CsvRow fresh = now.get(then.getKey());
                double value = fresh == null ? Double.NaN : fresh.number(column);
                double allowed = fresh == null
                        ? 0
                        : ERRORS * Math.hypot(orZero(old.number("mcse")), orZero(fresh.number("mcse")))
                                + FITTED * orZero(old.number("se"))
                                + 1e-9;
                if (Double.isNaN(old.number(column)) != Double.isNaN(value)
                        || Math.abs(value - old.number(column)) > allowed) {
                    beyond.add(file + ", " + then.getKey() + ": the estimate was " + shown(old.number(column))
                            + " and is now " + shown(value) + ", which Monte Carlo error does not explain.");
                }
            }
        }
        return new EstimateDrift(compared, beyond);
    }

    private static Map<String, CsvRow> rows(Path file) throws IOException {
        Map<String, CsvRow> rows = new LinkedHashMap<>();
        for (CsvRow row : Files.isRegularFile(file) ? CsvRow.all(Files.readAllBytes(file)) : List.<CsvRow>of()) {
            rows.put(
                    KEYS.stream()
                            .filter(row.record().getHeader()::contains)
                            .map(row::text)
                            .filter(text -> !text.isEmpty())
                            .collect(Collectors.joining(", ")),
                    row);
        }
        return rows;
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    private static String shown(double value) {
        return Double.isNaN(value) ? "absent" : Numbers.brief(value);
    }
}
