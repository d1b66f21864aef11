package org.countwise.input.draft;

import static org.countwise.input.draft.PlanText.map;
import static org.countwise.input.draft.PlanText.scalar;

import java.util.Map;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Writes a draft's data section: the files, the columns' roles and the filters. */
final class DataLines {
    private final Draft draft;
    private final @Nullable Recognition byTime;
    private final PlanText text;

    DataLines(Draft draft, PlanText text) {
        this.draft = draft;
        this.text = text;
        byTime = draft.proposals().byTime();
    }

    void write(Map<String, String> files) {
        text.line("data:", "");
        files.forEach((key, value) -> text.line("  " + key + ": " + scalar(value), ""));
        column("participant", draft.roles().participant(), "the column of participant ids");
        column(
                "arm",
                draft.roles().arm(),
                "the column of randomised arms; if it is in ADSL, add participants: adsl.xpt");
        if (byTime != null) {
            settings(byTime);
        } else if (draft.roles().wideCounts().isEmpty()) {
            if (draft.roles().visit() == null && draft.columns().stream().allMatch(ColumnProfile::constant)) {
                text.line(
                        "  # Each participant has one row. For a single total, delete visit, and write count: {total: COLUMN},",
                        "");
                text.line("  # any exposure in the same way, and visits: [total].", "");
            }
            column("visit", draft.roles().visit(), "the column of visits");
            column("count", draft.roles().count(), "the column of counts");
        } else {
            text.line(
                    "  count: " + map(draft.roles().wideCounts()),
                    draft.roles().wideCounts().size() == 1
                            ? "GUESS: one total for each participant"
                            : "GUESS: a wide file, with a column for each visit");
        }
        if (byTime == null) {
            exposure();
        }
        if (draft.proposals().cumulative()) {
            text.line("  cumulative: true", "GUESS: the counts do not fall, so they look like running totals");
        }
        if (draft.proposals().shortExposure() != null) {
            text.line(
                    "  # minimumExposure: " + draft.proposals().shortExposure(),
                    "some exposures are shorter; this would make their counts missing");
        }
        if (!draft.filters().where().isEmpty()) {
            text.line("  where:", "");
        }
        draft.filters()
                .where()
                .forEach((column, value) -> text.line(
                        "    " + scalar(column) + ": " + scalar(value),
                        value.isEmpty()
                                ? "GUESS: leaves out derived rows, such as LOCF"
                                : "GUESS: the column holds "
                                        + Labels.list(draft.column(column)
                                                .orElseThrow()
                                                .values())));
        if (!draft.filters().participantsWhere().isEmpty()) {
            text.line(
                    "  participantsWhere: " + map(draft.filters().participantsWhere()),
                    "GUESS: the analysis population");
        }
    }

    private void exposure() {
        if (draft.roles().exposure() != null) {
            column("exposure", draft.roles().exposure(), "");
        } else if (!draft.roles().wideExposures().isEmpty()) {
            text.line("  exposure: " + map(draft.roles().wideExposures()), "GUESS");
        } else {
            text.line("  # exposure: COLUMN", "the time that each count covers, if it varies");
        }
    }

    private void settings(Recognition found) {
        text.line(
                "  # The file looks like " + found.layout() + ". Its events are summed into the windows under visits.",
                "");
        String section = "";
        for (Setting setting : found.settings()) {
            int dot = setting.key().indexOf('.');
            if (dot > 0 && !section.equals(setting.key().substring(0, dot))) {
                section = setting.key().substring(0, dot);
                text.line("  " + section + ":", "");
            }
            text.line(
                    (dot > 0 ? "    " : "  ") + scalar(setting.key().substring(dot + 1)) + ": " + setting.yaml(),
                    setting.comment());
        }
    }

    private void column(String key, @Nullable String guess, String what) {
        text.line("  " + key + ": " + scalar(guess), guess == null ? "CHOOSE " + what : "GUESS");
    }
}
