package org.countwise.input.parse;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Refuses a plan that names one column for two roles, such as both the count and the arm. */
final class ColumnClashes {
    private ColumnClashes() {}

    static void check(
            DataSpec spec, FilteredTable counts, VisitLayout layout, ParticipantColumns columns, Problems problems) {
        Map<Integer, String> roles = new HashMap<>();
        BiConsumer<Integer, String> claim = (column, field) -> {
            String earlier = column < 0 ? null : roles.putIfAbsent(column, field);
            if (earlier != null && !earlier.equals(field)) {
                problems.add(
                        field,
                        earlier + " and " + field + " both name the column "
                                + Labels.quote(counts.table().columns().get(column)) + " of "
                                + counts.table().name() + ". Each needs a column of its own.");
            }
        };
        int slots = Math.max(1, layout.slots().size());
        // The baseline's column of a wide file may well be a covariate too.
        IntStream.range(0, slots)
                .filter(slot -> !layout.isBaseline(slot))
                .forEach(slot -> claim.accept(
                        layout.countColumn(slot), spec.events().status() == null ? "data.count" : "data.status"));
        Set<Integer> outcomes = Set.copyOf(roles.keySet());
        claim.accept(counts.id(), "data.participant");
        claim.accept(layout.visitColumn(), "data.visit");
        layout.days().named().forEach(column -> claim.accept(column.position(), column.field()));
        IntStream.range(0, slots)
                .map(layout::exposureColumn)
                .filter(outcomes::contains)
                .forEach(column -> claim.accept(column, "data.exposure"));
        for (ParticipantColumns.Located column : columns.in(counts)) {
            boolean carried =
                    column.field().equals("data.keep") || column.field().equals("rules");
            if (column.field().equals("data.arm")
                    || column.field().equals("data.followUp")
                    || column.field().equals("data.dayOne")
                    || (!carried && outcomes.contains(column.position()))) {
                claim.accept(column.position(), column.field());
            }
        }
    }
}
