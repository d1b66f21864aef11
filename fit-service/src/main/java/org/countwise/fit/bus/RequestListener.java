package org.countwise.fit.bus;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.countwise.fit.jobs.Admission;
import org.countwise.fit.store.FitStore;
import org.countwise.shared.event.FitRequest;
import org.countwise.shared.event.Topic;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Sha256;
import org.countwise.support.bus.DeadLetters;
import org.countwise.support.bus.Inbox;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Validates and stores a pipeline's requests exactly as the HTTP route does. The fit itself is a stored job. */
@ApplicationScoped
public class RequestListener {
    private final Inbox inbox;
    private final Admission admission;
    private final FitStore store;

    RequestListener(Inbox inbox, Admission admission, FitStore store) {
        this.inbox = inbox;
        this.admission = admission;
        this.store = store;
    }

    @Incoming("fit-requests")
    CompletionStage<Void> requests(ConsumerRecords<String, byte[]> records) {
        return inbox.consume(
                records,
                Topic.FIT_REQUESTS,
                (events, workers, sends) -> events.forEach(event -> accept((FitRequest) event)));
    }

    private void accept(FitRequest event) {
        String actor = "kafka" + (event.submittedBy() == null ? "" : ":" + event.submittedBy());
        FitStore.Request request = new FitStore.Request(event.analysisId(), actor, Sha256.of(Json.bytes(event)), null);
        Optional<FitStore.Earlier> earlier = store.earlier(request);
        // A request that was refused is validated again, so that its dead letter survives a crash.
        if (earlier.isEmpty()
                || (earlier.get().refused()
                        && request.hash().equals(earlier.get().hash()))) {
            try {
                earlier = admission.submit(request, RequestFiles.of(event));
            } catch (InputException e) {
                store.refuse(
                        request,
                        requireNonNull(
                                DeadLetters.failure(request.id(), 1, e, "").cause()));
                throw e;
            }
        }
        if (earlier.isPresent()
                && earlier.get().hash() != null
                && !request.hash().equals(earlier.get().hash())) {
            throw new DeadLetters.Misdirected("The id " + Labels.quote(request.id())
                    + " already names another request. Send this one under a new id.");
        }
    }
}
