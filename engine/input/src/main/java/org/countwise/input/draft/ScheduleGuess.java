package org.countwise.input.draft;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/**
 * A file's visits, sorted into their parts.
 *
 * @param visits the outcomes, in order
 * @param others screening, unscheduled and other visits that are left out
 */
record ScheduleGuess(List<String> visits, @Nullable String baseline, List<String> others) {

    static ScheduleGuess of(Map<String, RowSurvey.VisitRows> rows) {
        Function<String, RowSurvey.VisitRows> at = label -> requireNonNull(rows.get(label));
        List<String> all = rows.keySet().stream()
                .sorted(VisitNames.ORDER
                        .thenComparingDouble(
                                label -> Math.rint(at.apply(label).order.getAverage()))
                        .thenComparing(Labels.ORDER))
                .toList();
        long fullest =
                rows.values().stream().mapToLong(visit -> visit.rows).max().orElse(0);
        List<String> planned = all.stream()
                .filter(label -> !isUnscheduled(label, at.apply(label), fullest, all))
                .toList();
        Predicate<String> flagged = label -> 2 * at.apply(label).baselineFlags > at.apply(label).rows;
        Predicate<String> named = label -> VisitNames.isBaseline(label) || VisitNames.isBaseline(at.apply(label).name);
        int first = 0;
        for (int k = 0; k < planned.size() - 1; k++) {
            String label = planned.get(k);
            if (flagged.test(label)
                    || VisitNames.isBeforeTreatment(label)
                    || VisitNames.isBeforeTreatment(at.apply(label).name)) {
                first = k + 1;
            }
        }
        List<String> before = planned.subList(0, first);
        String baseline = Stream.of(flagged, named, label -> at.apply(label).counted > 0)
                .flatMap(test -> before.stream().filter(test).reduce((earlier, later) -> later).stream())
                .findFirst()
                .orElse(null);
        List<String> visits = planned.subList(first, planned.size());
        return new ScheduleGuess(
                visits,
                baseline,
                all.stream()
                        .filter(label -> !visits.contains(label) && !label.equals(baseline))
                        .toList());
    }

    /**
     * True when a visit looks unscheduled: by its name, by a number such as 4.1 that few people have, or by a code
     * such as 99 far beyond the rest.
     */
    private static boolean isUnscheduled(String label, RowSurvey.VisitRows visit, long fullest, List<String> all) {
        double number = Labels.number(label);
        return VisitNames.isUnscheduled(label)
                || VisitNames.isUnscheduled(visit.name)
                || (number % 1 > 0 && 4 * visit.rows < fullest)
                || (label.matches("9{2,}8?|98")
                        && all.stream()
                                .noneMatch(other ->
                                        Labels.number(other) > number / 1.5 && Labels.number(other) < number - 1));
    }
}
