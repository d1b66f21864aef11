package org.countwise.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.event.Topic;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.Schemas;
import org.countwise.system.rig.SharedServers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A pipeline on the sponsor's own broker, which has its default settings. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PipelineIT {
    @RegisterExtension
    static final SharedServers SHARED = new SharedServers();

    private static final Analysis SMALL = Analysis.of("epilepsy", "imputations: 10");
    private static final Analysis OTHER = Analysis.of("epilepsy", "imputations: 10\nseed: 2");
    private static final String REQUESTS = "countwise.fit-requests";

    private Program server;
    private Bus bus;
    private Api api;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        // The example script knows the topics by their default names.
        bus = SHARED.busWithDefaultNames();
        try (Admin admin = bus.admin()) {
            // It is there from before the limit was raised, with the broker's own of 1 MB.
            admin.createTopics(List.of(new NewTopic(REQUESTS, 1, (short) 1)))
                    .all()
                    .get();
        }
        // The broker would refuse this session timeout.
        server = Program.serve(
                        folder.resolve("server"),
                        bus,
                        Map.of(
                                "COUNTWISE_TOPICS_PARTITIONS",
                                "2",
                                "COUNTWISE_LIMITS_MESSAGE_BYTES",
                                "16000000",
                                "COUNTWISE_CONSUMER_SESSION_MILLIS",
                                "4000"))
                .awaitReady();
        api = server.api(null);
    }

    @AfterAll
    void stop() {
        server.close();
    }

    private JsonNode awaitRejection(String id, int count) {
        Api.await("a rejection of " + id, () -> bus.statuses(id, "rejected").size() >= count);
        return bus.statuses(id, "rejected").get(count - 1);
    }

    @Test
    void kcatAloneWillDoAndNeverGetsAnotherRequestsResults(@TempDir Path folder) throws Exception {
        Tools.require("kcat");
        Function<Path, ProcessBuilder> submit = plan -> new ProcessBuilder(
                Reference.ROOT.resolve("examples/kafka/submit").toString(),
                bus.address(),
                "piped",
                plan.toString(),
                plan.resolveSibling("trial.csv").toString());
        String printed = Tools.run(submit.apply(SMALL.write(folder)));
        assertThat(printed)
                .contains("\"rule\":\"observed\"", "\"rule\":\"j2r\"", "\"state\":\"done\",\"summaries\":[4]");
        assertThat(api.digests("piped", 1)).isEqualTo(SMALL.local());
        Api.await(
                "the audit trail",
                () -> !bus.read("piped", List.of("countwise.audit")).isEmpty());
        assertThat(bus.read("piped", Topic.names("countwise")).stream()
                        .map(Schemas::checkRecord)
                        .distinct())
                .hasSize(9);
        assertThat(Tools.run(submit.apply(SMALL.write(folder)))).isEqualTo(printed);

        Process clash = submit.apply(OTHER.write(folder)).start();
        assertThat(clash.getInputStream().readAllBytes()).isEmpty();
        assertThat(new String(clash.getErrorStream().readAllBytes(), UTF_8)).contains("rejected", "under a new id");
        assertThat(clash.waitFor()).isOne();
    }

    @Test
    void anIdNamesOneRequestForGood() throws Exception {
        bus.request("once", SMALL);
        bus.request("once", SMALL, "submittedBy", "somebody else");
        bus.request("once", OTHER);
        bus.write(List.of(new Bus.Entry(REQUESTS, "once", Map.of(), "{not JSON")));
        bus.request("once/interim", new Analysis("no: plan", ""));
        assertThat(awaitRejection("once/interim", 1).get("cause").asText()).contains("analysisId must be");
        assertThat(awaitRejection("once", 1).get("cause").asText()).contains("another plan");
        assertThat(awaitRejection("once", 2).get("cause").asText()).contains("is not valid JSON at line 1");
        assertThat(api.digests("once", 1)).isEqualTo(SMALL.local());
        assertThat(bus.statuses("once", "failed")).isEmpty();
        assertThat(bus.statuses("once", "rejected")).hasSize(2);

        api.send("DELETE", "/v1/fits/once", null);
        bus.request("once", SMALL);
        assertThat(awaitRejection("once", 3).get("cause").asText()).contains("deleted");
        assertThat(bus.read("once", List.of("countwise.status")).stream().map(Schemas::checkRecord))
                .containsOnly("status");
    }

    @Test
    void anAbortedTransactionIsNoRequestAndLeavesNoLag() throws Exception {
        bus.requestInTransaction("aborted", SMALL, false);
        bus.requestInTransaction("committed", SMALL, true);
        api.awaitState("committed", 1, "done");
        assertThat(api.get("/v1/fits/aborted").statusCode()).isEqualTo(404);
        double next = api.metric("consumer_offset", "pooling.statuses");
        bus.write(bus.read("committed", List.of("countwise.status")));
        Api.await(
                "fresh gauges without lag",
                () -> api.metric("consumer_offset", "pooling.statuses") > next && api.metric("consumer_lag", "") == 0);
    }

    @Test
    void aStructuredCloudEventIsRead() throws Exception {
        bus.write(List.of(new Bus.Entry(
                REQUESTS,
                null,
                Map.of("content-type", "application/cloudevents+json; charset=UTF-8"),
                "{\"specversion\": \"1.0\", \"type\": \"org.countwise.fit-request.v1\", \"source\": \"/s\", \"id\": \"1\", \"data\": "
                        + Bus.requestText("structured", SMALL) + "}")));
        assertThat(api.digests("structured", 1)).isEqualTo(SMALL.local());
    }

    /** The message passes the former limit and the consumers' fetch size, and its text passes Jackson's own limit on a string. */
    @Test
    void aRaisedLimitOnMessagesHoldsForATopicThatWasThere() throws Exception {
        Random random = new Random(1);
        List<String> lines = SMALL.data().lines().toList();
        String padded = lines.get(0) + ",note\n"
                + lines.stream()
                        .skip(1)
                        .map(line -> {
                            byte[] noise = new byte[45_000];
                            random.nextBytes(noise);
                            return line + "," + HexFormat.of().formatHex(noise) + "\n";
                        })
                        .collect(Collectors.joining());
        bus.request("large", new Analysis(SMALL.plan(), padded));
        assertThat(api.digests("large", 1)).isEqualTo(SMALL.local());
    }
}
