package org.countwise.input.draft;

import static java.util.Objects.requireNonNullElse;
import static org.countwise.input.draft.PlanText.list;
import static org.countwise.input.draft.PlanText.scalar;

import org.countwise.input.assemble.Covariates;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes a draft's baseline, and the covariates that it could adjust for. */
final class CovariateLines {
    /** A positive covariate whose largest value is this many times its mean is skewed. */
    private static final double SKEWED = 5;

    private final Draft draft;
    private final @Nullable Recognition byTime;
    private final PlanText text;

    CovariateLines(Draft draft, PlanText text) {
        this.draft = draft;
        this.text = text;
        byTime = draft.proposals().byTime();
    }

    void write() {
        baseline();
        covariates();
    }

    private void baseline() {
        Proposals proposals = draft.proposals();
        Visit.Days days = byTime == null ? null : byTime.baseline();
        String end = proposals.baselineGaps() ? ", missing: mean}" : "}";
        String gaps = proposals.baselineGaps() ? "; some are missing, and get the mean" : "";
        if (days != null) {
            text.line("baseline: {days: " + list(days) + end, "GUESS: adjusts for the baseline log rate" + gaps);
        } else if (draft.schedule().baselineVisit() != null) {
            text.line(
                    "baseline: {visit: " + scalar(draft.schedule().baselineVisit()) + end,
                    "GUESS: adjusts for the baseline log rate" + gaps);
        } else if (draft.schedule().baselineCount() != null) {
            text.line(
                    "baseline: {count: " + scalar(draft.schedule().baselineCount()) + end,
                    "GUESS: add exposure: with the length of its period, a number or a column" + gaps);
        } else if (proposals.baselineRate() != null) {
            text.line(
                    "baseline: {rate: " + scalar(proposals.baselineRate()) + ", per: "
                            + requireNonNullElse(draft.roles().plannedExposure(), "1") + end,
                    "GUESS: not whole, so a rate; per is the exposure that it is for" + gaps);
        }
    }

    private void covariates() {
        text.line("covariates:", "uncomment those that the analysis plan names");
        for (String name : draft.candidates().stream()
                .filter(one -> !LeavingLines.namesDeaths(one))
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
            text.line(
                    "  # - {column: " + scalar(name) + keys
                            + (detail.gaps() ? ", missing: " + (levels ? "level" : "mean") : "") + "}",
                    comment);
        }
    }
}
