package org.countwise.impute.bus;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.DrawBatch;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.Topic;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Dataset;
import org.countwise.statistics.impute.DatasetSink;
import org.countwise.statistics.impute.Imputer;
import org.countwise.statistics.work.Workers;
import org.countwise.support.bus.Inbox;
import org.countwise.support.bus.Outbox;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Turns each draw batch into completed datasets. */
@ApplicationScoped
public class DrawListener {
    private final Inbox inbox;
    private final Cancellations cancellations;
    private final Timer duration;
    private final Counter datasets;

    DrawListener(Inbox inbox, Cancellations cancellations, MeterRegistry metrics) {
        this.inbox = inbox;
        this.cancellations = cancellations;
        duration = metrics.timer("countwise.stage", "stage", "impute");
        datasets = metrics.counter("countwise.completed.datasets");
    }

    @Incoming("draws")
    CompletionStage<Void> draws(ConsumerRecords<String, byte[]> records) {
        return inbox.consume(records, Topic.POSTERIOR_DRAWS, this::impute);
    }

    @Incoming("bulk-draws")
    CompletionStage<Void> bulkDraws(ConsumerRecords<String, byte[]> records) {
        return inbox.consume(records, Topic.POSTERIOR_DRAWS, this::impute);
    }

    private void impute(List<Event> batches, Workers workers, Outbox.Sends sends) {
        workers.forEach(batches.size(), k -> {
            DrawBatch batch = (DrawBatch) batches.get(k);
            if (!cancellations.contains(batch.analysisId())) {
                duration.record(() -> impute(batch, sends));
            }
        });
    }

    private void impute(DrawBatch batch, Outbox.Sends sends) {
        Imputer.complete(
                batch.trial(),
                batch.imputationModel(),
                batch.seed(),
                batch.draws(),
                batch.sample() == null ? null : batch.sample().lost(),
                batch.scenarios(),
                new DatasetSink() {
                    @Override
                    public void accept(Scenario scenario, Dataset dataset) {
                        sends.add(CompletedDataset.of(batch, scenario, dataset));
                        datasets.increment();
                    }

                    @Override
                    public void lose(Scenario scenario, int imputation, String reason) {
                        sends.add(CompletedDataset.lost(batch, scenario, imputation, reason));
                    }
                });
    }
}
