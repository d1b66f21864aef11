package org.countwise.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.countwise.system.rig.Api.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.event.Topic;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;
import org.countwise.support.http.Route;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Dependency;
import org.countwise.system.rig.ObjectStore;
import org.countwise.system.rig.Ports;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.Schemas;
import org.countwise.system.rig.Simulated;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an auditor and a data platform rely on, on a server with its own broker, tokens, an object store and a collector of traces. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PlatformIT {
    private static final Analysis SMALL = Analysis.of("epilepsy", "imputations: 4");
    private static final String WRITE = "a-token-that-may-write";
    private static final String READ = "a-token-that-reads-study-B";

    private final List<String> spans = new CopyOnWriteArrayList<>();
    private Path folder;
    private HttpServer collector;
    private ObjectStore store;
    private Program server;
    private Bus bus;
    private Api api;

    @BeforeAll
    void start(@TempDir Path scratch) throws Exception {
        folder = scratch;
        collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.next()), 0);
        collector.createContext("/v1/traces", exchange -> {
            spans.add(new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        collector.start();
        Map<String, String> settings = new HashMap<>(Map.of(
                "COUNTWISE_AUTH_TOKEN",
                WRITE,
                "COUNTWISE_AUTH_READ_TOKEN",
                READ,
                "COUNTWISE_AUTH_READ_TOKEN_STUDIES",
                "B",
                "COUNTWISE_AUDIT_KEYS",
                "k".repeat(32),
                "OTEL_EXPORTER_OTLP_ENDPOINT",
                "http://127.0.0.1:" + collector.getAddress().getPort(),
                "OTEL_BSP_SCHEDULE_DELAY",
                "200"));
        if (Tools.find("weed").isPresent()) {
            store = new ObjectStore(folder.resolve("s3"));
            settings.putAll(store.environment());
            settings.put("COUNTWISE_DATA_SOURCES", "s3://trials/a/=A");
        }
        int port = Ports.next();
        bus = new Bus("127.0.0.1:" + port);
        server = Program.serve(folder.resolve("server"), port, settings).awaitReady();
        api = server.api(WRITE);
    }

    @AfterAll
    void stop() {
        Stream.ofNullable(server).forEach(Program::close);
        Stream.ofNullable(store).forEach(Dependency::close);
        collector.stop(0);
    }

    private String submit(Analysis analysis, String... headers) {
        return json(api.upload(
                        "/v1/fits", Map.of("plan", analysis.plan(), "data", analysis.data(), "study", "A"), headers))
                .get("id")
                .asText();
    }

    /** Each of today's entries, as its actor, its action and its subject. The day before is read too, in case midnight has passed. */
    private List<String> today() {
        return Stream.of("?day=" + LocalDate.now(ZoneOffset.UTC).minusDays(1), "")
                .flatMap(day -> json(api.get("/v1/audit" + day)).get("audit").valueStream())
                .map(entry ->
                        entry.get("actor").asText() + " " + entry.get("action").asText() + " "
                                + entry.path("subject").asText())
                .toList();
    }

    @Test
    @Order(1)
    void everyRouteOfTheOpenApiDocumentLeavesAnEntryWhenItIsUsedAndWhenItIsRefused() throws Exception {
        Map<String, String> files = Map.of("plan", SMALL.plan(), "data", SMALL.data());
        String id = api.submit(Analysis.of("epilepsy", "imputations: 2\nanalysis: {model: external}"));
        String simulation = api.simulate(
                new Simulated(Simulated.SMALL.study().replace("targetPower: 0.8\nreplicates: 60", "replicates: 2")));
        api.awaitState(id, 1, "waiting");
        Api.await("the simulation", () -> api.get("/v1/simulations").body().contains("\"done\""));
        String rule = "{\"rules\": [{\"name\": \"A\", \"omega\": 0.3}]}";
        Map<String, String> bodies = Map.of(
                "rules",
                rule,
                "forecast",
                rule,
                "analyses",
                "rule,imputation,arm,visit,estimate,variance\nj2r,1,progabide,1,0,1");
        List<String> routes = Schemas.OPENAPI
                .get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(method -> !method.getKey().equals("parameters"))
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .sorted(Comparator.comparing(route -> route.matches("DELETE .*id}")))
                .toList();
        assertThat(routes)
                .containsExactlyInAnyOrderElementsOf(
                        Arrays.stream(Route.values()).map(Route::template).toList());

        for (String route : routes) {
            String method = route.replaceAll(" .*", "");
            boolean simulates = route.contains("simulations");
            String path = route.replaceAll(".* ", "")
                    .replace("{id}", simulates ? simulation : id)
                    .replace("files/{name}", simulates ? "files/power.csv" : "files/draws.csv")
                    .replace("{name}", "A");
            String action = Arrays.stream(Route.values())
                    .filter(one -> one.template().equals(route))
                    .findFirst()
                    .orElseThrow()
                    .action()
                    .key();
            Supplier<Long> entries = () -> today().stream()
                    .filter(entry -> entry.startsWith("token " + action + " "))
                    .count();
            // These have been asked already, and a repeat adds nothing.
            long before = route.matches("GET /v1/(audit|simulations|results/.id.)") ? entries.get() - 1 : entries.get();
            assertThat(server.api(null).send(method, path, null).statusCode()).isEqualTo(401);
            HttpResponse<String> reply = method.equals("POST") && !route.contains("{id}")
                    ? api.upload(
                            path,
                            simulates
                                    ? Map.of("plan", Simulated.SMALL.study())
                                    : path.endsWith("drafts") ? Map.of("data", SMALL.data()) : files)
                    : api.send(method, path, method.equals("POST") ? bodies.get(path.replaceAll(".*/", "")) : null);
            assertThat(reply.statusCode() / 100)
                    .as("%s: %s", route, reply.body())
                    .isEqualTo(2);
            Api.await(
                    route + " to be on the trail",
                    () -> entries.get() > before && today().contains("unknown refused 401 " + route));
        }
        assertThat(today()).anyMatch(entry -> entry.matches("token posted 1 row with SHA-256 \\w{64}, for j2r"));
        assertThat(bus.read("", List.of("countwise.audit")).stream().map(Schemas::checkRecord))
                .containsOnly("audit-entry");
    }

    @Test
    void pollingAddsLittleAndAnotherStudysReaderIsOnTheTrail() {
        String id = submit(SMALL);
        api.awaitState(id, 1, "done");
        IntStream.range(0, 30).forEach(k -> api.result(id));
        assertThat(server.api(READ).get("/v1/results/" + id + "/files.zip").statusCode())
                .isEqualTo(404);
        Api.await(
                "the refusal",
                () -> api.get("/v1/fits/" + id + "/audit").body().contains("404 GET /v1/results/{id}/files.zip"));
        JsonNode trail = json(api.get("/v1/fits/" + id + "/audit"));
        assertThat(trail.findValuesAsText("subject")).contains("result, done").doesNotHaveDuplicates();
        assertThat(trail.findValuesAsText("actor")).containsOnly("token", "read-token");
        assertThat(List.of(trail.get("intact"), trail.get("signed"))).allMatch(JsonNode::asBoolean);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/v1/fits/", "//v1/fits", "/v1//fits", "/./v1/fits", "/assets/../v1/fits", "/assets/..;/v1/fits",
                        "/assets/%2e%2e/v1/fits",
                "/assets/..%2fv1/fits", "/assets/%252e%252e/v1/fits", "/assets/..%5cv1/fits", "/v1/fits;x=1",
                        "/v1;x/fits", "/v1/fits%3bx", "/%76%31/fits",
                "/q/health/../../v1/fits", "/q/health;/../metrics", "/q/metrics/", "/q/metrics;x",
                        "/q/openapi/../metrics", "/;/v1/fits", "/schemas/./../v1/fits",
                "/login/../v1/fits", "/V1/FITS", "/v1/fits%00", "http://127.0.0.1/v1/fits"
            })
    void anOddSpellingOfAPathGetsNoAccess(String path) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port)) {
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .matches("(?s)HTTP/1.1 40[014] .*");
        }
    }

    @Test
    void oneTraceFollowsARequestAndEveryRecordNamesItsStudy() {
        String trace = "0af7651916cd43dd8448eb211c80319c";
        String id = submit(SMALL, "traceparent", "00-" + trace + "-b7ad6b7169203331-01", "tracestate", "vendor=1");
        Api.await("its last status", () -> !bus.statuses(id, "done").isEmpty());
        List<Bus.Entry> records = bus.read(id, Topic.names("countwise"));
        assertThat(records)
                .hasSizeGreaterThan(25)
                .allMatch(record -> "A".equals(record.headers().get("ce_study")));
        assertThat(records)
                .filteredOn(record -> !record.topic().endsWith("audit"))
                .allSatisfy(record -> {
                    Schemas.checkRecord(record);
                    assertThat(record.headers().get("traceparent"))
                            .startsWith("00-" + trace)
                            .doesNotContain("b7ad6b7169203331");
                    assertThat(record.headers()).containsEntry("tracestate", "vendor=1");
                });
        String bytes = Pattern.quote(new String(HexFormat.of().parseHex(trace), ISO_8859_1));
        for (String span : List.of(
                "POST /v1/fits",
                "publish",
                "process posterior-draws",
                "process completed-datasets",
                "process analysis-results")) {
            Api.await(
                    "the span " + span,
                    () -> Pattern.compile("(?s)" + bytes + ".{0,50}" + span)
                            .matcher(spans.toString())
                            .find());
        }
        assertThat(spans.toString()).doesNotContain("progabide");
    }

    @Test
    void dataAreReadFromAnObjectStoreThroughItsOutage() throws Exception {
        Tools.require("weed");
        store.put("a/trial 1.csv", SMALL.data());
        store.put("b/trial.csv", SMALL.data());
        BiFunction<String, String, Map<String, Object>> request = (key, study) -> new HashMap<>(Map.of(
                "plan",
                SMALL.plan(),
                "study",
                study,
                "data",
                Map.of(
                        "uri",
                        "s3://trials/" + key,
                        "sha256",
                        Sha256.of(SMALL.data().getBytes(UTF_8)))));
        BiFunction<String, Map<String, Object>, HttpResponse<String>> post = (path, body) ->
                api.send("POST", path, new String(Json.bytes(body), UTF_8), "Content-Type", "application/json");
        assertThat(api.digests(
                        json(post.apply("/v1/fits", request.apply("a/trial 1.csv", "A")))
                                .get("id")
                                .asText(),
                        1))
                .isEqualTo(SMALL.local());
        assertThat(json(post.apply("/v1/checks", request.apply("a/trial 1.csv", "A")))
                        .get("participants")
                        .asInt())
                .isEqualTo(59);
        assertThat(List.of(request.apply("a/trial 1.csv", "B"), request.apply("a/../b/trial.csv", "A")))
                .allMatch(body -> post.apply("/v1/fits", body).body().contains("is not under a prefix"));

        store.stop();
        assertThat(post.apply("/v1/fits", request.apply("a/trial 1.csv", "A")).statusCode())
                .isEqualTo(503);
        for (String key : List.of("trial 1", "absent")) {
            Map<String, Object> body = request.apply("a/" + key + ".csv", "A");
            body.putAll(Map.of("analysisId", key.replace(' ', '-'), "submittedBy", "a pipeline"));
            bus.write(List.of(
                    new Bus.Entry("countwise.fit-requests", key, Map.of(), new String(Json.bytes(body), UTF_8))));
        }
        Api.await("the wait", () -> api.metric("retries_total", "data source") > 0);
        store.start();
        assertThat(api.digests("trial-1", 1)).isEqualTo(SMALL.local());
        assertThat(api.awaitState("absent", 1, "failed").get("cause").asText())
                .contains("s3://trials/a/absent.csv", "does not exist");
        assertThat(json(api.get("/v1/fits/trial-1/audit")).at("/audit/0").toString())
                .contains("\"actor\":\"kafka:a pipeline\",\"verified\":false");
    }

    @Test
    void theExampleConsumerKeepsOnlyTheRuleThatWasAddedLast() throws Exception {
        String id = submit(SMALL);
        api.addRules(id, "{'rules': [{'name': 'again', 'omega': 0.1}, {'name': 'gone', 'omega': 0.2}]}");
        api.awaitState(id, 2, "done");
        Stream.of("again", "gone").forEach(name -> api.send("DELETE", "/v1/fits/" + id + "/rules/" + name, null));
        api.addRules(id, "{'rules': [{'name': 'again', 'omega': 0.9}]}");
        JsonNode result = api.awaitState(id, 5, "done");
        Api.await(
                "its last status",
                () -> bus.statuses(id, "done").stream()
                        .anyMatch(status -> status.get("revision").asInt() == 5));

        List<Bus.Entry> records = new ArrayList<>(bus.read(id, Topic.names("countwise")));
        assertThat(records.stream()
                        .collect(Collectors.groupingBy(
                                record -> record.headers().get("ce_source")
                                        + record.headers().get("ce_id"),
                                Collectors.mapping(Bus.Entry::value, Collectors.toSet()))))
                .allSatisfy(
                        (identity, values) -> assertThat(values).as(identity).hasSize(1));
        Collections.reverse(records);
        bus.write(records.stream()
                .filter(record ->
                        record.topic().contains("rubin") || record.topic().contains("status"))
                .toList());

        String printed = Tools.run(
                Program.JAVA,
                "-cp",
                Reference.ROOT.resolve("cli/target/lib") + "/*",
                Reference.ROOT.resolve("examples/kafka/CurrentResults.java").toString(),
                bus.address());
        assertThat(printed.lines()
                        .filter(line -> line.contains(id))
                        .map(line -> Json.read(line.getBytes(UTF_8), JsonNode.class))
                        .map(row -> row.get("rule").asText() + " " + row.get("value")))
                .hasSize(5)
                .containsExactlyInAnyOrderElementsOf(result.get("estimands")
                        .valueStream()
                        .map(row -> row.get("rule").asText() + " " + row.get("value"))
                        .toList());
    }

    @Test
    void theCommandSimulatesOnAServerAndStopsWorkWithoutLosingIt() throws Exception {
        Map<String, String> token = Map.of("COUNTWISE_TOKEN", WRITE);
        Path study = Files.writeString(folder.resolve("study.yaml"), Simulated.SMALL.study());
        assertThat(Program.command(
                                token,
                                "simulate",
                                study,
                                "--server",
                                server.url(),
                                "--study",
                                "A",
                                "--out",
                                folder.resolve("power"))
                        .awaitExit())
                .isZero();
        assertThat(Simulated.SMALL.local())
                .containsKeys("size.csv", "report.html")
                .allSatisfy((name, digest) ->
                        assertThat(folder.resolve("power").resolve(name)).hasDigest("SHA-256", digest));

        String id = submit(Analysis.of(
                "epilepsy", "imputations: 4\npooling: {variance: [rubin, bootstrap], bootstrap: {samples: 20000}}"));
        Api.await(
                "the rules", () -> api.result(id).at("/rules/2/state").asText().equals("done"));
        assertThat(Program.command(token, "cancel", id, "--keep", "--server", server.url())
                        .awaitExit())
                .isZero();
        assertThat(Program.command(token, "results", id, "--server", server.url(), "--out", folder.resolve("kept"))
                        .awaitExit())
                .isZero();
        assertThat(folder.resolve("kept/estimates.csv")).content().contains("j2r");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aStopJustAfterADeletionFinishesTheErasureAndSaysSo() throws Exception {
        Analysis marked = new Analysis(SMALL.plan(), SMALL.data().replaceAll("(?m)^(\\d)", "Zebulon$1"));
        String id = submit(marked);
        api.awaitState(id, 1, "done");
        api.send("DELETE", "/v1/fits/" + id, null);
        server.stop();
        assertThat(Files.readString(folder.resolve("server/countwise.mv.db"), ISO_8859_1))
                .doesNotContain("Zebulon")
                .contains(id);
        try (Stream<Path> files = Files.walk(folder.resolve("server/kafka"))) {
            assertThat(files.filter(file ->
                            file.toString().matches(".*(posterior-draws|completed-datasets|fit-summaries).*\\.log.*")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).isEmptyFile());
        }
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:h2:file:" + folder.resolve("server/countwise")
                                + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE",
                        "sa",
                        "");
                Statement sql = connection.createStatement();
                ResultSet places = sql.executeQuery(
                        "SELECT STRING_AGG(subject, '; ' ORDER BY subject) FROM fit.trail WHERE action = 'erased' AND analysis_id = '"
                                + id + "'")) {
            assertThat(places.next() ? places.getString(1) : "")
                    .isEqualTo("embedded broker; fit database; pooling database");
        }
    }
}
