package org.countwise.input.draft;

import static org.countwise.input.draft.PlanText.scalar;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Writes how a draft's participants leave: the trigger, death and the planned end. */
final class LeavingLines {
    private static final Pattern DEATH = Pattern.compile(
            "(?i)dth(dy|dt|dtc|fl)|(death|died|dead)([._ ]?(day|dy|date|dt|time|month))?|(day|date|time)[._ ]?(of)?[._ ]?death");
    private static final Set<String> LISTS_EVENTS = Set.of("followUp", "start", "status.column");

    private final Draft draft;
    private final @Nullable Recognition byTime;
    private final PlanText text;

    LeavingLines(Draft draft, PlanText text) {
        this.draft = draft;
        this.text = text;
        byTime = draft.proposals().byTime();
    }

    void write() {
        trigger();
        ends();
    }

    static boolean namesDeaths(String column) {
        return DEATH.matcher(column).matches();
    }

    private void trigger() {
        ColumnProfile stop = ColumnNames.pick(
                draft.columns(),
                column -> column.constant()
                        && column.blanks()
                        && !column.values().isEmpty()
                        && draft.schedule().visits().containsAll(column.values())
                        && column.values().size() > 1,
                ColumnNames.STOPS);
        if (byTime == null && stop != null) {
            text.line(
                    "trigger: {type: visit, column: " + scalar(stop.name()) + "}",
                    "GUESS: the column holds visits, each taken to be the first that stopping affects");
        } else if (byTime != null && byTime.windows().cutShort()) {
            text.line(
                    "trigger: {type: dropout, partialPeriod: complete}",
                    "GUESS: people leave within a window, so the rest of it is imputed");
        } else {
            text.line("trigger: {type: dropout}", "GUESS: or first-missing, none, or visit or time with a column");
        }
    }

    /** Shows how to name the ends that are no dropout, and drafts the field's own model for a list of events. */
    private void ends() {
        String times = byTime == null ? ", visitTimes: [DAYS]}" : "}";
        if (byTime == null
                || byTime.settings().stream().noneMatch(setting -> setting.key().equals("status.death"))) {
            Optional<ColumnProfile> column = draft.columns().stream()
                    .filter(one -> namesDeaths(one.name()))
                    .max(Comparator.comparing(this::holdsDays));
            boolean usable = byTime != null && column.filter(this::holdsDays).isPresent();
            text.line(
                    (usable ? "" : "# ") + "death: {column: "
                            + column.filter(this::holdsDays)
                                    .map(one -> scalar(one.name()))
                                    .orElse("COLUMN") + times,
                    usable
                            ? "GUESS: the day of death; nothing is imputed after it"
                            : column.map(
                                            one -> Labels.quote(one.name())
                                                    + " looks like deaths. Give their days here, or events are imputed for the dead.")
                                    .orElse("the day of death, if anybody died; nothing is imputed after it"));
        }
        if (byTime != null) {
            text.line(
                    "# plannedEnd: {column: COLUMN}",
                    "the day on which follow-up was due to end, if the trial closed on one date");
        }
        if (byTime != null && byTime.settings().stream().anyMatch(setting -> LISTS_EVENTS.contains(setting.key()))) {
            text.line(
                    "imputationModel: {dependence: gamma-frailty}",
                    "GUESS: the usual model for recurrent events; countwise compare tries the copula");
        }
    }

    /** True when a column has days and not flags, or has dates that the draft can turn into days. */
    private boolean holdsDays(ColumnProfile column) {
        boolean dated = column.name().matches("(?i).*(dt|dtc|date).*");
        return dated
                ? byTime != null && byTime.column("dayOne") != null
                : column.numeric() && column.detail().gaps() && column.detail().most() > 2;
    }
}
