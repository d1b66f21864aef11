package org.countwise.pooling.bus;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.countwise.pooling.store.ResultStore;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.Topic;
import org.countwise.shared.plan.Questions;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.work.Workers;
import org.countwise.statistics.analyse.Analyser;
import org.countwise.support.bus.Inbox;
import org.countwise.support.bus.Outbox;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Analyses completed datasets and publishes what it finds. A fit that does not converge is a result too. */
@ApplicationScoped
public class DatasetListener {
    private final Inbox inbox;
    private final ResultStore store;
    private final Timer duration;
    private final Counter converged;
    private final Counter lost;

    DatasetListener(Inbox inbox, ResultStore store, MeterRegistry metrics) {
        this.inbox = inbox;
        this.store = store;
        duration = metrics.timer("countwise.stage", "stage", "analyse");
        converged = metrics.counter("countwise.analysis.fits", "outcome", "converged");
        lost = metrics.counter("countwise.analysis.fits", "outcome", "not-converged");
    }

    @Incoming("datasets")
    CompletionStage<Void> datasets(ConsumerRecords<String, byte[]> records) {
        return inbox.consume(records, Topic.COMPLETED_DATASETS, this::analyse);
    }

    @Incoming("bulk-datasets")
    CompletionStage<Void> bulkDatasets(ConsumerRecords<String, byte[]> records) {
        return inbox.consume(records, Topic.COMPLETED_DATASETS, this::analyse);
    }

    private void analyse(List<Event> events, Workers workers, Outbox.Sends sends) {
        Set<String> deleted = events.stream()
                .map(Event::analysisId)
                .distinct()
                .filter(store::isDeleted)
                .collect(Collectors.toSet());
        workers.forEach(events.size(), k -> {
            CompletedDataset dataset = (CompletedDataset) events.get(k);
            if (!deleted.contains(dataset.analysisId())) {
                Questions asked = dataset.questions();
                Analyser analyser = asked == null
                        ? Analyser.asFirstRelease(dataset.trial(), dataset.analysis())
                        : new Analyser(dataset.trial(), dataset.analysis(), asked);
                Analysis analysis = dataset.lost() != null
                        ? analyser.lost(RuleId.parse(dataset.rule()), dataset.imputation(), dataset.lost())
                        : requireNonNull(duration.record(() -> analyser.analyse(dataset.dataset())));
                if (!analysis.byVisit().isEmpty()) {
                    (analysis.converged() ? converged : lost).increment();
                }
                sends.add(AnalysisResult.of(dataset, analysis));
            }
        });
    }
}
