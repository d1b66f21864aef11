package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.support.Outage;
import org.countwise.support.Settings;
import org.countwise.support.store.Database;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Dependency;
import org.countwise.system.rig.PostgresDatabase;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.SharedServers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Backing up, losing and restoring by the steps of {@code docs/operations.md}, and what else PostgreSQL needs. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class RestoreIT {
    @RegisterExtension
    static final SharedServers SHARED = new SharedServers();

    private static final Analysis SMALL = Analysis.of("epilepsy", "imputations: 10");

    private Path folder;
    private PostgresDatabase database;
    private Bus bus;
    private Program server;
    private Api api;

    @BeforeAll
    void start(@TempDir Path scratch) throws Exception {
        folder = scratch;
        database = SHARED.newDatabase();
        bus = SHARED.newBus();
        Map<String, String> settings = new HashMap<>(database.settings());
        settings.put("COUNTWISE_DATABASE_TIMEOUT", "PT6S");
        server = Program.serve(folder.resolve("server"), bus, settings).awaitReady();
        api = server.api(null);
    }

    @AfterAll
    void stop() {
        Stream.ofNullable(server).forEach(Program::close);
    }

    /** Runs the line of the manual that starts with a program's name. */
    private void documented(String program) throws Exception {
        String line = Files.readAllLines(Reference.ROOT.resolve("docs/operations.md")).stream()
                .filter(text -> text.startsWith(program + " "))
                .findFirst()
                .orElseThrow();
        ProcessBuilder command = new ProcessBuilder(
                        "sh", "-c", Dependency.postgresProgram(program) + line.substring(program.length()))
                .directory(folder.toFile());
        command.environment().put("DATABASE", database.uri());
        Tools.run(command);
    }

    private JsonNode trail(String id) {
        return Api.json(api.get("/v1/fits/" + id + "/audit"));
    }

    private void restore() throws Exception {
        try (Connection connection = database.connect();
                Statement sql = connection.createStatement()) {
            sql.execute("DROP SCHEMA fit, pooling CASCADE");
        }
        documented("pg_restore");
        bus.deleteGroups();
        server.start();
        server.awaitReady();
        assertThat(Program.command(Map.of(), "resume", "--server", server.url()).awaitExit())
                .isZero();
    }

    @Test
    void aRestoreLosesNothingThatTheBackupOrTheTopicsHeld() throws Exception {
        Analysis large = Analysis.of(
                "epilepsy", "analysis: {model: nb-glm}\npooling: {variance: [bootstrap], bootstrap: {samples: 400}}");
        List<String> before = Stream.generate(() -> api.submit(SMALL)).limit(3).toList();
        before.forEach(id -> api.awaitState(id, 1, "done"));
        String midway = api.submit(large);
        Api.await(
                "some samples",
                () -> api.result(midway).at("/further/0/analysed").asInt() > 0);
        documented("pg_dump");
        api.addRules(before.get(1), "{'rules': [{'name': 'later', 'omega': 0.3}]}");
        api.send("DELETE", "/v1/fits/" + before.get(2), null);
        String after = api.submit(SMALL);
        api.awaitState(after, 1, "done");
        Map<String, String> extended = api.digests(before.get(1), 2);

        List<String> traced = List.of(before.get(1), before.get(2), after);
        Api.await(
                "the erasure",
                () -> Collections.frequency(trail(before.get(2)).findValuesAsText("action"), "erased") == 2);
        bus.request("piped", SMALL, "submittedBy", "a pipeline");
        api.awaitState("piped", 1, "done");
        Map<String, JsonNode> trails =
                Stream.concat(traced.stream(), Stream.of("piped")).collect(Collectors.toMap(id -> id, this::trail));
        Api.await(
                "the trail to reach its topic",
                () -> trails.entrySet().stream()
                        .allMatch(trail -> bus.read(trail.getKey(), List.of("countwise.audit")).stream()
                                .map(Bus.Entry::json)
                                .toList()
                                .containsAll(trail.getValue()
                                        .get("audit")
                                        .valueStream()
                                        .toList())));
        server.stop();
        restore();
        assertThat(api.digests(before.get(0), 1))
                .isEqualTo(api.digests(after, 1))
                .isEqualTo(SMALL.local());
        assertThat(api.digests(before.get(1), 2)).isEqualTo(extended);
        assertThat(api.digests(midway, 1)).isEqualTo(large.local());
        Api.await(
                "the deletion to be repeated",
                () -> api.get("/v1/fits/" + before.get(2)).statusCode() == 404
                        && api.result(before.get(2)).isEmpty());
        Api.await(
                "the later fit to be listed", () -> api.get("/v1/fits/" + after).statusCode() == 200);
        assertThat(api.addRules(before.get(1), "{'rules': [{'name': 'later', 'omega': 0.9}]}")
                        .statusCode())
                .isEqualTo(409);

        Api.await(
                "the list to agree with the result",
                () -> Api.json(api.get("/v1/fits/" + after))
                        .get("state")
                        .asText()
                        .equals("done"));
        Api.await(
                "the request to be read again", () -> api.get("/v1/fits/piped").statusCode() == 200);
        trails.forEach((id, earlier) -> {
            JsonNode now = trail(id);
            assertThat(now.get("intact").asBoolean()).as(now.toString()).isTrue();
            assertThat(now.get("audit"))
                    .containsSubsequence(earlier.get("audit").valueStream().toArray(JsonNode[]::new));
            assertThat(now.get("audit")
                            .valueStream()
                            .filter(entry -> earlier.get("audit").valueStream().noneMatch(entry::equals)))
                    .as("what is new")
                    .allMatch(entry -> entry.get("action").asText().matches("read|downloaded|erased|refused|repeated"));
        });

        // This time the topics are lost too.
        server.stop();
        bus.expireRecords();
        restore();
        assertThat(api.digests(midway, 1)).isEqualTo(large.local());
        api.addRules(before.get(1), "{'rules': [{'name': 'later', 'omega': 0.3}]}");
        assertThat(api.digests(before.get(1), 2)).isEqualTo(extended);
    }

    @Test
    void aReplicaThatVanishesInMidTransactionKeepsItsLockForSecondsAndHoldsUpNoPoll() throws Exception {
        String id = api.submit(SMALL);
        api.awaitState(id, 1, "done");
        Settings.DatabaseGroup settings = new SmallRyeConfigBuilder()
                .withMapping(Settings.class)
                .withDefaultValues(Map.of(
                        "countwise.topics.prefix",
                        "t",
                        "countwise.database.url",
                        database.jdbcUrl(),
                        "countwise.database.user",
                        Dependency.USER,
                        "countwise.database.password",
                        Dependency.USER,
                        "countwise.database.timeout",
                        "PT3S"))
                .build()
                .getConfigMapping(Settings.class)
                .database();
        try (Database vanished = new Database(settings, "pooling")) {
            assertThatThrownBy(() -> vanished.transaction(sql -> {
                        sql.update("UPDATE analyses SET started = TRUE WHERE id = ?", id);
                        assertThat(api.result(id).get("state").asText()).isEqualTo("done");
                        api.addRules(id, "{'rules': [{'name': 'r', 'omega': 0.3}]}");
                        return api.awaitState(id, 2, "done");
                    }))
                    .isInstanceOf(Outage.class);
        }
    }

    @Test
    void aDeletedTrialsBytesLeaveTheTablesFiles() throws Exception {
        String id = api.submit(new Analysis(SMALL.plan().replaceFirst("title:.*", "title: Zebulon"), SMALL.data()));
        api.awaitState(id, 1, "done");
        try (Connection connection = database.connect();
                Statement sql = connection.createStatement()) {
            Callable<Boolean> found = () -> {
                sql.execute("CHECKPOINT");
                try (ResultSet files = sql.executeQuery(
                        "SELECT bool_or(position('Zebulon'::bytea IN pg_read_binary_file(pg_relation_filepath(oid), 0, 100000000, true)) > 0) FROM pg_class"
                                + " WHERE relkind IN ('r', 't') AND oid > 16383")) {
                    return files.next() && files.getBoolean(1);
                }
            };
            assertThat(found.call()).isTrue();

            // This holds what a backup in progress does: an old snapshot, and a shared lock on each table.
            try (Connection backup = database.connect();
                    Statement dump = backup.createStatement()) {
                dump.execute(
                        "BEGIN ISOLATION LEVEL REPEATABLE READ; LOCK fit.parts, pooling.parts IN ACCESS SHARE MODE; SELECT 1 FROM fit.fits");
                api.send("DELETE", "/v1/fits/" + id, null);
                api.awaitState(api.submit(SMALL), 1, "done");
                assertThat(trail(id).findValuesAsText("action")).doesNotContain("erased");
                // And this is a backup that began after the deletion.
                dump.execute("COMMIT; BEGIN; LOCK fit.parts, pooling.parts IN ACCESS SHARE MODE");
                api.awaitState(api.submit(SMALL), 1, "done");
                api.awaitState(api.submit(SMALL), 1, "done");
            }
            Api.await("the erasure", () -> Collections.frequency(trail(id).findValuesAsText("action"), "erased") == 2);
            assertThat(found.call()).isFalse();
            assertThatThrownBy(() -> sql.execute("DELETE FROM fit.trail")).hasMessageContaining("append-only");
        }
    }
}
