package org.countwise.pooling.bus;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.countwise.pooling.store.ResultStore;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.Ownership;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.Topic;
import org.countwise.shared.event.TracePart;
import org.countwise.statistics.pool.ObservedAnalysis;
import org.countwise.support.bus.Inbox;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Hands statuses, fits and analysis results to the store. */
@ApplicationScoped
public class ResultListener {
    private final Inbox inbox;
    private final ResultStore store;

    ResultListener(Inbox inbox, ResultStore store) {
        this.inbox = inbox;
        this.store = store;
    }

    @Incoming("statuses")
    CompletionStage<Void> statuses(ConsumerRecords<String, byte[]> records) {
        return inbox.consume(
                records,
                Topic.STATUS,
                (events, workers, sends) -> events.forEach(event -> {
                    if (event instanceof Ownership ownership) {
                        store.add(ownership);
                    } else {
                        store.add((Status) event);
                    }
                }));
    }

    @Incoming("fit-summaries")
    CompletionStage<Void> fits(ConsumerRecords<String, byte[]> records) {
        return inbox.consume(records, Topic.FIT_SUMMARIES, (events, workers, sends) -> events.forEach(this::addFit));
    }

    @Incoming("bulk-fit-summaries")
    CompletionStage<Void> bulkFits(ConsumerRecords<String, byte[]> records) {
        return fits(records);
    }

    @Incoming("results")
    CompletionStage<Void> results(ConsumerRecords<String, byte[]> records) {
        return inbox.consume(records, Topic.ANALYSIS_RESULTS, (events, workers, sends) -> addResults(events));
    }

    @Incoming("bulk-results")
    CompletionStage<Void> bulkResults(ConsumerRecords<String, byte[]> records) {
        return results(records);
    }

    private void addFit(Event event) {
        if (event instanceof FitSummary fit) {
            store.add(fit, ObservedAnalysis.of(fit.model().submission()));
        } else {
            store.add((TracePart) event);
        }
    }

    private void addResults(List<Event> events) {
        events.stream()
                .map(AnalysisResult.class::cast)
                .collect(Collectors.groupingBy(AnalysisResult::analysisId))
                .values()
                .forEach(store::add);
    }
}
