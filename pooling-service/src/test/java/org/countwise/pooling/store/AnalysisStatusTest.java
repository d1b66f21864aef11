package org.countwise.pooling.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.countwise.input.Trials;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.junit.jupiter.api.Test;

class AnalysisStatusTest {
    private static final RuleSet JUMP = new RuleSet(List.of(Rule.omega("j2r", 1)), null, List.of());
    private static final RuleSet GRID =
            new RuleSet(List.of(), new Grid("g", new Grid.Axis(0, 1, 2), null, null, null), List.of());
    private static final ReceivedParts.Tally POOLED = new ReceivedParts.Tally(5, true, null, 1);
    private static final AnalysisState.Failed BROKE = new AnalysisState.Failed(Status.Reason.ERROR, "It broke.");

    private static AnalysisStatus status(
            Map<Integer, RuleSet> revisions,
            List<Integer> failed,
            boolean fitted,
            Map<String, ReceivedParts.Tally> rules) {
        SortedMap<Integer, Status> failures = new TreeMap<>();
        failed.forEach(revision -> failures.put(revision, Status.failed("a", revision, BROKE.reason(), BROKE.cause())));
        return AnalysisStatus.of(new ReceivedParts(
                new TreeMap<>(revisions),
                failures,
                fitted,
                fitted,
                fitted ? Workload.of(Trials.plan(1, "imputations: 5"), false, new TreeMap<>(revisions)) : null,
                rules));
    }

    @Test
    void itIsNotDoneWhileAnEarlierRevisionIsUnannounced() {
        AnalysisStatus status =
                status(Map.of(1, JUMP, 3, GRID), List.of(), true, Map.of("j2r", POOLED, "g#1", POOLED, "g#2", POOLED));
        assertThat(status.state()).isEqualTo(new AnalysisState.Running());
        assertThat(status.parts())
                .filteredOn(part -> part.work() instanceof AnalysisStatus.Work.Unannounced)
                .extracting(AnalysisStatus.Part::revision)
                .containsExactly(2);
    }

    @Test
    void aGridIsDoneWithItsLastPoint() {
        AnalysisStatus status = status(
                Map.of(1, GRID),
                List.of(),
                true,
                Map.of("g#1", POOLED, "g#2", new ReceivedParts.Tally(3, false, null, 1)));
        assertThat(status.parts())
                .containsExactly(new AnalysisStatus.Part(
                        new AnalysisStatus.Work.TippingGrid("g"), 1, new AnalysisState.Running(), 8, 10));
        assertThat(status(Map.of(1, GRID), List.of(), true, Map.of("g#1", POOLED, "g#2", POOLED))
                        .state())
                .isEqualTo(new AnalysisState.Done());
    }

    @Test
    void aFailedFitFailsEveryRevisionButAFailedRevisionOnlyItself() {
        assertThat(status(Map.of(1, JUMP, 2, GRID), List.of(1), false, Map.of()).parts())
                .extracting(AnalysisStatus.Part::state)
                .containsExactly(BROKE, BROKE);
        AnalysisStatus later = status(Map.of(1, JUMP, 2, GRID), List.of(2), true, Map.of("j2r", POOLED));
        assertThat(later.parts())
                .extracting(AnalysisStatus.Part::state)
                .containsExactly(new AnalysisState.Done(), BROKE);
        assertThat(later.asEvent("a")).isEqualTo(Status.failed("a", 2, BROKE.reason(), BROKE.cause()));
    }

    @Test
    void beforeAnythingArrivesItIsQueuedAndARefusedRequestHasFailed() {
        assertThat(status(Map.of(), List.of(), false, Map.of()).state()).isEqualTo(new AnalysisState.Queued());
        assertThat(status(Map.of(), List.of(1), false, Map.of()).state()).isEqualTo(BROKE);
    }
}
