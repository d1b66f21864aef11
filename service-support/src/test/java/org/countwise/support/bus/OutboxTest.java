package org.countwise.support.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.NotEnoughReplicasException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.Topic;
import org.countwise.support.Outage;
import org.countwise.support.Rig;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private final MemoryBus bus = new MemoryBus(new Rig());

    private Throwable refusedWith(Exception error) {
        bus.refuse(1, error);
        return catchThrowable(() -> bus.outbox.publish(Status.of("a", 1, Status.State.RUNNING)));
    }

    @Test
    void onlyWhatMayPassIsWaitedOut() {
        assertThat(List.of(new NotEnoughReplicasException(""), new TopicAuthorizationException(""), new IOException()))
                .allMatch(error -> refusedWith(error) instanceof Outage);
        assertThat(List.of(
                        new InvalidRecordException(""),
                        new RecordBatchTooLargeException(""),
                        new InvalidTimestampException(""),
                        new UnsupportedVersionException("")))
                .allSatisfy(error -> assertThat(refusedWith(error))
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessageContaining(error.getClass().getSimpleName()));
    }

    @Test
    void eachResultOfAMixedBatchGetsItsOwnRevisionsTraceAndStudy() {
        List<ConsumerRecord<String, byte[]>> records = Stream.of("a1", "b2", "a3")
                .map(name -> {
                    ConsumerRecord<String, byte[]> record = MemoryBus.record(
                            Status.of(name.substring(0, 1), name.charAt(1) - '0', Status.State.QUEUED));
                    record.headers().add("ce_study", ("S" + name.charAt(0)).getBytes(UTF_8));
                    record.headers()
                            .add(
                                    "traceparent",
                                    ("00-" + name.repeat(16) + "-" + name.repeat(8) + "-01").getBytes(UTF_8));
                    return record;
                })
                .toList();
        bus.inbox
                .consume(
                        MemoryBus.batch(records),
                        Topic.STATUS,
                        (events, workers, sends) -> workers.forEach(
                                events.size(),
                                k -> sends.add(Status.of(
                                        events.get(k).analysisId(),
                                        events.get(k).revision(),
                                        Status.State.DONE))))
                .toCompletableFuture()
                .join();
        assertThat(bus.records())
                .map(record -> Envelope.origin(record, Topic.STATUS, null))
                .map(origin -> origin.analysisId() + origin.revision() + " " + origin.study() + " "
                        + origin.trace().text().substring(3, 5))
                .containsExactlyInAnyOrder("a1 Sa a1", "b2 Sb b2", "a3 Sa a3");
    }

    @Test
    void aLibrarysWordsNeverReachAStatus() {
        Throwable error = catchThrowable(() -> Integer.parseInt("P007"));
        assertThat(DeadLetters.failure("a", 1, error, "It failed").cause())
                .isEqualTo("It failed: NumberFormatException");
        assertThat(DeadLetters.wholeCause(error, "It failed")).contains("P007");
    }
}
