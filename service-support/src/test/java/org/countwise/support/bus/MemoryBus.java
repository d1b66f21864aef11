package org.countwise.support.bus;

import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.EventType;
import org.countwise.shared.event.Topic;
import org.countwise.shared.event.TopicVariant;
import org.countwise.shared.text.Json;
import org.countwise.support.Rig;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;

/** The real inbox and outbox, on a list in place of a broker. */
public final class MemoryBus {
    public final Outbox outbox;
    public final Inbox inbox;
    private final List<ConsumerRecord<String, byte[]>> records = new CopyOnWriteArrayList<>();
    private final AtomicInteger refusals = new AtomicInteger();
    private volatile Exception refusal;

    @SuppressWarnings("unchecked") // The proxy has only the one method that the outbox calls.
    public MemoryBus(Rig rig) {
        Emitter<byte[]> emitter = (Emitter<byte[]>) Proxy.newProxyInstance(
                Emitter.class.getClassLoader(),
                new Class<?>[] {Emitter.class},
                (proxy, method, arguments) -> send((Message<byte[]>) arguments[0]));
        Broker broker = new Broker(rig.settings(), Map.of());
        outbox = new Outbox(emitter, broker, new Topics(broker, rig.lifecycle, rig.settings()) {
            @Override
            void require(String topic) {}
        });
        inbox = new Inbox(
                outbox,
                new DeadLetters(outbox, rig.lifecycle, rig.metrics),
                rig.tracing,
                rig.lifecycle,
                rig.heap,
                new SmallWorkPriority(),
                rig.settings());
    }

    private CompletionStage<Void> send(Message<byte[]> message) {
        if (refusals.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
            return message.nack(refusal);
        }
        OutgoingKafkaRecordMetadata<?> metadata =
                message.getMetadata(OutgoingKafkaRecordMetadata.class).orElseThrow();
        ConsumerRecord<String, byte[]> record = new ConsumerRecord<>(
                metadata.getTopic(), 0, records.size(), (String) metadata.getKey(), message.getPayload());
        metadata.getHeaders().forEach(record.headers()::add);
        records.add(record);
        return message.ack();
    }

    /** The broker refuses so many of the next records. */
    public void refuse(int times) {
        refuse(times, new IOException("away"));
    }

    public void refuse(int times, Exception error) {
        refusal = error;
        refusals.set(times);
    }

    public List<ConsumerRecord<String, byte[]>> records() {
        return records;
    }

    /** The events of one type that have been published, read back from their JSON. */
    public <T extends Event> List<T> published(Class<T> type) {
        return records.stream()
                .map(record -> Envelope.open(
                        record,
                        Topic.valueOf(record.topic()
                                .replaceAll("^t\\.|\\.v2|\\.bulk$", "")
                                .toUpperCase(Locale.ROOT)
                                .replace('-', '_'))))
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    public static ConsumerRecord<String, byte[]> record(Event event) {
        ConsumerRecord<String, byte[]> record = new ConsumerRecord<>(
                EventType.of(event).topic().name("t", TopicVariant.PLAIN),
                0,
                0,
                Envelope.key(event),
                Json.bytes(event));
        Envelope.headers(event, TopicVariant.PLAIN, Origin.among(List.of(), event))
                .forEach(record.headers()::add);
        return record;
    }

    public static ConsumerRecords<String, byte[]> batch(List<ConsumerRecord<String, byte[]>> records) {
        return new ConsumerRecords<>(Map.of(new TopicPartition(records.get(0).topic(), 0), records), Map.of());
    }
}
