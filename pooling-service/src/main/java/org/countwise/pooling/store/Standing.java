package org.countwise.pooling.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.RuleSet;
import org.jspecify.annotations.Nullable;

/**
 * Where an analysis stands, derived from what has arrived. It is done when the whole fit is here and every rule of
 * every revision is pooled.
 *
 * @param revision the latest that is known
 * @param reason with {@code cause}, why the first failed rule failed
 * @param rules one for each named rule and each grid
 */
public record Standing(
        Status.State state,
        int revision,
        Status.@Nullable Reason reason,
        @Nullable String cause,
        List<RuleStanding> rules) {
    /** {@code analysed} of {@code datasets} completed datasets are in; the latter is 0 until the fit is. */
    public record RuleStanding(
            String name,
            boolean grid,
            int revision,
            Status.State state,
            long analysed,
            long datasets,
            Status.@Nullable Reason reason,
            @Nullable String cause) {}

    private static final List<Status.State> PRECEDENCE = List.of(
            Status.State.RUNNING, Status.State.QUEUED, Status.State.WAITING, Status.State.FAILED, Status.State.DONE);

    static Standing of(StoredAnalysis analysis) {
        SortedMap<Integer, RuleSet> revisions = analysis.all(StoredAnalysis.RULES, RuleSet.class);
        SortedMap<Integer, Status> failures = analysis.all(StoredAnalysis.FAILURE, Status.class);
        boolean fitted = analysis.fitted();
        int imputations = analysis.imputations();
        boolean started = imputations > 0
                || analysis.sql.number("SELECT COUNT(*) FROM analyses WHERE id = ? AND started", analysis.id) > 0;
        Status.State pending = started ? Status.State.RUNNING : Status.State.QUEUED;
        Map<String, StoredAnalysis.RuleRow> rows = analysis.rules();
        List<RuleStanding> rules = new ArrayList<>();
        revisions.forEach((revision, requested) -> {
            // Without a fit, a failure of the first revision is every revision's.
            Status failure = failures.getOrDefault(revision, fitted ? null : failures.get(1));
            BiFunction<String, List<String>, RuleStanding> standing = (name, members) -> rule(
                    name,
                    revision,
                    members.stream()
                            .map(member -> rows.getOrDefault(member, StoredAnalysis.RuleRow.NONE))
                            .toList(),
                    fitted,
                    imputations,
                    pending,
                    failure);
            requested.rules().forEach(rule -> rules.add(standing.apply(rule.id(), List.of(rule.id()))));
            Grid grid = requested.tippingPoint();
            if (grid != null) {
                rules.add(standing.apply(grid.name(), new RuleSet(List.of(), grid).names()));
            }
        });
        int latest =
                Math.max(revisions.isEmpty() ? 1 : revisions.lastKey(), failures.isEmpty() ? 1 : failures.lastKey());
        List<RuleStanding> all = new ArrayList<>(rules);
        // A revision whose announcement is still on its way, or was never valid, stands as one unfinished rule.
        IntStream.rangeClosed(1, Math.min(latest, revisions.size() + failures.size() + 1))
                .filter(revision -> !revisions.containsKey(revision))
                .forEach(revision -> all.add(rule(
                        "",
                        revision,
                        List.of(StoredAnalysis.RuleRow.NONE),
                        false,
                        0,
                        pending,
                        failures.get(revision))));
        Status.State state = PRECEDENCE.stream()
                .filter(candidate -> all.stream().anyMatch(rule -> rule.state == candidate))
                .findFirst()
                .orElse(pending);
        Optional<RuleStanding> failed =
                all.stream().filter(rule -> rule.state == Status.State.FAILED).findFirst();
        return new Standing(
                state,
                latest,
                failed.map(RuleStanding::reason).orElse(null),
                failed.map(RuleStanding::cause).orElse(null),
                rules);
    }

    private static RuleStanding rule(
            String name,
            int revision,
            List<StoredAnalysis.RuleRow> rows,
            boolean fitted,
            int imputations,
            Status.State pending,
            @Nullable Status failure) {
        long analysed =
                rows.stream().mapToLong(StoredAnalysis.RuleRow::received).sum();
        long datasets = (long) rows.size() * imputations;
        String cause = rows.stream()
                .map(StoredAnalysis.RuleRow::failure)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Status.Reason reason = cause == null ? null : Status.Reason.NOT_CONVERGED;
        Status.State state = pending;
        if (cause != null) {
            state = Status.State.FAILED;
        } else if (fitted && rows.stream().allMatch(StoredAnalysis.RuleRow::pooled)) {
            state = Status.State.DONE;
        } else if (fitted && rows.stream().allMatch(row -> row.received() >= imputations)) {
            // The transaction that stores a rule's last result pools it, unless its estimates are the user's to post.
            state = Status.State.WAITING;
        } else if (failure != null) {
            state = Status.State.FAILED;
            reason = failure.reason();
            cause = failure.cause();
        }
        return new RuleStanding(name, rows.size() > 1, revision, state, analysed, datasets, reason, cause);
    }

    Status asEvent(String analysisId) {
        return new Status(
                analysisId,
                revision,
                state,
                null,
                state == Status.State.FAILED ? reason : null,
                state == Status.State.FAILED ? cause : null);
    }
}
