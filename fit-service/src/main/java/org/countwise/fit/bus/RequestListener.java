package org.countwise.fit.bus;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.countwise.fit.jobs.Admission;
import org.countwise.fit.jobs.RequestFiles;
import org.countwise.fit.sources.DataSources;
import org.countwise.fit.store.FitStore;
import org.countwise.fit.store.OverheardStatuses;
import org.countwise.shared.event.FitRequest;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.Topic;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Sha256;
import org.countwise.support.AnalysisIds;
import org.countwise.support.Settings;
import org.countwise.support.audit.Actor;
import org.countwise.support.bus.DeadLetters;
import org.countwise.support.bus.Inbox;
import org.countwise.support.bus.Origin;
import org.countwise.support.trace.TraceContext;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Validates and stores a pipeline's requests exactly as the HTTP route does. The fit itself is a stored job. */
@ApplicationScoped
public class RequestListener {
    private static final int LONGEST_ID_SHOWN = 200;

    private final Inbox inbox;
    private final Admission admission;
    private final FitStore store;

    private final boolean needsStudy;

    private final OverheardStatuses statuses;
    private final AuditListener audit;
    private final DataSources sources;

    RequestListener(
            Inbox inbox,
            Admission admission,
            FitStore store,
            OverheardStatuses statuses,
            AuditListener audit,
            DataSources sources,
            Settings settings) {
        this.statuses = statuses;
        this.audit = audit;
        this.sources = sources;
        this.inbox = inbox;
        this.admission = admission;
        this.store = store;

        needsStudy = settings.auth().studyPrefix().isPresent();
    }

    @Incoming("fit-requests")
    CompletionStage<Void> requests(ConsumerRecords<String, byte[]> records) {
        return inbox.consume(
                records,
                Topic.FIT_REQUESTS,
                (events, workers, sends) -> events.forEach(event -> accept((FitRequest) event)),
                this::statusPolicy);
    }

    @Incoming("outcomes")
    CompletionStage<Void> outcomes(ConsumerRecords<String, byte[]> records) {
        return inbox.overhear(records, Topic.STATUS, event -> {
            if (event instanceof Status status) {
                audit.awaitEarlierEntries();
                statuses.add(status);
            }
        });
    }

    private void accept(FitRequest event) {
        audit.awaitEarlierEntries();
        if (!AnalysisIds.valid(event.analysisId())) {
            throw new InputException("", "analysisId must be " + AnalysisIds.FORM + ".").asShareable();
        }
        FitStore.Request request = request(event);
        Optional<FitStore.Earlier> earlier = store.earlier(request);
        // A request that was refused is validated again, so that its dead letter and its status survive a crash.
        if (earlier.isEmpty() || (earlier.get().refused() && repeats(earlier.get(), request, event))) {
            if (event.study() == null ? needsStudy : request.study() == null) {
                throw new InputException("study", "The request must name its study, as " + AnalysisIds.FORM + ".")
                        .asShareable();
            }
            earlier =
                    new RequestFiles(event).use(sources, request.study(), upload -> admission.submit(request, upload));
        }
        if (earlier.isPresent() && !repeats(earlier.get(), request, event)) {
            throw new InputException("", clash(earlier.get())).asShareable();
        }
    }

    private static FitStore.Request request(FitRequest event) {
        return new FitStore.Request(
                event.analysisId(),
                Actor.kafka(event.submittedBy(), Origin.traceOf(event)),
                digests(event).map(FitStore::hash).orElseGet(() -> Sha256.of(Json.bytes(event))),
                null,
                AnalysisIds.valid(event.study()) ? event.study() : null);
    }

    private static Optional<Map<String, String>> digests(FitRequest event) {
        try {
            return Optional.of(new RequestFiles(event).digests());
        } catch (InputException hasNoFiles) {
            return Optional.empty();
        }
    }

    /** True when a request repeats an earlier one: it has the same plan and data, whatever their sender or encoding, and names no other study. */
    private boolean repeats(FitStore.Earlier earlier, FitStore.Request request, FitRequest event) {
        return (request.study() == null || request.study().equals(earlier.study()))
                && (request.hash().equals(earlier.hash())
                        || Sha256.of(Json.bytes(event)).equals(earlier.hash())
                        || store.storedHash(earlier.id())
                                .filter(request.hash()::equals)
                                .isPresent());
    }

    private static String clash(FitStore.Earlier earlier) {
        return "The id " + Labels.quote(earlier.id())
                + (earlier.deleted()
                        ? " belongs to an analysis that has been deleted."
                        : " already names a request with another plan, other data or another study.")
                + " Send this one under a new id.";
    }

    /** Chooses the status to publish for a bad request. It may fail the request's own analysis, but never another one that has the same id. One that
     * cannot be read is rejected, and leaves its id free. */
    private Optional<Status> statusPolicy(DeadLetters.FailedRecord failed) {
        FitRequest event = (FitRequest) failed.event();
        String id = failed.failure().analysisId();
        String cause = requireNonNull(failed.failure().cause());
        audit.awaitEarlierEntries();
        FitStore.Request request = event == null
                ? new FitStore.Request(id, Actor.kafka(null, TraceContext.NONE), failed.digest(), null, null)
                : request(event);
        if (event != null && AnalysisIds.valid(id)) {
            Optional<FitStore.Earlier> earlier = store.refuse(request, failed.cause());
            if (earlier.isEmpty() || repeats(earlier.get(), request, event)) {
                return earlier.map(FitStore.Earlier::refused).orElse(true)
                        ? Optional.of(Status.failed(
                                id, 1, requireNonNull(failed.failure().reason()), cause))
                        : Optional.empty();
            }
            cause = clash(earlier.get());
        }
        store.reject(request);
        return id.isEmpty()
                ? Optional.empty()
                : Optional.of(Status.rejected(
                        Labels.printable(id.substring(0, Math.min(id.length(), LONGEST_ID_SHOWN))),
                        cause,
                        event == null ? null : digests(event).orElse(null)));
    }
}
