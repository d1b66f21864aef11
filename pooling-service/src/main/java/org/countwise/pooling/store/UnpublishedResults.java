package org.countwise.pooling.store;

import java.util.Arrays;
import java.util.List;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.fit.FitOutline;
import org.countwise.shared.plan.Limit;
import org.jspecify.annotations.Nullable;

/** The summaries and the outcome of an analysis that are stored but not yet published. */
record UnpublishedResults(
        List<RubinSummary> summaries,
        @Nullable Status outcome,
        @Nullable String study) {
    static final UnpublishedResults NONE = new UnpublishedResults(List.of(), null, null);

    /** Finds what is unpublished, and brings the analysis's stored state up to date. The caller must hold the analysis's lock. */
    static UnpublishedResults of(StoredAnalysis analysis, boolean changed) {
        List<RubinSummary> summaries = analysis.rules.unpublished();
        if (!changed && summaries.isEmpty()) {
            return UnpublishedResults.NONE;
        }
        Status status = analysis.status().asEvent(analysis.id);
        analysis.sql.update(
                "UPDATE analyses SET state = ?, revision = ?, owed = ? WHERE id = ?",
                status.state().key(),
                status.revision(),
                !summaries.isEmpty(),
                analysis.id);
        // A failure that came from the status topic need not be published there again.
        boolean ours = status.state() == Status.State.DONE
                || status.state() == Status.State.WAITING
                || (status.state() == Status.State.FAILED
                        && analysis.get(StoredAnalysis.FAILURE, status.revision(), Status.class)
                                .isEmpty());
        boolean said = analysis.sql.number(
                        "SELECT COUNT(*) FROM analyses WHERE id = ? AND announced = ?", analysis.id, status.part())
                > 0;
        return new UnpublishedResults(
                summaries,
                ours && !said
                        ? status.ending(
                                summariesByRevision(analysis, status.revision()),
                                analysis.outline().map(FitOutline::inputs).orElse(null),
                                analysis.study().orElse(null))
                        : null,
                analysis.study().orElse(null));
    }

    private static List<Integer> summariesByRevision(StoredAnalysis analysis, int latest) {

        // The bound keeps a record with an absurd revision from making this long.
        int[] counts = new int[(int) Math.min(latest, 2 * Limit.REVISIONS.value() + 1)];
        analysis.rules.tallies().forEach((rule, tally) -> {
            int revision = tally.revision();
            if (tally.pooled() && revision <= counts.length) {
                counts[revision - 1]++;
            }
        });
        return Arrays.stream(counts).boxed().toList();
    }
}
