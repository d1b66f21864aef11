package org.countwise.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.countwise.system.rig.Api.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.event.Topic;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.ResultTables;
import org.countwise.system.rig.Schemas;
import org.countwise.system.rig.SharedServers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The routes and topics, on the all-in-one server. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServeIT {
    @RegisterExtension
    static final SharedServers SHARED = new SharedServers();

    private static final Analysis SMALL = Analysis.of("epilepsy", "imputations: 10");

    private Bus bus;
    private Program server;
    private Api api;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        bus = SHARED.newBus();
        server = Program.serve(
                        folder,
                        bus,
                        Map.of("COUNTWISE_LIMITS_QUEUED_FITS", "3", "COUNTWISE_LIMITS_DATA_BYTES", "400000"))
                .awaitReady();
        api = new Api(server.url(), server.url(), null);
    }

    @AfterAll
    void stop() {
        server.stop();
        assertThat(server.log()).doesNotContain("P007", "progabide", "ERROR");
    }

    @Test
    void rulesAddedLaterGiveTheBytesOfAPlanThatHeldThem(@TempDir Path scratch) throws IOException {
        String rule = "{'name': 'cr', 'strategy': 'copy-reference', 'rateMultiplier': {'placebo': 0.8}}";
        String grid = "{'omega': {'from': 0, 'to': 1, 'steps': 3}}";
        String id = api.submit(SMALL);
        assertThat(api.digests(id, 1)).isEqualTo(SMALL.local());
        JsonNode conclusion = json(api.get("/v1/results/" + id + "/figures")).get("answer");
        assertThat(json(api.addRules(id, "{'rules': [" + rule + "]}"))
                        .get("revision")
                        .asInt())
                .isEqualTo(2);
        assertThat(json(api.addRules(id, "{'tippingPoint': " + grid + "}"))
                        .get("revision")
                        .asInt())
                .isEqualTo(3);
        assertThat(json(api.addRules(id, "{'rules': [" + rule + "]}"))
                        .get("revision")
                        .asInt())
                .isEqualTo(3);
        assertThat(api.addRules(id, "{'rules': [{'name': 'cr', 'omega': 1}]}").statusCode())
                .isEqualTo(409);
        assertThat(api.addRules(id, "{'rules': [{'name': 'x', 'omega': 7}]}").statusCode())
                .isEqualTo(422);
        assertThat(ResultTables.served(api, id, 3).withoutPostHoc())
                .isEqualTo(Analysis.of("epilepsy", "  - " + rule + "\ntippingPoint: " + grid + "\nimputations: 10")
                        .tables(scratch)
                        .withoutPostHoc());
        assertThat(json(api.get("/v1/results/" + id + "/figures")).get("tipping"))
                .hasSize(4);
        assertThat(json(api.get("/v1/results/" + id + "/figures")).get("findings"))
                .singleElement()
                .asString()
                .contains("overall");
        assertThat(json(api.get("/v1/results/" + id + "/figures")).get("answer"))
                .isEqualTo(conclusion);
        assertThat(api.result(id).get("rules").findValuesAsText("postHoc"))
                .containsExactly("false", "false", "false", "true", "true");
        assertThat(List.of(
                        api.result(id).get("table").asText(),
                        api.get("/v1/results/" + id + "/files/report.html").body()))
                .allMatch(text -> text.contains("cr (post hoc)"));
        assertThat(json(api.get("/v1/fits/" + id)).get("audit").findValuesAsText("action"))
                .containsExactly("submitted", "extended", "extended");
        Api.await(
                "the summary's gauge",
                () -> api.get("/q/metrics")
                        .body()
                        .contains("countwise_rubin_rate_ratio{analysis=\"" + id + "\",arm=\"progabide\",rule=\"cr\""));
    }

    @Test
    void estimandsAddedLaterGiveTheBytesOfAPlanThatHeldThemUnderEveryVariance(@TempDir Path scratch) throws Exception {
        String lines =
                "imputations: 10\nanalysis: {model: nb-glm}\npooling: {variance: [bootstrap, anchored], bootstrap: {samples: 100}}\n";
        String estimand =
                "{'name': 'halved', 'summary': 'responder-odds-ratio', 'reduction': 50, 'triggered': 'failure'}";
        String grid = "{'estimand': 'halved', 'referenceMultiplier': {'from': 1, 'to': 0.5, 'steps': 2}}";
        String id = api.submit(Analysis.of("epilepsy", lines));
        api.awaitState(id, 1, "done");
        String conclusion =
                json(api.get("/v1/results/" + id + "/figures")).get("answer").toString();
        assertThat(api.addRules(id, "{'estimands': [" + estimand + "], 'tippingPoint': " + grid + "}")
                        .statusCode())
                .isEqualTo(202);
        assertThat(ResultTables.served(api, id, 2).withoutPostHoc())
                .isEqualTo(Analysis.of(
                                "epilepsy",
                                lines + "estimands: [{name: overall, summary: rate-ratio}, " + estimand
                                        + "]\ntippingPoint: " + grid)
                        .tables(scratch)
                        .withoutPostHoc());
        assertThat(json(api.get("/v1/results/" + id + "/figures")).get("answer"))
                .hasToString(conclusion);
        assertThat(bus.read(id, Topic.names("countwise")).stream().map(Schemas::checkRecord))
                .contains("draw-batch-v2", "rubin-summary");
    }

    @Test
    void runOnAServerWritesTheLocalFiles(@TempDir Path folder) throws Exception {
        Tools.run(
                Program.JAVA,
                "-jar",
                Program.COMMAND,
                "run",
                SMALL.write(folder).toString(),
                "--server",
                server.url(),
                "--out",
                folder.resolve("out").toString());
        assertThat(Analysis.digests(folder.resolve("out"))).isEqualTo(SMALL.local());
    }

    @Test
    void anIdempotencyKeyNamesOneRequest() {
        assertThat(api.submit(SMALL, "Idempotency-Key", "k")).isEqualTo(api.submit(SMALL, "Idempotency-Key", "k"));
        assertThat(api.offer(Analysis.of("epilepsy", "seed: 2"), "Idempotency-Key", "k")
                        .statusCode())
                .isEqualTo(409);
        assertThat(json(api.get("/v1/fits?limit=1")).get("fits")).hasSize(1);
    }

    @Test
    void wrongInputIsRefusedAlikeOverHttpAndKafka() throws Exception {
        Analysis bladder = Analysis.of("bladder", "");
        Analysis wrong = new Analysis(bladder.plan(), bladder.data().replaceAll("(P007.*,8),\\d+,", "$1,-2,"));
        HttpResponse<String> refusal = api.offer(wrong);
        assertThat(refusal.statusCode()).isEqualTo(422);
        bus.request("wrong", wrong);
        assertThat(api.awaitState("wrong", 1, "failed").get("cause").asText())
                .contains("GET /v1/fits/wrong")
                .doesNotContain("P007");
        assertThat(json(api.get("/v1/fits/wrong")).get("cause").asText())
                .contains("P007", "negative")
                .isEqualTo(json(refusal).get("detail").asText());
        assertThat(bus.read("wrong", List.of("countwise.dead-letters")).stream().map(Schemas::checkRecord))
                .containsOnly("dead-letter");
        assertThat(api.upload("/v1/fits", Map.of("plan", SMALL.plan())).statusCode())
                .isEqualTo(400);
        assertThat(json(api.upload("/v1/fits/drafts", Map.of("data", SMALL.data())))
                        .get("count")
                        .asText())
                .isEqualTo("seizures");
    }

    @Test
    void aSamplerThatDoesNotConvergeFailsWithItsCause() {
        assertThat(api.awaitState(api.submit(Analysis.of("epilepsy", "sampler: {draws: 20}")), 1, "failed")
                        .get("reason")
                        .asText())
                .isEqualTo("not-converged");
    }

    @Test
    void limitsAreNamedAndDeletionCancels() {
        HttpResponse<String> large =
                api.offer(new Analysis(SMALL.plan(), SMALL.data().repeat(70)));
        assertThat(large.statusCode() + large.body()).startsWith("413").contains("COUNTWISE_LIMITS_DATA_BYTES");
        List<String> slow = new ArrayList<>();
        Analysis endless = Analysis.of("bladder", "sampler: {warmup: 3000000}");
        HttpResponse<String> reply = api.offer(endless);
        for (; reply.statusCode() == 202; reply = api.offer(endless)) {
            slow.add(json(reply).get("id").asText());
        }
        assertThat(reply.statusCode() + reply.body()).startsWith("429").contains("COUNTWISE_LIMITS_QUEUED_FITS");
        for (String id : slow) {
            Api.await("the pooler to know it", () -> !api.result(id).isEmpty());
            assertThat(api.send("DELETE", "/v1/fits/" + id, null).statusCode()).isEqualTo(202);
            Api.await("the results to go", () -> api.get("/v1/results/" + id).statusCode() == 404);
            assertThat(api.get("/v1/fits/" + id).statusCode()).isEqualTo(404);
            assertThat(json(api.get("/v1/fits/" + id + "/audit")).findValuesAsText("action"))
                    .containsSubsequence("submitted", "deleted");
        }
        Api.await("the sampler to stop", () -> server.log().contains("Stopped the fit job"));
    }

    @Test
    void analysesFromRArePooled() throws Exception {
        String rscript = Tools.requireR("MASS", "curl", "jsonlite");
        Path example = Reference.ROOT.resolve("examples/external");
        Analysis external = new Analysis(Files.readString(example.resolve("plan.yaml")), SMALL.data());
        String id = api.submit(external);
        api.awaitState(id, 1, "waiting");
        Api.await(
                "the list to agree",
                () -> json(api.get("/v1/fits/" + id)).get("state").asText().equals("waiting"));
        Tools.run(rscript, example.resolve("analyse.R").toString(), server.url(), id);
        JsonNode pooled = api.awaitState(id, 1, "done").at("/summaries/2/estimates/3");
        JsonNode own = api.awaitState(
                        api.submit(new Analysis(external.plan().replace("external", "nb-glm"), SMALL.data())),
                        1,
                        "done")
                .at("/summaries/3/estimates/3");
        List.of("estimate", "se")
                .forEach(name -> assertThat(pooled.get(name).asDouble())
                        .isCloseTo(own.get(name).asDouble(), within(1e-4)));
        assertThat(api.send(
                                "POST",
                                "/v1/results/" + id + "/analyses",
                                "rule,imputation,arm,visit,estimate,variance\nj2r,1,progabide,1,0,1")
                        .statusCode())
                .isEqualTo(409);
    }

    @Test
    void aForeignHostOrOriginIsRefused() throws IOException {
        assertThat(api.send("GET", "/v1/fits", null, "Origin", "http://elsewhere.example")
                        .statusCode())
                .isEqualTo(403);
        assertThat(api.send("GET", "/v1/fits", null, "Origin", server.url()).statusCode())
                .isEqualTo(200);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port)) {
            socket.getOutputStream().write("GET /v1/fits HTTP/1.1\r\nHost: elsewhere.example\r\n\r\n".getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 403");
        }
    }

    @Test
    void theDescriptionsAreServedAndFitTheExamples() throws IOException {
        assertThat(Schemas.YAML
                        .readTree(api.get("/q/openapi").body())
                        .get("paths")
                        .fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(Schemas.OPENAPI.get("paths")::fieldNames);
        assertThat(Schemas.YAML
                        .readTree(api.get("/schemas/asyncapi.yaml").body())
                        .findValuesAsText("address"))
                .containsExactlyInAnyOrderElementsOf(Topic.names("countwise"));
        assertThat(List.of(
                        "examples/epilepsy/strategies",
                        "examples/adam/plan",
                        "examples/bladder/plan",
                        "examples/external/plan",
                        "evidence/reference/cases/three-arm/strategies"))
                .allSatisfy(plan -> assertThat(Schemas.faults(
                                "plan.schema.json",
                                Schemas.YAML.readTree(
                                        Reference.ROOT.resolve(plan + ".yaml").toFile())))
                        .isEmpty());
        assertThat(Schemas.faults("plan.schema.json", Schemas.YAML.readTree(SMALL.plan() + "sede: 1")))
                .isNotEmpty();
    }
}
