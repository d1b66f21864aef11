package org.countwise.impute.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Collections;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.DrawBatch;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.RequestedEstimands;
import org.countwise.shared.event.Status;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.trial.Trial;
import org.countwise.support.Rig;
import org.countwise.support.bus.MemoryBus;
import org.junit.jupiter.api.Test;

class DrawListenerTest {
    private final Rig rig = new Rig();
    private final MemoryBus bus = new MemoryBus(rig);
    private final Cancellations cancellations = new Cancellations();

    /** Two participants at one visit, of whom the active one is missing. */
    private static ConsumerRecord<String, byte[]> batch(String id) {
        Trial trial = new Trial(
                List.of("p", "q"),
                List.of("C", "T"),
                List.of("1"),
                new int[] {0, 1},
                new int[] {1, 0},
                new int[] {4, -1},
                new double[] {1, 1},
                List.of(),
                List.of());
        return MemoryBus.record(new DrawBatch(
                id,
                1,
                1,
                trial,
                new ImputationModel(CovariateEffects.COMMON, Correlation.AR1, ImputationModel.Priors.PUBLISHED),
                new AnalysisSpec(AnalysisSpec.Model.NB_GEE, null),
                true,
                1,
                List.of(Rule.omega("j2r", 1), Rule.omega("g#2", 1)),
                Collections.nCopies(2, new RequestedEstimands(true, List.of())),
                List.of(new Draw(5, new double[] {3, -1, 0.5}, new float[0])),
                null));
    }

    @Test
    void aDeletedAnalysisIsSkippedAndOnlyNamedRulesKeepTheirCounts() {
        cancellations.statuses(MemoryBus.batch(List.of(MemoryBus.record(Status.of("gone", 1, Status.State.DELETED)))));
        new DrawListener(bus.inbox, cancellations, rig.metrics)
                .draws(MemoryBus.batch(List.of(batch("gone"), batch("a"))))
                .toCompletableFuture()
                .join();
        List<CompletedDataset> datasets = bus.published(CompletedDataset.class);
        assertThat(datasets)
                .extracting(Event::analysisId, Event::part, CompletedDataset::keepCounts)
                .containsExactly(tuple("a", "j2r/5", true), tuple("a", "g#2/5", false));
        assertThat(datasets.get(0).counts())
                .startsWith(4)
                .isEqualTo(datasets.get(1).counts());
    }
}
