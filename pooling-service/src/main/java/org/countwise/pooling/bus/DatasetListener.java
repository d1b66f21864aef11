package org.countwise.pooling.bus;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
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
import org.countwise.shared.event.RequestedEstimands;
import org.countwise.shared.event.Topic;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.work.Workers;
import org.countwise.support.Caches;
import org.countwise.support.bus.Inbox;
import org.countwise.support.bus.Outbox;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Analyses completed datasets and publishes what it finds. A fit that does not converge is a result too. */
@ApplicationScoped
public class DatasetListener {
    /** The key of a cached analyser. Records with the same trial share one instance of that trial, and so they share one analyser. */
    private record Task(Trial trial, AnalysisSpec spec, RequestedEstimands questions) {}

    private final Cache<Task, Analyser> analysers = Caches.small();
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
        List<CompletedDataset> wanted = events.stream()
                .filter(event -> !deleted.contains(event.analysisId()))
                .map(CompletedDataset.class::cast)
                .toList();
        // Sending the results together makes one request to the broker and one transaction in the database.
        workers.map(wanted.size(), k -> analyse(wanted.get(k))).forEach(sends::add);
    }

    private AnalysisResult analyse(CompletedDataset dataset) {
        Analyser analyser = analysers.get(
                new Task(dataset.trial(), dataset.analysis(), dataset.questions()),
                task -> new Analyser(task.trial, task.spec, task.questions.asked()));
        Analysis analysis = dataset.lost() != null
                ? analyser.lost(RuleId.parse(dataset.rule()), dataset.imputation(), dataset.lost())
                : requireNonNull(duration.record(() -> analyser.analyse(dataset.dataset())));
        analysis.contrasts(Estimand.BY_VISIT).stream()
                .findFirst()
                .ifPresent(ratio -> (ratio.exists() ? converged : lost).increment());
        return AnalysisResult.of(dataset, analysis);
    }
}
