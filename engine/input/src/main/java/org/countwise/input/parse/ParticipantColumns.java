package org.countwise.input.parse;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.IntercurrentEvents;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/** The participant-level columns that a plan names, and the file and position of each. */
final class ParticipantColumns {
    /**
     * Says where one column is. {@code field} is the first plan key that names it, and {@code index} is its place
     * among these columns.
     */
    record Located(String name, String field, FilteredTable source, int position, int index) {}

    private final Map<String, Located> columns = new LinkedHashMap<>();
    private final FilteredTable counts;
    private final @Nullable FilteredTable participants;

    ParticipantColumns(Plan plan, FilteredTable counts, @Nullable FilteredTable participants, Problems problems) {
        this.counts = counts;
        this.participants = participants;
        add(plan.input().data().roles().arm(), "data.arm", problems);
        add(plan.input().data().tally().followUp(), "data.followUp", problems);
        add(plan.input().data().time().dayOne(), "data.dayOne", problems);
        InputSpec.Baseline baseline = plan.input().baseline();
        if (baseline != null) {
            add(baseline.count(), "baseline.count", problems);
            add(baseline.rate(), "baseline.rate", problems);
            add(baseline.exposure() == null ? null : baseline.exposure().column(), "baseline.exposure", problems);
        }
        for (int k = 0; k < plan.input().covariates().size(); k++) {
            add(plan.input().covariates().get(k).column(), "covariates[" + k + "].column", problems);
        }
        IntercurrentEvents events = plan.input().intercurrent();
        events.all().forEach(event -> add(event.column(), events.field(event) + ".column", problems));
        plan.input().dayColumns().forEach((field, column) -> add(column, field, problems));
        plan.input().data().keep().forEach(name -> add(name, "data.keep", problems));
        plan.columns().forEach(name -> add(name, "rules", problems));
        String study = Plan.Output.STUDY_COLUMN;
        if (plan.output().adam()
                && (counts.table().has(study)
                        || (participants != null && participants.table().has(study)))) {
            add(study, "output.adam", problems);
        }
        for (String name : plan.input().data().spelling().missing().byColumn().keySet()) {
            if (!counts.table().has(name)
                    && (participants == null || !participants.table().has(name))) {
                counts.table().require(name, "data.missing", problems);
            }
        }
    }

    Located arm() {
        return columns.values().iterator().next();
    }

    private void add(@Nullable String name, String field, Problems problems) {
        if (name != null && !columns.containsKey(name)) {
            FilteredTable source = participants != null
                            && (participants.table().has(name)
                                    || !counts.table().has(name))
                    ? participants
                    : counts;
            columns.put(
                    name,
                    new Located(name, field, source, source.table().require(name, field, problems), columns.size()));
        }
    }

    boolean has(String name) {
        return columns.containsKey(name);
    }

    int size() {
        return columns.size();
    }

    Located get(String name) {
        return requireNonNull(columns.get(name));
    }

    Collection<Located> all() {
        return columns.values();
    }

    List<Located> in(FilteredTable source) {
        return columns.values().stream()
                .filter(column -> column.source.table() == source.table())
                .toList();
    }
}
