package org.countwise.support.bus;

import static java.util.Objects.requireNonNull;

import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.UnknownServerException;
import org.apache.kafka.common.header.Headers;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.EventType;
import org.countwise.shared.event.TopicVariant;
import org.countwise.shared.plan.Limit;
import org.countwise.support.Outage;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jspecify.annotations.Nullable;

/** Publishes events, each on its own topic, through the one outgoing channel. */
@ApplicationScoped
public class Outbox {
    private static final long MOST_PENDING_BYTES = 4 << 20;

    private final Emitter<byte[]> emitter;
    private final Broker bus;
    private final Topics topics;

    Outbox(
            @Channel("events") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) Emitter<byte[]> emitter,
            Broker bus,
            Topics topics) {
        this.topics = topics;
        this.emitter = emitter;
        this.bus = bus;
    }

    /** Publishes some events, and returns when the broker has them all. */
    public void publish(Event... events) {
        publish(TopicVariant.PLAIN, events);
    }

    public void publish(TopicVariant lane, Event... events) {
        Sends sends = begin(lane);
        Arrays.stream(events).forEach(sends::add);
        sends.await();
    }

    public Sends begin(TopicVariant lane) {
        return new Sends(lane, Origin.current());
    }

    /** Publishes some events of a study, whose name the records that led to them may have lacked. */
    public void publishIn(@Nullable String study, List<? extends Event> events) {
        Sends sends = new Sends(
                TopicVariant.PLAIN,
                events.stream()
                        .map(event -> Origin.among(Origin.current(), event))
                        .distinct()
                        .map(origin -> study == null
                                ? origin
                                : new Origin(origin.analysisId(), origin.revision(), study, origin.trace()))
                        .toList());
        events.forEach(sends::add);
        sends.await();
    }

    /** A set of events that are being sent. Adding one blocks while too many bytes are unacknowledged, so memory stays bounded. */
    public final class Sends {
        private final TopicVariant lane;
        private final List<Origin> origins;
        private final List<CompletableFuture<Boolean>> pending = new ArrayList<>();
        private long pendingBytes;

        private Sends(TopicVariant lane, List<Origin> origins) {
            this.origins = origins;
            this.lane = lane;
        }

        public TopicVariant lane() {
            return lane;
        }

        public void add(Event event) {
            TopicVariant own = event.needsSecondVersion() ? new TopicVariant(true, lane.bulk()) : lane;
            send(event, own, Envelope.headers(event, own, Origin.among(origins, event)));
        }

        /** Sends a copy on the plain topic, for consumers that do not read the bulk one. The services skip such copies. */
        public void addCopy(Event event) {
            send(
                    event,
                    TopicVariant.PLAIN,
                    Envelope.markCopy(Envelope.headers(event, TopicVariant.PLAIN, Origin.among(origins, event))));
        }

        private void send(Event event, TopicVariant own, Headers headers) {
            String topic = EventType.of(event).topic().name(bus.prefix(), own);
            topics.require(topic);
            byte[] value = EventJson.write(event);
            CompletableFuture<Boolean> written = new CompletableFuture<>();
            Message<byte[]> message = Message.of(
                            value,
                            () -> settled(written.complete(true)),
                            error -> settled(written.completeExceptionally(error)))
                    .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                            .withTopic(topic)
                            .withKey(Envelope.key(event))
                            .withHeaders(headers)
                            .build());
            synchronized (this) {
                if (pendingBytes > MOST_PENDING_BYTES) {
                    await();
                }
                pending.add(written);
                pendingBytes += value.length;
            }
            try {
                emitter.send(message);
            } catch (IllegalStateException e) {
                // The channel is not open yet, or is closing.
                written.completeExceptionally(e);
            }
        }

        /** Waits until the broker has every event, and throws {@link Outage} if one could not be sent but may be later. */
        public synchronized void await() {
            try {
                pending.forEach(Broker::answer);
            } catch (Outage e) {
                if (e.getCause() instanceof RecordTooLargeException) {
                    throw new IllegalStateException(
                            "A message is larger than its topic allows; see " + Limit.MESSAGE_BYTES.phrase() + ".", e);
                }
                if (isPermanent(e.getCause())) {
                    throw new IllegalStateException(
                            "The broker refuses a record for good, with "
                                    + requireNonNull(e.getCause()).getClass().getSimpleName()
                                    + ". Check the settings of its topic.",
                            e);
                }
                throw e;
            }
            pending.clear();
            pendingBytes = 0;
        }
    }

    /**
     * True when the broker has judged the record itself, so that sending it again would get the same answer. A lack of rights is not among
     * these, since an operator can grant them and lose no work. Nor is an error that the broker itself could not name.
     */
    private static boolean isPermanent(@Nullable Throwable error) {
        return error instanceof SerializationException
                || (error instanceof ApiException
                        && !(error instanceof RetriableException
                                || error instanceof AuthorizationException
                                || error instanceof AuthenticationException
                                || error instanceof UnknownServerException
                                || error instanceof OutOfOrderSequenceException
                                || error instanceof InvalidProducerEpochException));
    }

    private static CompletionStage<Void> settled(boolean unused) {
        return CompletableFuture.allOf();
    }
}
