package org.countwise.input.describe;

import org.countwise.document.Table;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.plan.VisitColumns;
import org.jspecify.annotations.Nullable;

/** The part of a {@link TrialDescription} that names the column in each role. */
final class ColumnRoles {
    private final Table table = new Table(2, "Role", "Column");

    private ColumnRoles() {}

    static Table of(InputSpec input) {
        DataSpec data = input.data();
        EventSpec events = data.events();
        String unit = data.time().timeUnit() == TimeSpec.Unit.DAYS
                ? ""
                : ", in " + data.time().timeUnit().key();
        ColumnRoles roles = new ColumnRoles();
        roles.add("Participant", data.roles().participant());
        roles.add("Arm", data.roles().arm());
        roles.add("Visit", data.roles().visit());
        roles.add("Date of day 1", data.time().dayOne());
        roles.add("Start of the row" + unit, events.start());
        if (data.tally().day() != null) {
            roles.add("Day" + unit, String.join(", ", data.tally().day().names()));
        }
        roles.add(
                "End of the event" + unit,
                events.episodes() == null ? null : events.episodes().end());
        roles.add("Last day of follow-up" + unit, data.tally().followUp());
        roles.add("Status", events.status() == null ? null : status(events.status()));
        roles.add(
                data.tally().cumulative() ? "Running total" : "Count",
                names(data.roles().count()));
        roles.add("Exposure", names(data.roles().exposure()));
        InputSpec.Baseline baseline = input.baseline();
        if (baseline != null) {
            roles.add("Baseline count", baseline.count());
            roles.add("Baseline rate", baseline.rate());
            roles.add(
                    "Baseline exposure",
                    baseline.exposure() == null ? null : baseline.exposure().column());
        }
        for (Trigger event : input.intercurrent().all()) {
            roles.add(
                    ("Trigger " + event.name()).strip() + (event.type() == Trigger.Type.TIME ? unit : ""),
                    event.column());
        }
        roles.add("Day of death" + unit, input.dayColumns().get("death.column"));
        roles.add("Last day known alive" + unit, input.dayColumns().get("death.knownUntil"));
        roles.add("Planned end" + unit, input.dayColumns().get("plannedEnd.column"));
        return roles.table;
    }

    private void add(String role, @Nullable String column) {
        if (column != null) {
            table.row(role, column);
        }
    }

    private static String status(EventSpec.Status status) {
        return status.column() + " (event: " + String.join(", ", status.event())
                + (status.death().isEmpty() ? "" : "; death: " + String.join(", ", status.death())) + ")";
    }

    private static @Nullable String names(@Nullable VisitColumns columns) {
        if (columns == null) {
            return null;
        }
        return columns.column() != null
                ? columns.column()
                : String.join(", ", columns.byVisit().values());
    }
}
