package org.countwise.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.countwise.system.rig.Api.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.kafka.common.record.MemoryRecords;
import org.awaitility.Awaitility;
import org.countwise.input.Tools;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Ports;
import org.countwise.system.rig.Program;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * The commands and routes that look at, fetch and end an analysis. The server has its own embedded broker, because these tests kill both
 * and search their files.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ClientsIT {
    private static final Analysis SMALL = Analysis.of("epilepsy", "imputations: 10");
    private static final String TOKEN = "a-token-for-this-test-alone";
    private static final Map<String, String> WITH_TOKEN = Map.of("COUNTWISE_TOKEN", TOKEN);

    private final int brokerPort = Ports.next();
    private Path data;
    private Program server;
    private Api api;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        data = folder;
        server = Program.serve(
                        folder, brokerPort, Map.of("COUNTWISE_AUTH_TOKEN", TOKEN, "COUNTWISE_FIT_EXPIRY", "P30D"))
                .awaitReady();
        api = server.api(TOKEN);
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @Test
    void aCheckGivesWhatTheCommandPrintsAndStoresNothing(@TempDir Path folder) throws Exception {
        JsonNode before = json(api.get("/v1/fits"));
        JsonNode check = json(api.upload("/v1/checks", Map.of("plan", SMALL.plan(), "data", SMALL.data())));
        assertThat(check.get("text").asText())
                .isEqualTo(Tools.run(
                        Program.JAVA,
                        "-jar",
                        Program.COMMAND,
                        "check",
                        SMALL.write(folder).toString()));
        assertThat(check.get("participants").asInt()).isEqualTo(59);
        assertThat(api.upload("/v1/checks", Map.of("plan", SMALL.plan() + "sede: 1", "data", SMALL.data()))
                        .statusCode())
                .isEqualTo(422);
        assertThat(json(api.get("/v1/fits")).get("total")).isEqualTo(before.get("total"));
    }

    @Test
    void aGridIsCancelledAloneAndThenTheWholeAnalysis(@TempDir Path folder) throws Exception {
        String id = api.submit(SMALL);
        api.addRules(id, "{'tippingPoint': {'name': 'giant', 'omega': {'from': 0, 'to': 1, 'steps': 10000}}}");
        Api.await(
                "the grid to start",
                () -> api.result(id).at("/rules/3/analysed").asInt() > 0);
        assertThat(api.send("DELETE", "/v1/fits/" + id + "/rules/j2r", null).statusCode())
                .isEqualTo(409);
        assertThat(Program.command(WITH_TOKEN, "cancel", id, "--rule", "giant", "--server", server.url())
                        .awaitExit())
                .isZero();
        assertThat(Program.command(WITH_TOKEN, "results", id, "--server", server.url(), "--out", folder)
                        .awaitExit())
                .isZero();
        assertThat(Analysis.digests(folder)).isEqualTo(SMALL.local());
        assertThat(json(api.get("/v1/fits/" + id)).get("expires").asText())
                .isGreaterThan(Instant.now().plus(Duration.ofDays(29)).toString());

        assertThat(Program.command(WITH_TOKEN, "cancel", id, "--server", server.url())
                        .awaitExit())
                .isZero();
        Program gone = Program.command(WITH_TOKEN, "results", id, "--server", server.url(), "--out", folder);
        assertThat(gone.awaitExit()).isEqualTo(2);
        assertThat(gone.log()).contains("has no analysis " + id);
    }

    @Test
    void aRunOutlastsItsTokenAndItsServerAndSaysSo(@TempDir Path folder) throws Exception {
        Analysis longer = Analysis.of("epilepsy", "imputations: 600");
        Path asked = folder.resolve("asked");
        Program run = Program.command(
                Map.of(
                        "COUNTWISE_TOKEN_COMMAND",
                        "if [ -e '" + asked + "' ]; then echo " + TOKEN + "; else touch '" + asked
                                + "'; echo expired; fi"),
                "run",
                longer.write(folder),
                "--server",
                server.url(),
                "--out",
                folder.resolve("out"));
        Api.await("it to be submitted", () -> run.log().contains("Submitted as"));
        server.close();
        Api.await("it to say that it waits", () -> run.log().contains("Waiting for " + server.url()));
        server.start();
        assertThat(run.awaitExit()).as(run.log()).isZero();
        assertThat(Analysis.digests(folder.resolve("out"))).isEqualTo(longer.local());
        assertThat(server.log()).contains("Refused a token");
    }

    @Test
    void aDeletedTrialsBytesLeaveTheDatabaseAndTheBroker() throws Exception {
        String kept = api.submit(SMALL);
        Bus bus = new Bus("127.0.0.1:" + brokerPort);
        bus.request("secret", new Analysis(SMALL.plan(), SMALL.data().replaceAll("(?m)^(\\d+),", "Zebulon$1,")));
        api.awaitState("secret", 1, "done");
        assertThat(holders())
                .anyMatch(file -> file.endsWith("countwise.mv.db"))
                .anyMatch(file -> file.toString().contains("completed-datasets"));
        api.send("DELETE", "/v1/fits/secret", null);
        Api.await("the bytes to go", () -> holders().isEmpty());
        assertThat(api.digests(kept, 1))
                .isEqualTo(api.digests(api.submit(SMALL), 1))
                .isEqualTo(SMALL.local());
    }

    @Test
    void killedAndStartedAgainItResumes() throws IOException {
        int logged = server.log().length();
        Analysis longer = Analysis.of("epilepsy", "imputations: 200");
        String midway = api.submit(longer);
        Api.await(
                "the first analyses",
                () -> api.result(midway).at("/progress/analysed").asInt() > 0);
        String accepted = api.submit(SMALL);
        server.close();
        server.start();
        server.awaitReady();
        assertThat(api.digests(accepted, 1)).isEqualTo(SMALL.local());
        assertThat(api.digests(midway, 1)).isEqualTo(longer.local());
        // On a busy machine, Kafka's own controller logs a late heartbeat as an error.
        assertThat(server.log().substring(logged).replaceAll(".*processExpiredBrokerHeartbeat.*", ""))
                .doesNotContain("progabide", "ERROR");
    }

    /** The broker renames and removes files at any time, which spoils a walk through them. */
    private List<Path> holders() {
        return Awaitility.await("a whole walk through the server's files")
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .atMost(Duration.ofMinutes(1))
                .ignoreException(UncheckedIOException.class)
                .until(
                        () -> {
                            try (Stream<Path> files = Files.walk(data)) {
                                return files.filter(ClientsIT::holdsTheSecret).toList();
                            }
                        },
                        found -> true);
    }

    /** The broker's records are compressed, so its files are read as it reads them. */
    private static boolean holdsTheSecret(Path file) {
        try {
            byte[] bytes =
                    file.toString().matches(".*(\\.db|\\.log(\\.deleted)?)") ? Files.readAllBytes(file) : new byte[0];
            return file.toString().endsWith(".db")
                    ? new String(bytes, ISO_8859_1).contains("Zebulon")
                    : StreamSupport.stream(
                                    MemoryRecords.readableRecords(ByteBuffer.wrap(bytes))
                                            .records()
                                            .spliterator(),
                                    false)
                            .anyMatch(record -> record.hasValue()
                                    && ISO_8859_1
                                            .decode(record.value())
                                            .toString()
                                            .contains("Zebulon"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
