package org.countwise.support.bus;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.countwise.shared.event.DeadLetter;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.Topic;
import org.countwise.shared.text.InputException;
import org.countwise.shared.work.NotConvergedException;
import org.countwise.support.Lifecycle;
import org.jboss.logging.Logger;

/** Sets aside a record with the cause of its failure, and tells the pooler that its analysis has failed. */
@Singleton
public class DeadLetters {
    /** Refuses a record without failing the analysis whose id it bears. */
    public static final class Misdirected extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Misdirected(String message) {
            super(message);
        }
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

    void bury(ConsumerRecord<String, byte[]> record, Topic topic, Throwable error) {
        String id = Envelope.analysisId(record);
        int revision = Envelope.revision(record);
        try {
            Event event = Envelope.open(record, topic);
            id = event.analysisId();
            revision = event.revision();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError unreadable) {
            // The headers and the key are all there is to go by.
        }
        Status failure = failure(id, revision, error, "A record on " + record.topic() + " could not be processed");
        byte[] value = record.value() == null || record.value().length > LARGEST_COPY ? null : record.value();
        DeadLetter letter = new DeadLetter(
                id,
                revision,
                record.topic(),
                record.partition(),
                record.offset(),
                requireNonNull(failure.cause()),
                value);
        Event[] events =
                id.isEmpty() || error instanceof Misdirected ? new Event[] {letter} : new Event[] {letter, failure};
        lifecycle.retry(() -> outbox.publish(events));
        metrics.counter("countwise.dead.letters", "topic", topic.key()).increment();
        Lifecycle.about(id, () -> LOG.warn("Dead letter from " + letter.part() + ": " + Lifecycle.describe(error)));
    }

    /** The status that reports an error. {@code what} introduces one that is no fault of the trial's. */
    public static Status failure(String analysisId, int revision, Throwable error, String what) {
        Status.Reason reason = error instanceof InputException || error instanceof Misdirected
                ? Status.Reason.INVALID_INPUT
                : error instanceof NotConvergedException ? Status.Reason.NOT_CONVERGED : Status.Reason.ERROR;
        Throwable root = error instanceof UncheckedIOException && error.getCause() != null ? error.getCause() : error;
        String cause = reason == Status.Reason.ERROR
                ? what + ": " + root.getClass().getSimpleName() + ": " + root.getMessage()
                : String.valueOf(error.getMessage());
        return Status.failed(
                analysisId,
                revision,
                reason,
                cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE)).replace('\0', ' '));
    }
}
