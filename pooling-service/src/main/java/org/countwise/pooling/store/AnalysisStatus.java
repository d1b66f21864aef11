package org.countwise.pooling.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.jspecify.annotations.Nullable;

/**
 * Where an analysis stands, derived from what has arrived. It is done when the whole fit is here and every rule of every
 * revision is pooled.
 *
 * @param revision the latest that is known
 * @param parts never empty
 */
public record AnalysisStatus(int revision, List<Part> parts) {
    /** What a part of an analysis is. */
    public sealed interface Work {
        record NamedRule(RuleId id) implements Work {}

        record TippingGrid(String name) implements Work {}

        /** The estimands' own datasets, as when they come after the rules. */
        record Estimands() implements Work {}

        /** The bootstrap's samples. */
        record Bootstrap() implements Work {}

        /** A revision whose announcement is still on its way, or was never valid. */
        record Unannounced() implements Work {}
    }

    /** {@code analysed} of {@code datasets} completed datasets are in; the latter is 0 until the fit is. */
    public record Part(Work work, int revision, AnalysisState state, long analysed, long datasets) {}

    private static final List<Status.State> PRECEDENCE = List.of(
            Status.State.RUNNING, Status.State.QUEUED, Status.State.WAITING, Status.State.FAILED, Status.State.DONE);

    static AnalysisStatus of(ReceivedParts arrived) {
        SortedMap<Integer, RuleSet> revisions = RuleSet.standing(arrived.revisions());
        SortedMap<Integer, Status> failures = arrived.failures();
        List<Part> parts = new ArrayList<>();
        revisions.forEach((revision, requested) -> {
            requested
                    .rules()
                    .forEach(rule ->
                            parts.add(part(new Work.NamedRule(rule.id()), revision, List.of(rule.id()), arrived)));
            Stream.ofNullable(requested.tippingPoint())
                    .forEach(grid -> parts.add(part(new Work.TippingGrid(grid.name()), revision, grid.ids(), arrived)));
            parts.addAll(furtherParts(revision, requested, arrived));
        });
        int latest =
                Math.max(revisions.isEmpty() ? 1 : revisions.lastKey(), failures.isEmpty() ? 1 : failures.lastKey());
        // The bound keeps a record with an absurd revision from making this long.
        IntStream.rangeClosed(1, Math.min(latest, revisions.size() + failures.size() + 1))
                .filter(revision -> !revisions.containsKey(revision))
                .forEach(revision -> parts.add(
                        new Part(new Work.Unannounced(), revision, unfinished(failures.get(revision), arrived), 0, 0)));
        return new AnalysisStatus(latest, parts);
    }

    /** What a revision asks for beyond its rules and its grid. */
    private static List<Part> furtherParts(int revision, RuleSet requested, ReceivedParts arrived) {
        Workload workload = arrived.workload();
        List<RuleId> ids = workload == null ? List.of() : workload.ids(revision);
        List<RuleId> own = ids.stream()
                .filter(id -> id instanceof RuleId.Revisited || id instanceof RuleId.Anchor)
                .toList();
        List<RuleId> resampled =
                ids.stream().filter(RuleId.Resampled.class::isInstance).toList();
        List<Part> parts = new ArrayList<>();
        if (!own.isEmpty() || (revision > 1 && !requested.estimands().isEmpty())) {
            parts.add(part(new Work.Estimands(), revision, own, arrived));
        }
        if (!resampled.isEmpty()) {
            parts.add(part(new Work.Bootstrap(), revision, resampled, arrived));
        }
        return parts;
    }

    private static Part part(Work work, int revision, List<RuleId> rules, ReceivedParts arrived) {
        List<ReceivedParts.Tally> tallies =
                rules.stream().map(rule -> arrived.of(rule, revision)).toList();
        int each = rules.isEmpty() ? 0 : arrived.datasets(rules.get(0));
        return new Part(
                work,
                revision,
                state(
                        tallies,
                        each,
                        work instanceof Work.NamedRule
                                && arrived.workload() != null
                                && arrived.workload().external(),
                        revision,
                        arrived),
                tallies.stream().mapToLong(ReceivedParts.Tally::received).sum(),
                (long) rules.size() * each);
    }

    private static AnalysisState state(
            List<ReceivedParts.Tally> tallies, int each, boolean external, int revision, ReceivedParts arrived) {
        Optional<String> cause = tallies.stream()
                .map(ReceivedParts.Tally::failure)
                .filter(Objects::nonNull)
                .findFirst();
        if (cause.isPresent()) {
            return new AnalysisState.Failed(Status.Reason.NOT_CONVERGED, cause.get());
        }
        if (arrived.fitted() && tallies.stream().allMatch(ReceivedParts.Tally::pooled)) {
            return new AnalysisState.Done();
        }
        // A rule whose results are all in is about to be pooled, unless its estimates are the user's to post.
        if (arrived.fitted()
                && external
                && tallies.stream().allMatch(tally -> tally.received() >= each)
                && arrived.revisions().headMap(revision).size() == revision - 1) {
            return new AnalysisState.Waiting();
        }
        // Without a fit, a failure of the first revision is every revision's.
        return unfinished(
                arrived.failures()
                        .getOrDefault(
                                revision,
                                arrived.fitted() ? null : arrived.failures().get(1)),
                arrived);
    }

    private static AnalysisState unfinished(@Nullable Status failure, ReceivedParts arrived) {
        if (failure != null) {
            return AnalysisState.Failed.of(failure);
        }
        return arrived.started() ? new AnalysisState.Running() : new AnalysisState.Queued();
    }

    /** That of the part which is least finished. */
    public AnalysisState state() {
        return parts.stream()
                .map(Part::state)
                .min(Comparator.comparingInt(state -> PRECEDENCE.indexOf(state.label())))
                .orElseThrow();
    }

    /** The first part's failure, though others may still be running. */
    public Optional<AnalysisState.Failed> failure() {
        return parts.stream()
                .map(Part::state)
                .filter(AnalysisState.Failed.class::isInstance)
                .map(AnalysisState.Failed.class::cast)
                .findFirst();
    }

    /** Whether a revision is known, and nothing more of it is being worked on. */
    boolean ended(int wanted) {
        return revision >= wanted
                && parts.stream()
                        .noneMatch(part -> part.revision == wanted
                                && (part.state instanceof AnalysisState.Running
                                        || part.state instanceof AnalysisState.Queued));
    }

    /** The named rules whose parts pass a test. */
    public List<RuleId> rules(Predicate<Part> test) {
        return parts.stream()
                .filter(test)
                .map(Part::work)
                .filter(Work.NamedRule.class::isInstance)
                .map(work -> ((Work.NamedRule) work).id())
                .toList();
    }

    Status asEvent(String analysisId) {
        AnalysisState state = state();
        return state instanceof AnalysisState.Failed failed
                ? Status.failed(analysisId, revision, failed.reason(), failed.cause())
                : Status.of(analysisId, revision, state.label());
    }
}
