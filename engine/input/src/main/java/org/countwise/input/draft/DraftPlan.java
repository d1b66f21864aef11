package org.countwise.input.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Writes a draft as a commented plan. Each guess is marked GUESS, and each gap that must be filled CHOOSE. */
public final class DraftPlan {
    private static final int COMMENT_AT = 36;

    private final Draft draft;
    private final StringBuilder text = new StringBuilder();

    private DraftPlan(Draft draft) {
        this.draft = draft;
    }

    /** {@code files} holds the data section's keys that name files and sheets. */
    public static String yaml(Draft draft, Map<String, String> files) {
        DraftPlan plan = new DraftPlan(draft);
        plan.text.append("# A draft. Check every GUESS and fill in every CHOOSE, then run: countwise check PLAN\n");
        plan.data(files);
        plan.design();
        plan.text.append("""
                trigger: {type: dropout}            # GUESS: or first-missing, none, or visit or time with a column
                rules:                              # what is assumed from the trigger onward
                  - {name: assigned, omega: 0}      # the active arm keeps its effect
                  - {name: intermediate, omega: 0.5}
                  - {name: j2r, omega: 1}           # it jumps to the reference arm
                imputations: 50
                analysis: {model: nb-glmm}          # or nb-glm, nb-gee, external
                seed: 1
                """);
        return plan.text.toString();
    }

    private void data(Map<String, String> files) {
        line("data:", "");
        files.forEach((key, value) -> line("  " + key + ": " + scalar(value), ""));
        column("participant", draft.roles().participant(), "the column of participant ids");
        column(
                "arm",
                draft.roles().arm(),
                "the column of randomised arms; if it is in ADSL, add participants: adsl.xpt");
        if (draft.roles().wideCounts().isEmpty()) {
            column("visit", draft.roles().visit(), "the column of visits");
            column("count", draft.roles().count(), "the column of counts");
        } else {
            line("  count: " + map(draft.roles().wideCounts()), "GUESS: a wide file, with a column for each visit");
        }
        if (draft.roles().exposure() != null) {
            column("exposure", draft.roles().exposure(), "");
        } else if (!draft.roles().wideExposures().isEmpty()) {
            line("  exposure: " + map(draft.roles().wideExposures()), "GUESS");
        } else {
            line("  # exposure: COLUMN", "the time that each count covers, if it varies");
        }
        if (!draft.filters().where().isEmpty()) {
            line("  where:", "");
        }
        draft.filters()
                .where()
                .forEach((column, value) -> line(
                        "    " + scalar(column) + ": " + scalar(value),
                        value.isEmpty()
                                ? "GUESS: leaves out derived rows, such as LOCF"
                                : "GUESS: the column holds "
                                        + Labels.list(draft.column(column)
                                                .orElseThrow()
                                                .values())));
        if (!draft.filters().participantsWhere().isEmpty()) {
            line("  participantsWhere: " + map(draft.filters().participantsWhere()), "GUESS: the analysis population");
        }
    }

    private void design() {
        line("arms:", "");
        String arms = draft.schedule().arms().isEmpty()
                ? ""
                : "; the arms are " + Labels.list(draft.schedule().arms());
        line(
                "  reference: " + scalar(draft.schedule().reference()),
                (draft.schedule().reference() == null ? "CHOOSE the control arm" : "GUESS from its name, so confirm it")
                        + arms);
        line(
                "visits: ["
                        + draft.schedule().visits().stream()
                                .map(DraftPlan::scalar)
                                .collect(Collectors.joining(", ")) + "]",
                (draft.schedule().visits().isEmpty() ? "CHOOSE" : "GUESS")
                        + ": the scheduled visits after baseline, in order");
        if (draft.roles().plannedExposure() != null) {
            line(
                    "plannedExposure: " + draft.roles().plannedExposure(),
                    "GUESS, the commonest: the protocol's exposure for one count");
        }
        if (draft.schedule().baselineVisit() != null) {
            line(
                    "baseline: {visit: " + scalar(draft.schedule().baselineVisit()) + "}",
                    "GUESS: adjusts for the baseline log rate");
        } else if (draft.schedule().baselineCount() != null) {
            line(
                    "baseline: {count: " + scalar(draft.schedule().baselineCount()) + "}",
                    "GUESS: add exposure: if its period varies");
        }
        line("covariates:", "uncomment those that the analysis plan names");
        for (String name : draft.candidates()) {
            ColumnProfile column = draft.column(name).orElseThrow();
            line(
                    "  # - {column: " + scalar(name) + "}",
                    column.numeric()
                            ? "numeric; add type: categorical if these are codes"
                            : "levels " + Labels.list(column.values()));
        }
    }

    private void column(String key, @Nullable String guess, String what) {
        line("  " + key + ": " + scalar(guess), guess == null ? "CHOOSE " + what : "GUESS");
    }

    private void line(String setting, String comment) {
        text.append(setting);
        if (!comment.isEmpty()) {
            text.append(" ".repeat(Math.max(1, COMMENT_AT - setting.length())))
                    .append("# ")
                    .append(comment.replaceAll("[\\u0085\\u2028\\u2029]", " "));
        }
        text.append('\n');
    }

    private static String map(Map<String, String> map) {
        return map.entrySet().stream()
                .map(entry -> scalar(entry.getKey()) + ": " + scalar(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Plain where YAML allows it, and otherwise as a JSON string, which YAML also reads. */
    private static String scalar(@Nullable String value) {
        if (value == null) {
            return "";
        }
        return value.matches("[\\p{L}\\d_][\\p{L}\\d_./ -]*") && !value.equalsIgnoreCase("null")
                ? value
                : new String(Json.bytes(value), UTF_8);
    }
}
