package org.countwise.support.bus;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.countwise.shared.event.DeadLetter;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.Topic;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Sha256;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.support.AnalysisIds;
import org.countwise.support.Lifecycle;
import org.countwise.support.trace.Tracing;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sends a record to the dead letters with the cause of its failure, and tells the pooling service that its analysis has failed. */
@Singleton
public class DeadLetters {
    /**
     * A record that could not be read or processed.
     *
     * @param event null when it could not be read
     * @param digest the SHA-256 of its value
     * @param failure the status that would fail the analysis that it names; its id is empty when it names none
     * @param cause the whole cause, which may name participants where the status does not
     */
    public record FailedRecord(@Nullable Event event, String digest, Status failure, String cause) {}

    /** Decides which status, if any, to publish about a record that could not be read or processed. */
    @FunctionalInterface
    public interface StatusPolicy {
        StatusPolicy FAIL_ITS_ANALYSIS =
                failed -> Optional.of(failed.failure).filter(failure -> AnalysisIds.valid(failure.analysisId()));

        StatusPolicy FAIL_NOTHING = failed -> Optional.empty();

        Optional<Status> on(FailedRecord failed);
    }

    private static final Logger LOG = Logger.getLogger(DeadLetters.class);
    private static final int LARGEST_COPY = 512 << 10;
    private static final int LONGEST_CAUSE = 20_000;

    private final Outbox outbox;
    private final Lifecycle lifecycle;
    private final MeterRegistry metrics;

    DeadLetters(Outbox outbox, Lifecycle lifecycle, MeterRegistry metrics) {
        this.outbox = outbox;
        this.lifecycle = lifecycle;
        this.metrics = metrics;
    }

    /** A counter that starts at zero lets an alert see the first increase. */
    void register(@Observes StartupEvent event) {
        Arrays.stream(Topic.values()).forEach(topic -> metrics.counter("countwise.dead.letters", "topic", topic.key()));
    }

    void send(
            ConsumerRecord<String, byte[]> record,
            Topic topic,
            Throwable error,
            StatusPolicy statusPolicy,
            Tracing tracing) {
        Event event = null;
        try {
            event = Envelope.open(record, topic);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError unreadable) {
            // The value cannot be read, so the analysis is identified from the headers and the key.
        }
        Origin origin = Envelope.origin(record, topic, event);
        String named = origin.analysisId();
        String what = "A record on " + record.topic() + " could not be processed";
        Throwable fault = event == null && topic == Topic.FIT_REQUESTS ? JsonFaults.refusal(error) : error;
        Status failure = failure(named, origin.revision(), fault, what);
        String cause = wholeCause(fault, what);
        byte[] value = requireNonNullElse(record.value(), new byte[0]);
        String id = AnalysisIds.valid(named) ? named : "";
        DeadLetter letter = new DeadLetter(
                id,
                failure.revision(),
                record.topic(),
                record.partition(),
                record.offset(),
                cause,
                value.length > LARGEST_COPY ? null : record.value());
        FailedRecord failed = new FailedRecord(event, Sha256.of(value), failure, cause);
        Origin.within(
                tracing,
                "dead letter",
                List.of(origin),
                () -> lifecycle.retryAndGet(() -> {
                    outbox.publish(Stream.<Event>concat(Stream.of(letter), statusPolicy.on(failed).stream())
                            .toArray(Event[]::new));
                    return true;
                }));
        metrics.counter("countwise.dead.letters", "topic", topic.key()).increment();
        Lifecycle.about(id, () -> LOG.warn("Dead letter from " + letter.part() + ": " + Lifecycle.describe(error)));
    }

    /**
     * Creates the status that reports an error. Every pipeline reads statuses, and they outlive a deletion, so its cause holds no participant
     * data. {@code what} opens it when the error is not about the input or convergence.
     */
    public static Status failure(String analysisId, int revision, Throwable error, String what) {
        Status.Reason reason = error instanceof InputException
                ? Status.Reason.INVALID_INPUT
                : error instanceof NotConvergedException ? Status.Reason.NOT_CONVERGED : Status.Reason.ERROR;
        String cause = wholeCause(error, what);
        if (error instanceof InputException input && !input.shareable()) {
            cause =
                    "The data were refused. The reasons may name participants, so they are not published. They are the cause in GET /v1/fits/"
                            + analysisId + ".";
        } else if (reason == Status.Reason.ERROR && !isOurs(root(error))) {
            cause = what + ": " + root(error).getClass().getSimpleName();
        }
        return Status.failed(analysisId, revision, reason, cause);
    }

    /** The cause with all that the error says, which may name participants. */
    public static String wholeCause(Throwable error, String what) {
        String cause = error instanceof InputException || error instanceof NotConvergedException
                ? String.valueOf(error.getMessage())
                : what + ": " + root(error).getClass().getSimpleName() + ": "
                        + root(error).getMessage();
        return cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE)).replace('\0', ' ');
    }

    private static Throwable root(Throwable error) {
        return error instanceof UncheckedIOException && error.getCause() != null ? error.getCause() : error;
    }

    /** A library's message may quote the data that it failed on. Ours never do. */
    private static boolean isOurs(Throwable error) {
        return Arrays.stream(error.getStackTrace())
                .limit(1)
                .anyMatch(frame -> frame.getClassName().startsWith("org.countwise"));
    }
}
