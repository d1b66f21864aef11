package org.countwise.input.draft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.countwise.input.assemble.Covariates;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes a draft as a commented plan. Each guess is marked GUESS, and each gap that must be filled CHOOSE. */
public final class DraftPlan {
    private static final int COMMENT_AT = 36;

    /** A positive covariate whose largest value is this many times its mean is skewed. */
    private static final double SKEWED = 5;
    /** With more visits than this, a draft shows how to sum them. */
    private static final int MANY_VISITS = 8;

    private static final Pattern DEATH = Pattern.compile(
            "(?i)dth(dy|dt|dtc|fl)|(death|died|dead)([._ ]?(day|dy|date|dt|time|month))?|(day|date|time)[._ ]?(of)?[._ ]?death");
    private static final Set<String> LISTS_EVENTS = Set.of("followUp", "start", "status.column");

    private final Draft draft;
    private final @Nullable Recognition byTime;
    private final StringBuilder text = new StringBuilder();

    private DraftPlan(Draft draft) {
        this.draft = draft;
        byTime = draft.proposals().byTime();
    }

    /** Returns the plan's text. {@code files} holds the keys of the data section that name files and sheets. */
    public static String yaml(Draft draft, Map<String, String> files) {
        DraftPlan plan = new DraftPlan(draft);
        plan.text.append("# A draft. Check every GUESS and fill in every CHOOSE, then run: countwise check PLAN\n");
        plan.data(files);
        plan.design();
        plan.baseline();
        plan.covariates();
        plan.trigger();
        plan.ends();
        plan.text.append("""
                rules:                              # what is assumed from the trigger onward
                  - {name: assigned, omega: 0}      # the active arm keeps its effect
                  - {name: intermediate, omega: 0.5}
                  - {name: j2r, omega: 1}           # it jumps to the reference arm
                estimands:                          # the protocol's questions; the first is primary
                  - {name: total, summary: rate-ratio}   # GUESS: one rate ratio over all visits
                  # - {name: responders, summary: responder-odds-ratio, reduction: 50}   # needs a baseline
                  # - {name: change, summary: change-difference, per: 28}                # or percent-change-shift
                imputations: 50
                analysis: {model: nb-glmm}          # or nb-glm, external, or nb-gee: in our validation, the safest for a marginal rate ratio
                # output: {submission: true}        # also writes the study report's tables as RTF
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
        if (byTime != null) {
            settings(byTime);
        } else if (draft.roles().wideCounts().isEmpty()) {
            column("visit", draft.roles().visit(), "the column of visits");
            column("count", draft.roles().count(), "the column of counts");
        } else {
            line("  count: " + map(draft.roles().wideCounts()), "GUESS: a wide file, with a column for each visit");
        }
        if (byTime == null) {
            exposure();
        }
        if (draft.proposals().cumulative()) {
            line("  cumulative: true", "GUESS: the counts do not fall, so they look like running totals");
        }
        if (draft.proposals().shortExposure() != null) {
            line(
                    "  # minimumExposure: " + draft.proposals().shortExposure(),
                    "some exposures are shorter; this would make their counts missing");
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

    private void exposure() {
        if (draft.roles().exposure() != null) {
            column("exposure", draft.roles().exposure(), "");
        } else if (!draft.roles().wideExposures().isEmpty()) {
            line("  exposure: " + map(draft.roles().wideExposures()), "GUESS");
        } else {
            line("  # exposure: COLUMN", "the time that each count covers, if it varies");
        }
    }

    private void settings(Recognition found) {
        line(
                "  # The file looks like " + found.layout() + ". Its events are summed into the windows under visits.",
                "");
        String section = "";
        for (Setting setting : found.settings()) {
            int dot = setting.key().indexOf('.');
            if (dot > 0 && !section.equals(setting.key().substring(0, dot))) {
                section = setting.key().substring(0, dot);
                line("  " + section + ":", "");
            }
            line(
                    (dot > 0 ? "    " : "  ") + scalar(setting.key().substring(dot + 1)) + ": " + setting.yaml(),
                    setting.comment());
        }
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
            line(
                    "trigger: {type: visit, column: " + scalar(stop.name()) + "}",
                    "GUESS: the column holds visits, each taken to be the first that stopping affects");
        } else if (byTime != null && byTime.windows().cutShort()) {
            line(
                    "trigger: {type: dropout, partialPeriod: complete}",
                    "GUESS: people leave within a window, so the rest of it is imputed");
        } else {
            line("trigger: {type: dropout}", "GUESS: or first-missing, none, or visit or time with a column");
        }
    }

    /** Shows how to name the ends that are no dropout, and drafts the field's own model for a list of events. */
    private void ends() {
        String times = byTime == null ? ", visitTimes: [DAYS]}" : "}";
        if (byTime == null
                || byTime.settings().stream().noneMatch(setting -> setting.key().equals("status.death"))) {
            Optional<ColumnProfile> column = draft.columns().stream()
                    .filter(one -> DEATH.matcher(one.name()).matches())
                    .max(Comparator.comparing(this::holdsDays));
            boolean usable = byTime != null && column.filter(this::holdsDays).isPresent();
            line(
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
            line(
                    "# plannedEnd: {column: COLUMN}",
                    "the day on which follow-up was due to end, if the trial closed on one date");
        }
        if (byTime != null && byTime.settings().stream().anyMatch(setting -> LISTS_EVENTS.contains(setting.key()))) {
            line(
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

    private void design() {
        line("arms:", "");
        String arms = draft.schedule().arms().isEmpty()
                ? ""
                : "; the arms are " + Labels.list(draft.schedule().arms());
        line(
                "  reference: " + scalar(draft.schedule().reference()),
                (draft.schedule().reference() == null ? "CHOOSE the control arm" : "GUESS from its name, so confirm it")
                        + arms);
        if (!draft.schedule().arms().isEmpty()
                && draft.schedule().arms().stream().noneMatch(arm -> Double.isNaN(Labels.number(arm)))) {
            line(
                    "  # labels: "
                            + draft.schedule().arms().stream()
                                    .map(arm -> scalar(arm) + ": NAME")
                                    .collect(Collectors.joining(", ", "{", "}")),
                    "names to print for these codes");
        }
        if (byTime == null) {
            visits(draft.schedule().visits());
        } else {
            windows(byTime.windows());
        }
        if (draft.roles().plannedExposure() != null) {
            line(
                    "plannedExposure: " + draft.roles().plannedExposure(),
                    "GUESS, the commonest: the protocol's exposure for one count");
        } else if (byTime == null && draft.roles().exposure() != null) {
            line("plannedExposure:", "CHOOSE the exposure of a whole visit");
        }
        line("# outcome: {name: events, unit: days, per: 28}", "the words and the scale for rates");
    }

    private void visits(List<String> visits) {
        List<String> others = draft.proposals().otherVisits();
        line(
                "visits: " + list(visits),
                (visits.isEmpty() ? "CHOOSE" : "GUESS") + ": the scheduled visits after baseline, in order"
                        + (others.isEmpty() ? "" : "; this leaves out " + Labels.list(others)));
        if (visits.size() > MANY_VISITS) {
            line(
                    "# visits: [{label: Period 1, of: " + list(visits.subList(0, 4)) + "}, ...]",
                    "sums visits; or a range, {from: 1, to: 16}");
        }
    }

    private void windows(WindowGuess guess) {
        if (guess.byUnit().size() != 1) {
            line(
                    "visits: " + YamlNode.UNCHOSEN,
                    "the protocol's periods, like [{label: Month 1, days: [1, 28]}]"
                            + (guess.byUnit().isEmpty() ? "" : ", or the line below for your timeUnit"));
            guess.byUnit()
                    .forEach((unit, windows) -> line(
                            "# visits: "
                                    + windows.stream()
                                            .map(DraftPlan::window)
                                            .collect(Collectors.joining(", ", "[", "]")),
                            "for " + unit.key()));
            return;
        }
        List<Visit.Days> windows = guess.byUnit().values().iterator().next();
        line("visits:", "GUESS: windows that cover all follow-up; put the protocol's periods in their place");
        windows.forEach(days -> line("  - " + window(days), ""));
        if (guess.medianDay() < windows.get(windows.size() - 1).last()) {
            line(
                    "  # Half were followed to day " + guess.medianDay()
                            + ". Anybody whose follow-up ends before the last window does counts as a dropout.",
                    "");
        }
    }

    private static String window(Visit.Days days) {
        return "{label: Days " + days.first() + "-" + days.last() + ", days: " + list(days) + "}";
    }

    private void baseline() {
        Proposals proposals = draft.proposals();
        Visit.Days days = byTime == null ? null : byTime.baseline();
        String end = proposals.baselineGaps() ? ", missing: mean}" : "}";
        String gaps = proposals.baselineGaps() ? "; some are missing, and get the mean" : "";
        if (days != null) {
            line("baseline: {days: " + list(days) + end, "GUESS: adjusts for the baseline log rate" + gaps);
        } else if (draft.schedule().baselineVisit() != null) {
            line(
                    "baseline: {visit: " + scalar(draft.schedule().baselineVisit()) + end,
                    "GUESS: adjusts for the baseline log rate" + gaps);
        } else if (draft.schedule().baselineCount() != null) {
            line(
                    "baseline: {count: " + scalar(draft.schedule().baselineCount()) + end,
                    "GUESS: add exposure: with the length of its period, a number or a column" + gaps);
        } else if (proposals.baselineRate() != null) {
            line(
                    "baseline: {rate: " + scalar(proposals.baselineRate()) + ", per: "
                            + requireNonNullElse(draft.roles().plannedExposure(), "1") + end,
                    "GUESS: not whole, so a rate; per is the exposure that it is for" + gaps);
        }
    }

    private void covariates() {
        line("covariates:", "uncomment those that the analysis plan names");
        for (String name : draft.candidates().stream()
                .filter(one -> !DEATH.matcher(one).matches())
                .toList()) {
            ColumnProfile column = draft.column(name).orElseThrow();
            ColumnProfile.Detail detail = column.detail();
            boolean codes = column.counts() && (detail.text() || Covariates.isNamedAsCodes(name));
            boolean levels = codes || !column.numeric();
            String keys = "";
            String comment = "levels " + Labels.list(column.values());
            if (codes) {
                keys = ", type: categorical";
            } else if (!levels
                    && detail.least() >= 0
                    && detail.most() > SKEWED * detail.mean()
                    && column.values().size() > 2) {
                keys = ", transform: " + (detail.least() > 0 ? "log" : "log1p");
                comment = "numeric and skewed, up to " + Numbers.rounded(detail.most());
            } else if (!levels) {
                comment = "numeric; add type: categorical if these are codes";
            }
            line(
                    "  # - {column: " + scalar(name) + keys
                            + (detail.gaps() ? ", missing: " + (levels ? "level" : "mean") : "") + "}",
                    comment);
        }
    }

    static String list(List<String> labels) {
        return labels.stream().map(DraftPlan::scalar).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String list(Visit.Days days) {
        return "[" + days.first() + ", " + days.last() + "]";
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

    /** Writes a value without quotes where YAML allows it, and otherwise as a JSON string, which YAML also reads. */
    static String scalar(@Nullable String value) {
        if (value == null) {
            return "";
        }
        return value.matches("[\\p{L}\\d_][\\p{L}\\d_./ -]*")
                        && !value.equalsIgnoreCase("null")
                        && !value.equals(YamlNode.UNCHOSEN)
                ? value
                : new String(Json.bytes(value), UTF_8);
    }
}
