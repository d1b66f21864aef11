package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.text.Product;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Dependency;
import org.countwise.system.rig.Program;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Release 1.0.0 and this one, side by side on the same topics and database. */
class UpgradeIT {
    private static final String FIRST_RELEASE = "1863320";
    private static final List<String> SERVICES = List.of("fit", "impute", "pooling");
    private static final Analysis PLAIN =
            Analysis.of("epilepsy", "imputations: 40\ntippingPoint: {omega: {from: 0, to: 1, steps: 3}}");
    private static final Analysis NEW = Analysis.of(
            "epilepsy",
            "imputations: 10\nimputationModel: {margin: zero-inflated}\nestimands: [{name: e, summary: rate-difference}]");

    private final Map<String, Program> old = new HashMap<>();
    private final Map<String, Program> fresh = new HashMap<>();

    @AfterEach
    void stop() {
        Stream.of(old, fresh).forEach(programs -> programs.values().forEach(Program::close));
    }

    /** Builds its services from the project's history, once. */
    private static Path firstRelease() throws Exception {
        Path root = Reference.ROOT.resolve("system-tests/target/release-1.0.0");
        if (!Files.exists(root.resolve("built"))) {
            Tools.assume(
                    new ProcessBuilder(Tools.require("git"), "cat-file", "-e", FIRST_RELEASE)
                                    .start()
                                    .waitFor()
                            == 0,
                    "the project's git history");
            Files.createDirectories(root);
            Tools.run(new ProcessBuilder(
                            "sh", "-c", "git archive " + FIRST_RELEASE + " | tar x -C \"$0\"", root.toString())
                    .directory(Reference.ROOT.toFile()));
            ProcessBuilder build = new ProcessBuilder(
                            Tools.require("mvn"),
                            "-B",
                            "-q",
                            "-Dquick",
                            "-Dmaven.test.skip",
                            "-Dservice.application.skip=false",
                            "-pl",
                            "fit-service,impute-service,pooling-service",
                            "-am",
                            "package")
                    .directory(root.toFile());
            build.environment().merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1", (own, more) -> own + " " + more);
            Tools.run(build);
            Files.createFile(root.resolve("built"));
        }
        return root;
    }

    private static Api api(Map<String, Program> fit, Map<String, Program> pooling) {
        return new Api(fit.get("fit").url(), pooling.get("pooling").url(), null);
    }

    @Test
    void noResultDiffersAndNoneIsLost(@TempDir Path folder) throws Exception {
        Path release = firstRelease();
        try (Dependency database = Dependency.postgres();
                Dependency broker = Dependency.kafka(folder)) {
            Map<String, String> settings = new HashMap<>(database.settings());
            settings.putAll(Map.of("KAFKA_BOOTSTRAP_SERVERS", broker.address(), "COUNTWISE_TOPICS_PARTITIONS", "4"));
            Bus bus = new Bus(broker.address());
            for (String service : SERVICES) {
                old.put(service, Program.service(release, service, settings));
            }
            old.values().forEach(Program::awaitReady);
            String stored = api(old, old).submit(PLAIN);
            Map<String, String> expected = api(old, old).digests(stored, 1);

            // The fit service comes first, which is the hardest order.
            fresh.put("fit", Program.service("fit", settings).awaitReady());
            String early = api(fresh, old).submit(PLAIN);
            String waiting = api(fresh, old).submit(NEW);
            assertThat(api(fresh, old).digests(early, 1)).isEqualTo(expected);
            api(fresh, old).addRules(early, "{'rules': [{'name': 'back', 'strategy': 'return-to-baseline'}]}");
            assertThat(api(fresh, old).result(waiting).path("summaries")).isEmpty();

            for (String service : List.of("impute", "pooling")) {
                fresh.put(service, Program.service(service, settings));
            }
            fresh.values().forEach(Program::awaitReady);
            Api now = api(fresh, fresh);
            assertThat(now.digests(waiting, 1)).isEqualTo(NEW.local());
            assertThat(now.digests(early, 2))
                    .containsKey("completed/back.csv")
                    .containsEntry("tipping.csv", expected.get("tipping.csv"));
            List<String> mixed = List.of(now.submit(PLAIN), api(old, old).submit(PLAIN), now.submit(PLAIN));
            for (String id : mixed) {
                assertThat(now.digests(id, 1))
                        .isEqualTo(api(old, old).digests(id, 1))
                        .isEqualTo(expected);
            }
            assertThat(manifest(now, mixed.get(0))
                            .at("/computedBy/impute")
                            .valueStream()
                            .map(JsonNode::asText))
                    .contains(Product.VERSION);

            List<String> underWay = List.of(api(old, old).submit(PLAIN), now.submit(PLAIN));
            old.values().forEach(Program::stop);
            Stream.concat(Stream.of(stored), underWay.stream())
                    .forEach(id -> assertThat(now.digests(id, 1)).isEqualTo(expected));
            assertThat(manifest(now, stored).get("productVersion").asText()).isEqualTo("1.0.0");
            assertThat(manifest(now, stored).get("computedBy").findValues("pool"))
                    .hasToString("[[\"1.0.0\"]]");

            Api.await(
                    "the upgrade to end", () -> fresh.get("fit").log().contains("No replica of release 1.0.0 is left"));
            assertThat(now.digests(now.submit(PLAIN), 1))
                    .isEqualTo(PLAIN.local())
                    .containsEntry("estimates.csv", expected.get("estimates.csv"));
            assertThat(bus.read("", List.of("countwise.dead-letters"))).isEmpty();
            stop();
        }
    }

    private static JsonNode manifest(Api api, String id) {
        return Api.json(api.get("/v1/results/" + id + "/files/manifest.json"));
    }
}
