package org.countwise.input.draft;

import static org.countwise.input.draft.PlanText.list;
import static org.countwise.input.draft.PlanText.scalar;

import java.util.List;
import java.util.stream.Collectors;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Writes a draft's arms, visits and planned exposure. */
final class DesignLines {
    /** With more visits than this, a draft shows how to sum them. */
    private static final int MANY_VISITS = 8;

    private final Draft draft;
    private final @Nullable Recognition byTime;
    private final PlanText text;

    DesignLines(Draft draft, PlanText text) {
        this.draft = draft;
        this.text = text;
        byTime = draft.proposals().byTime();
    }

    void write() {
        text.line("arms:", "");
        String arms = draft.schedule().arms().isEmpty()
                ? ""
                : "; the arms are " + Labels.list(draft.schedule().arms());
        text.line(
                "  reference: " + scalar(draft.schedule().reference()),
                (draft.schedule().reference() == null ? "CHOOSE the control arm" : "GUESS from its name, so confirm it")
                        + arms);
        if (!draft.schedule().arms().isEmpty()
                && draft.schedule().arms().stream().noneMatch(arm -> Double.isNaN(Labels.number(arm)))) {
            text.line(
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
            text.line(
                    "plannedExposure: " + draft.roles().plannedExposure(),
                    "GUESS, the commonest: the protocol's exposure for one count");
        } else if (byTime == null && draft.roles().exposure() != null) {
            text.line("plannedExposure:", "CHOOSE the exposure of a whole visit");
        }
        text.line("# outcome: {name: events, unit: days, per: 28}", "the words and the scale for rates");
    }

    private void visits(List<String> visits) {
        List<String> others = draft.proposals().otherVisits();
        text.line(
                "visits: " + list(visits),
                (visits.isEmpty() ? "CHOOSE" : "GUESS") + ": the scheduled visits after baseline, in order"
                        + (others.isEmpty() ? "" : "; this leaves out " + Labels.list(others)));
        if (visits.size() > MANY_VISITS) {
            text.line(
                    "# visits: [{label: Period 1, of: " + list(visits.subList(0, 4)) + "}, ...]",
                    "sums visits; or a range, {from: 1, to: 16}");
        }
    }

    private void windows(WindowGuess guess) {
        if (guess.byUnit().size() != 1) {
            text.line(
                    "visits: " + YamlNode.UNCHOSEN,
                    "the protocol's periods, like [{label: Month 1, days: [1, 28]}]"
                            + (guess.byUnit().isEmpty() ? "" : ", or the line below for your timeUnit"));
            guess.byUnit()
                    .forEach((unit, windows) -> text.line(
                            "# visits: "
                                    + windows.stream()
                                            .map(DesignLines::window)
                                            .collect(Collectors.joining(", ", "[", "]")),
                            "for " + unit.key()));
            return;
        }
        List<Visit.Days> windows = guess.byUnit().values().iterator().next();
        text.line("visits:", "GUESS: windows that cover all follow-up; put the protocol's periods in their place");
        windows.forEach(days -> text.line("  - " + window(days), ""));
        if (guess.medianDay() < windows.get(windows.size() - 1).last()) {
            text.line(
                    "  # Half were followed to day " + guess.medianDay()
                            + ". Anybody whose follow-up ends before the last window does counts as a dropout.",
                    "");
        }
    }

    private static String window(Visit.Days days) {
        return "{label: Days " + days.first() + "-" + days.last() + ", days: " + list(days) + "}";
    }
}
