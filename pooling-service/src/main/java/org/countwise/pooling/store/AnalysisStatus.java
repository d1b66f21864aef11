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
 * The status of an analysis, derived from the events that have arrived. It is done when the whole fit is here and every rule of every revision
 * is pooled.
 *
 * @param revision the latest known revision
 * @param parts the status of each piece of work; never empty
 */
public record AnalysisStatus(int revision, List<Part> parts) {
    /** The work that one part of an analysis stands for. */
    public sealed interface Work {
        record NamedRule(RuleId id) implements Work {}

        record TippingGrid(String name) implements Work {}

        /** The datasets that are imputed only for the estimands, for example when they are added after the rules. */
        record Estimands() implements Work {}

        /** The bootstrap's samples. */
        record Bootstrap() implements Work {}

        /** A revision whose announcement is still on its way, or was never valid. */
        record Unannounced() implements Work {}
    }

    /** The progress of one piece of work: {@code analysed} out of {@code datasets}. The total is 0 until the fit has arrived. */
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

    /** Returns the parts that a revision asks for besides its rules and its grid. */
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
        // A rule whose results have all arrived is about to be pooled, unless the user has to post its estimates.
        if (arrived.fitted()
                && external
                && tallies.stream().allMatch(tally -> tally.received() >= each)
                && arrived.revisions().headMap(revision).size() == revision - 1) {
            return new AnalysisState.Waiting();
        }
        // If there is no fit, a failure of the first revision fails all the others too.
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

    /** Returns the state of the least finished part. */
    public AnalysisState state() {
        return parts.stream()
                .map(Part::state)
                .min(Comparator.comparingInt(state -> PRECEDENCE.indexOf(state.label())))
                .orElseThrow();
    }

    /** Returns the failure of the first part that has failed. Other parts may still be running. */
    public Optional<AnalysisState.Failed> failure() {
        return parts.stream()
                .map(Part::state)
                .filter(AnalysisState.Failed.class::isInstance)
                .map(AnalysisState.Failed.class::cast)
                .findFirst();
    }

    /** True when the revision is known, and none of its parts is queued or running. */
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
