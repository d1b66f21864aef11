package org.countwise.fit.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.countwise.fit.jobs.JobsRig;
import org.countwise.fit.store.FitCatalogue;
import org.countwise.input.Reference;
import org.countwise.shared.event.Status;
import org.countwise.shared.text.Json;
import org.countwise.support.Rig;
import org.countwise.support.audit.Actor;
import org.countwise.support.audit.CheckedTrail;
import org.countwise.support.bus.MemoryBus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestListenerTest extends JobsRig {
    private final AuditListener audit =
            new AuditListener(bus.inbox, stores.trail(), null, null, new Rig("countwise.alone", "true").settings());
    private final RequestListener listener = new RequestListener(
            bus.inbox, admission, stores.store(), stores.statuses(), audit, noSources, new Rig().settings());

    private void send(String json) {
        listener.requests(MemoryBus.batch(
                        List.of(new ConsumerRecord<>("t.fit-requests", 0, 0, "a", json.getBytes(UTF_8)))))
                .toCompletableFuture()
                .join();
    }

    private static String request(String example, UnaryOperator<String> change) throws IOException {
        Path folder = Reference.ROOT.resolve("examples").resolve(example);
        return new String(
                Json.bytes(Map.of(
                        "analysisId",
                        "a",
                        "submittedBy",
                        "admin",
                        "plan",
                        Files.readString(folder.resolve("plan.yaml")),
                        "data",
                        Map.of("text", change.apply(Files.readString(folder.resolve("trial.csv")))))),
                UTF_8);
    }

    private void hear(Status status) {
        listener.outcomes(MemoryBus.batch(List.of(MemoryBus.record(status))))
                .toCompletableFuture()
                .join();
    }

    private String state() {
        FitCatalogue.Entry entry = stores.catalogue().list(0, 1, null).fits().get(0);
        return entry.state() + " " + entry.fitState();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"analysisId": "a", "plan": "x", "data": {"text": "P007 | is not complete JSON: it breaks off at line 1
            {"analysisId": "a", "plan": "x", "data": "P007"}        | data must be an object, such as
            {"analysisId": "a", "data": {"base64": "P007?"}}        | data.base64 must be text in base64
            {"analysisId": "a", "data": {"columns": ["P007"]}}      | data.columns must be an object with a list
            {"analysisId": "a", "plan": P007}                       | is not valid JSON at line 1
            ["P007"]                                                | must be one JSON object
            null                                                    | must be one JSON object
            """)
    void aRequestThatCannotBeReadIsRejectedInPlainWordsAndLeavesItsIdFree(String json, String words)
            throws IOException {
        send(json);
        send(json);
        assertThat(bus.published(Status.class)).hasSize(2).allSatisfy(status -> {
            assertThat(status.state().key() + " " + status.reason().key()).isEqualTo("rejected invalid-input");
            assertThat(status.cause()).contains(words).doesNotContain("P007", "Exception", "jackson");
        });
        send(request("epilepsy", data -> data));
        assertThat(stores.trail().of("a").orElseThrow().audit())
                .map(entry -> entry.action() + " " + entry.actor() + " " + entry.verified())
                .containsExactly("refused kafka false", "submitted kafka:admin false");
    }

    @Test
    void aParticipantIsNamedOnlyWhereADeletionReaches() throws IOException {
        send(request("bladder", data -> data.replaceAll("(P007.*,8),\\d+,", "$1,-2,")));
        assertThat(bus.published(Status.class))
                .singleElement()
                .asString()
                .contains("GET /v1/fits/a")
                .doesNotContain("P007");
        assertThat(stores.catalogue().detail("a").orElseThrow().entry().cause()).contains("P007");
        assertThat(stores.trail().of("a").orElseThrow().toString()).doesNotContain("P007");
    }

    @Test
    void aMistakeInThePlanIsPublishedWhole() throws IOException {
        send(request("epilepsy", data -> data).replace("imputations", "imputatoins"));
        assertThat(bus.published(Status.class)).singleElement().asString().contains("imputatoins");
    }

    @Test
    void theListHasTheStateOfTheWholeAnalysisWhateverTheOrderOfItsStatuses() throws IOException {
        send(request("epilepsy", data -> data));
        assertThat(state()).isEqualTo("queued queued");
        workOff();
        assertThat(state()).isEqualTo("running done");
        hear(Status.of("a", 1, Status.State.WAITING));
        assertThat(state()).isEqualTo("waiting done");
        Stream.of(Status.State.DONE, Status.State.WAITING).forEach(state -> hear(Status.of("a", 1, state)));
        assertThat(state()).isEqualTo("done done");
        admission.extend("a", Actor.service("test"), "rules: [{name: r, omega: 1}]".getBytes(UTF_8));
        assertThat(state()).isEqualTo("running done");
        hear(Status.failed("a", Status.UNKNOWN_REVISION, Status.Reason.ERROR, "A record could not be read."));
        assertThat(state()).isEqualTo("failed done");
    }

    @Test
    void whatAnEarlierReleaseRecordedJoinsTheTrailWithItsOwnTime() throws IOException {
        send(request("epilepsy", data -> data));
        stores.database()
                .write(
                        sql -> sql.update(
                                "INSERT INTO audit (fit_id, actor, action, revision, recorded_at) VALUES ('a', 'old', 'extended', 2, '2020-01-02 03:04:05+00')"));
        CheckedTrail trail = stores.trail().of("a").orElseThrow();
        assertThat(trail.audit().get(0).at() + " " + trail.audit().get(0).actor())
                .isEqualTo("2020-01-02T03:04:05Z old");
        assertThat(trail).isEqualTo(stores.trail().of("a").orElseThrow()).matches(CheckedTrail::intact);
    }
}
