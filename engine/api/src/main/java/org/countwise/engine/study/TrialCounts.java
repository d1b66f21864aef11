package org.countwise.engine.study;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.countwise.output.report.StudyReport;

/** Counts how a study's trials ended. */
final class TrialCounts {
    private int included;
    private int notConverged;
    private int refused;
    private String firstCause = "";

    void add(Outcome outcome) {
        if (outcome.measured() != null) {
            included++;
        } else if (outcome.refused()) {
            refused++;
        } else {
            notConverged++;
        }
        if (firstCause.isEmpty() && outcome.cause() != null) {
            firstCause = outcome.cause().lines().findFirst().orElse("");
        }
    }

    boolean tooFew() {
        return included < 2;
    }

    String sentence() {
        return StudyReport.tally(included + notConverged + refused, notConverged, refused, firstCause);
    }

    /** The counts as the manifest has them. */
    SortedMap<String, Integer> byName() {
        return new TreeMap<>(Map.of(
                "attempted",
                included + notConverged + refused,
                "included",
                included,
                "notConverged",
                notConverged,
                "refused",
                refused));
    }
}
