package org.countwise.input.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.countwise.input.assemble.CountPatterns;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/**
 * Surveys the visits and counts in a file's rows. In an ADaM file it looks at one parameter, and skips derived rows.
 */
final class RowSurvey {
    /** Only the counts of this many participants are examined. */
    private static final int FOLLOWED = 500;

    private static final int MOST_ROWS_EACH = 1000;
    private static final int MOST_VISITS = 200;

    /** The rows at one visit. */
    static final class VisitRows {
        /** This is the visit's name in AVISIT or VISIT, when its label is a number. */
        String name = "";

        long rows;
        long counted;
        long unflagged;
        long baselineFlags;
        boolean repeated;
        /**
         * These put the visits in order. They are study days or, without those, positions among a participant's rows.
         */
        final DoubleSummaryStatistics order = new DoubleSummaryStatistics();
    }

    private record Count(String when, double value) {}

    final Map<String, VisitRows> visits = new HashMap<>();

    private final Map<String, List<Count>> followed = new HashMap<>();
    private final Set<Integer> ids = new HashSet<>();
    private final Map<String, Long> exposures = new LinkedHashMap<>();
    private final Table table;
    private final RoleGuess roles;
    private final Map<String, Integer> positions = new HashMap<>();
    private long followedRows;
    private long repeatedRows;

    RowSurvey(Table table, RoleGuess roles, Map<String, String> where) {
        this.table = table;
        this.roles = roles;
        table.forEach(new Problems(), row -> {
            if (where.entrySet().stream()
                    .allMatch(condition -> cell(row, condition.getKey()).equals(condition.getValue()))) {
                see(row);
            }
        });
    }

    private String cell(Row row, @Nullable String column) {
        return column == null ? "" : ColumnProfile.value(row.get(positions.computeIfAbsent(column, table::optional)));
    }

    private void see(Row row) {
        String id = cell(row, ColumnNames.name(roles.id()));
        if (ids.size() < Limit.PARTICIPANTS.value()) {
            ids.add(id.hashCode());
        }
        List<Count> own =
                followed.size() < FOLLOWED ? followed.computeIfAbsent(id, key -> new ArrayList<>()) : followed.get(id);
        if (own != null && own.size() >= MOST_ROWS_EACH) {
            own = null;
        }
        if (!roles.wideCounts().isEmpty()) {
            for (Map.Entry<String, String> column : roles.wideCounts().entrySet()) {
                see(
                        row,
                        column.getKey(),
                        cell(row, column.getValue()),
                        cell(row, roles.wideExposures().get(column.getKey())),
                        own);
            }
        } else {
            see(
                    row,
                    cell(row, ColumnNames.name(roles.visit())),
                    cell(row, ColumnNames.name(roles.count())),
                    cell(row, ColumnNames.name(roles.exposure())),
                    own);
        }
    }

    private void see(Row row, String when, String count, String exposure, @Nullable List<Count> own) {
        if (when.isEmpty()) {
            return;
        }
        if (!exposure.isEmpty() && (exposures.size() < 10_000 || exposures.containsKey(exposure))) {
            exposures.merge(exposure, 1L, Long::sum);
        }
        if (visits.size() < MOST_VISITS || visits.containsKey(when)) {
            tally(visits.computeIfAbsent(when, label -> new VisitRows()), row, when, !count.isEmpty(), own);
        }
        if (own != null) {
            own.add(new Count(when, Labels.number(count)));
        }
    }

    private void tally(VisitRows visit, Row row, String label, boolean counted, @Nullable List<Count> own) {
        visit.rows++;
        visit.counted += counted ? 1 : 0;
        visit.unflagged += cell(row, "ANL01FL").equals("Y") ? 0 : 1;
        visit.baselineFlags += cell(row, "ABLFL").equals("Y") ? 1 : 0;
        if (visit.name.isEmpty()) {
            visit.name = cell(row, cell(row, "AVISIT").isEmpty() ? "VISIT" : "AVISIT");
        }
        if (own != null) {
            double day = Labels.number(cell(row, "ADY"));
            visit.order.accept(Double.isNaN(day) ? own.size() : day);
            boolean repeated = own.stream().anyMatch(earlier -> earlier.when.equals(label));
            visit.repeated |= repeated;
            repeatedRows += repeated ? 1 : 0;
            followedRows++;
        }
    }

    int participants() {
        return ids.size();
    }

    /**
     * True when the visits are a schedule. They are not when a visit typically has three rows or more, as in a diary, or when they are many
     * numbers that few people share, as the months of events are.
     */
    boolean isSchedule() {
        boolean scattered = visits.size() > RowSample.MOST_VISIT_TIMES
                && 4 * followedRows < (long) followed.size() * visits.size()
                && roles.visit() != null
                && ColumnNames.is(roles.visit().name(), ColumnNames.TIMES);
        return 3 * repeatedRows <= 2 * followedRows && !scattered;
    }

    @Nullable
    String commonestExposure() {
        return exposures.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(entry -> entry.getKey().replace(',', '.'))
                .orElse(null);
    }

    double leastExposure() {
        return exposures.keySet().stream()
                .mapToDouble(Labels::number)
                .filter(x -> x > 0)
                .min()
                .orElse(Double.NaN);
    }

    /** True when the counts look like running totals, at these visits. */
    boolean looksCumulative(List<String> schedule) {
        ToDoubleFunction<Count> order = count -> schedule.indexOf(count.when);
        CountPatterns patterns = new CountPatterns();
        followed.values()
                .forEach(counts -> patterns.see(counts.stream()
                        .filter(count -> order.applyAsDouble(count) >= 0)
                        .sorted(Comparator.comparingDouble(order))
                        .mapToDouble(Count::value)
                        .toArray()));
        return patterns.looksCumulative();
    }
}
