package org.countwise.input.draft;

import static org.countwise.input.draft.ColumnNames.is;
import static org.countwise.input.draft.ColumnNames.pick;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/**
 * Which column of a data file holds what. At most one of {@code visit} and {@code wideCounts} says when a count is.
 *
 * @param wideCounts a wide file's column for each visit
 */
record RoleGuess(
        @Nullable ColumnProfile id,
        @Nullable ColumnProfile visit,
        @Nullable ColumnProfile count,
        @Nullable ColumnProfile exposure,
        Map<String, String> wideCounts,
        Map<String, String> wideExposures) {

    private static final Pattern NUMBERED = Pattern.compile("(.*\\D)(\\d{1,4})(\\D{0,8})");

    static RoleGuess of(List<ColumnProfile> columns, @Nullable ColumnProfile arm) {
        ColumnProfile id = pick(columns, column -> true, ColumnNames.IDS);
        Predicate<ColumnProfile> varies = column -> id == null || !column.constant();
        ColumnProfile days = pick(
                columns,
                varies.and(column -> column.numeric() && column.values().size() > RowSample.MOST_VISIT_TIMES),
                ColumnNames.DAYS);
        ColumnProfile visit = pick(
                columns,
                varies.and(column -> !column.many() && !(column.equals(days) && !isSchedule(column))),
                ColumnNames.VISITS);
        ColumnProfile day = visit == null ? days : null;
        boolean isLong = visit != null || day != null;
        Map<String, String> wideCounts = isLong ? Map.of() : series(columns, false);
        if (!wideCounts.isEmpty()) {
            return new RoleGuess(id, null, null, null, wideCounts, series(columns, true));
        }
        Predicate<ColumnProfile> free = column -> column.numeric()
                && !column.values().isEmpty()
                && Stream.of(id, arm, visit, day).noneMatch(column::equals)
                && !column.detail().rising();
        // What differs between participants but never between visits, such as an earlier exposure to a drug, is no time
        // at risk.
        ColumnProfile exposure = pick(
                columns,
                free.and(column -> !is(column.name(), ColumnNames.OFFSETS)
                        && !(isLong && column.constant() && (column.values().size() > 1 || day != null))),
                ColumnNames.EXPOSURES);
        Predicate<ColumnProfile> counting = column -> column.numeric()
                && Stream.of(id, arm, visit, day, exposure).noneMatch(column::equals)
                && !is(column.name(), ColumnNames.CLOCKS)
                && !(isLong && column.constant());
        ColumnProfile count = pick(columns, counting, ColumnNames.COUNTS);
        if (count == null) {
            boolean oneRowEach = !isLong && columns.stream().allMatch(ColumnProfile::constant);
            // With no name to go by, a choice among several columns would be a guess that runs.
            List<ColumnProfile> possible = columns.stream()
                    .filter(counting.and(free))
                    .filter(column -> column.counts()
                            && (oneRowEach ? couldBeTotal(column) : !column.constant())
                            && (day == null || column.detail().least() == 0))
                    .toList();
            count = possible.size() == 1 ? possible.get(0) : null;
        }
        if (!isLong && id != null && count != null && count.constant()) {
            return new RoleGuess(
                    id,
                    null,
                    null,
                    null,
                    Map.of("total", count.name()),
                    exposure == null ? Map.of() : Map.of("total", exposure.name()));
        }
        return new RoleGuess(id, visit, count, exposure, Map.of(), Map.of());
    }

    /** A trial's totals start from 0, and go beyond the 1 of a flag. */
    private static boolean couldBeTotal(ColumnProfile column) {
        return column.detail().least() == 0
                && column.detail().most() > 1
                && Stream.of(ColumnNames.BASELINES, ColumnNames.STOPS, ColumnNames.FOLLOW_UPS, ColumnNames.STATUSES)
                        .noneMatch(names -> is(column.name(), names));
    }

    /** Returns the roles of a file that is not laid out by visit. */
    RoleGuess withoutVisits() {
        return new RoleGuess(id, null, null, null, Map.of(), Map.of());
    }

    /** Days that are all a week or more apart are planned visits. */
    private static boolean isSchedule(ColumnProfile days) {
        double[] sorted =
                days.values().stream().mapToDouble(Labels::number).sorted().toArray();
        return IntStream.range(1, sorted.length).allMatch(k -> sorted[k] - sorted[k - 1] >= 6);
    }

    /** Returns the longest run of columns that differ only in a number, as a map from that number. */
    private static Map<String, String> series(List<ColumnProfile> columns, boolean exposures) {
        Map<String, Map<Integer, Map.Entry<String, String>>> byStem = new LinkedHashMap<>();
        for (ColumnProfile column : columns) {
            Matcher name = NUMBERED.matcher(column.name());
            if (column.numeric() && name.matches() && column.name().matches("(?i).*(expos|days|dur).*") == exposures) {
                byStem.computeIfAbsent(name.group(1) + "#" + name.group(3), stem -> new TreeMap<>())
                        .put(Integer.valueOf(name.group(2)), Map.entry(name.group(2), column.name()));
            }
        }
        Map<String, String> longest = new LinkedHashMap<>();
        byStem.values().stream()
                .filter(series -> series.size() > 1)
                .max(Comparator.comparingInt(Map::size))
                .ifPresent(series -> series.values().forEach(entry -> longest.put(entry.getKey(), entry.getValue())));
        return longest;
    }

    /** True when the column has one of these roles, or is named like the counts of a wide file. */
    boolean uses(ColumnProfile column) {
        String stem = wideCounts.values().stream().findFirst().orElse("").replaceAll("[._ ]?\\d.*", "");
        return Stream.of(id, visit, count, exposure).anyMatch(column::equals)
                || wideCounts.containsValue(column.name())
                || wideExposures.containsValue(column.name())
                || (stem.length() > 2 && column.name().startsWith(stem));
    }
}
