package org.countwise.support.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.DeadLetter;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.Topic;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.support.Rig;
import org.junit.jupiter.api.Test;

class InboxTest {
    private final Rig rig = new Rig();
    private final MemoryBus bus = new MemoryBus(rig);

    private static ConsumerRecord<String, byte[]> running(String id) {
        return MemoryBus.record(Status.of(id, 2, Status.State.RUNNING));
    }

    /** Answers each status with "done", but throws on that of the analysis "bad". */
    private CompletableFuture<Void> consume(List<ConsumerRecord<String, byte[]>> records) {
        return bus.inbox
                .consume(MemoryBus.batch(records), Topic.STATUS, (events, workers, sends) -> {
                    if (events.stream().anyMatch(event -> event.analysisId().equals("bad"))) {
                        throw new NotConvergedException("It did not converge.");
                    }
                    events.forEach(event -> sends.add(Status.of(event.analysisId(), 2, Status.State.DONE)));
                })
                .toCompletableFuture();
    }

    @Test
    void aRecordThatFailsTakesOnlyItsOwnAnalysisWithIt() {
        consume(List.of(
                        running("a"),
                        running("bad"),
                        new ConsumerRecord<>("t.status", 0, 7, "garbled", "{".getBytes(UTF_8)),
                        running("b")))
                .join();
        assertThat(bus.published(Status.class))
                .extracting(Status::analysisId, Status::revision, Status::state, Status::reason)
                .containsExactly(
                        tuple("a", 2, Status.State.DONE, null),
                                tuple("bad", 2, Status.State.FAILED, Status.Reason.NOT_CONVERGED),
                        tuple("garbled", Status.UNKNOWN_REVISION, Status.State.FAILED, Status.Reason.ERROR),
                                tuple("b", 2, Status.State.DONE, null));
        assertThat(bus.published(DeadLetter.class))
                .extracting(DeadLetter::analysisId)
                .containsExactly("bad", "garbled");
    }

    @Test
    void anOutageIsWaitedOutAndFailsNothing() {
        bus.refuse(2);
        consume(List.of(running("a"))).join();
        assertThat(bus.published(Event.class)).containsExactly(Status.of("a", 2, Status.State.DONE));
        assertThat(rig.metrics
                        .counter("countwise.retries", "dependency", "broker")
                        .count())
                .isEqualTo(2);
    }

    @Test
    void whatComesOfABulkRecordStaysOnTheBulkTopics() {
        AnalysisResult result = new AnalysisResult(
                "a",
                1,
                "r",
                3,
                null,
                List.of(),
                List.of(),
                new double[0],
                null,
                null,
                Product.VERSION,
                Product.VERSION);
        bus.inbox
                .consume(
                        MemoryBus.batch(List.of(
                                new ConsumerRecord<>("t.analysis-results.bulk", 0, 0, "a", Json.bytes(result)))),
                        Topic.ANALYSIS_RESULTS,
                        (events, workers, sends) -> events.forEach(sends::add))
                .toCompletableFuture()
                .join();
        assertThat(bus.records())
                .extracting(ConsumerRecord::topic, ConsumerRecord::key)
                .containsExactly(tuple("t.analysis-results.bulk", "a/r/3"));
    }

    @Test
    void aServiceThatIsStoppingTriesNoMore() {
        rig.stop();
        assertThatThrownBy(() -> rig.lifecycle.retry(() -> bus.outbox.publish(Status.of("a", 1, Status.State.DONE))))
                .isInstanceOf(CancellationException.class);
        assertThat(bus.records()).isEmpty();
    }

    @Test
    void aRuleWithAFieldThatIsNotKnownIsNotImputedWithoutIt() {
        String status =
                "{'analysisId': 'a', 'revision': 2, 'state': 'queued', 'note': 1, 'requested': {'rules': [{'name': 'r', 'omega': 1%s}]}}";
        Stream.of("", ", 'delay': 2")
                .forEach(more -> consume(List.of(new ConsumerRecord<>(
                                "t.status",
                                0,
                                0,
                                "a",
                                status.formatted(more).replace('\'', '"').getBytes(UTF_8))))
                        .join());
        assertThat(bus.published(Status.class))
                .extracting(Status::state)
                .containsExactly(Status.State.DONE, Status.State.FAILED);
        assertThat(bus.published(DeadLetter.class))
                .singleElement()
                .extracting(DeadLetter::cause)
                .asString()
                .contains("delay");
    }

    @Test
    void workThatRunsOutOfMemoryBesideOtherWorkIsTriedAgainAlone() {
        CountDownLatch holding = new CountDownLatch(1);
        CompletableFuture<Boolean> twice = new CompletableFuture<>();
        AtomicBoolean full = new AtomicBoolean(true);
        AtomicInteger failures = new AtomicInteger();
        CompletableFuture<Void> other = CompletableFuture.runAsync(
                () -> rig.heap.shared(() -> {
                    holding.countDown();
                    return twice.join() && full.getAndSet(false);
                }),
                task -> new Thread(task).start());
        assertThatCode(holding::await).doesNotThrowAnyException();
        bus.inbox
                .consume(MemoryBus.batch(List.of(running("a"))), Topic.STATUS, (events, workers, sends) -> {
                    if (full.get()) {
                        if (failures.incrementAndGet() == 2) {
                            twice.complete(true);
                        }
                        throw new OutOfMemoryError();
                    }
                    sends.add(Status.of("a", 2, Status.State.DONE));
                })
                .toCompletableFuture()
                .join();
        other.join();
        assertThat(bus.published(Event.class)).containsExactly(Status.of("a", 2, Status.State.DONE));
    }
}
