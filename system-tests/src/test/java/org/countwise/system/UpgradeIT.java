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
import org.countwise.shared.compat.Release;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Dependency;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.ResultTables;
import org.countwise.system.rig.Simulated;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real release 1.1.0 and this one, side by side on the same topics and database. */
@Tag("slow")
class UpgradeIT {
    private static final String PREVIOUS_COMMIT = "66f93ec";
    private static final List<String> SERVICES = List.of("fit", "impute", "pooling");
    private static final Analysis PLAIN =
            Analysis.of("epilepsy", "imputations: 20\ntippingPoint: {omega: {from: 0, to: 1, steps: 3}}");
    private static final Analysis SECOND_VERSION = Analysis.of(
            "epilepsy",
            "imputations: 10\nimputationModel: {margin: zero-inflated}\nestimands: [{name: e, summary: rate-difference}]");

    /** Release 1.1.0 does not know the key {@code estimator}. */
    private static final String NEW_ESTIMAND =
            "{'name': 'scaled', 'summary': 'rate-ratio', 'estimator': 'scaled-poisson'}";

    private static final Analysis NEW_KEY =
            Analysis.of("epilepsy", "imputations: 10\nestimands: [" + NEW_ESTIMAND + "]");

    private final Map<String, Program> old = new HashMap<>();
    private final Map<String, Program> fresh = new HashMap<>();

    @AfterEach
    void stop() {
        Stream.of(old, fresh).forEach(programs -> programs.values().forEach(Program::close));
    }

    /** Builds its services from the project's history, once. */
    private static Path previousRelease() throws Exception {
        Path root = Reference.ROOT.resolve("system-tests/target/release-" + Release.PREVIOUS);
        if (!Files.exists(root.resolve("built"))) {
            Tools.assume(
                    new ProcessBuilder(Tools.require("git"), "cat-file", "-e", PREVIOUS_COMMIT)
                                    .start()
                                    .waitFor()
                            == 0,
                    "the project's git history");
            Files.createDirectories(root);
            Tools.run(new ProcessBuilder(
                            "sh", "-c", "git archive " + PREVIOUS_COMMIT + " | tar x -C \"$0\"", root.toString())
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
    void aNewKeyWaitsForTheUpgradeAndNothingIsLost(@TempDir Path folder) throws Exception {
        Path release = previousRelease();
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
            String storedSecond = api(old, old).submit(SECOND_VERSION);
            ResultTables expected = ResultTables.served(api(old, old), stored, 1);
            ResultTables expectedSecond = ResultTables.served(api(old, old), storedSecond, 1);

            // The fit service comes first, so that a new key can be sent while every service has an old replica.
            fresh.put("fit", Program.service("fit", settings).awaitReady());
            Api half = api(fresh, old);
            String waiting = half.submit(NEW_KEY);
            String early = half.submit(PLAIN);
            half.addRules(early, "{'estimands': [" + NEW_ESTIMAND + "]}");
            awaitReason(half, waiting, "The impute service has a replica of release 1.1.0.");
            assertThat(reason(half, early)).contains("uses estimands.estimator");
            ResultTables.served(half, early, 1).assertWithinMonteCarloErrorOf(expected);
            assertThat(api(old, old)
                            .addRules(early, "{'rules': [{'name': 'blind', 'omega': 0.2}]}")
                            .statusCode())
                    .isEqualTo(503);

            String simulation = half.simulate(Simulated.SMALL);
            for (String service : List.of("impute", "pooling")) {
                fresh.put(service, Program.service(service, settings));
            }
            fresh.values().forEach(Program::awaitReady);
            Api now = api(fresh, fresh);
            for (String id : List.of(now.submit(PLAIN), api(old, old).submit(PLAIN))) {
                ResultTables.served(now, id, 1).assertWithinMonteCarloErrorOf(expected);
                ResultTables.served(now, id, 1).assertHolds(ResultTables.served(api(old, old), id, 1));
            }
            ResultTables.served(now, now.submit(SECOND_VERSION), 1).assertWithinMonteCarloErrorOf(expectedSecond);
            assertThat(bus.read(waiting, List.of("countwise.status.v2", "countwise.posterior-draws.v2")))
                    .singleElement()
                    .extracting(Bus.Entry::value)
                    .asString()
                    .contains("waitsFor", "release 1.2.0 or later");

            List<String> underWay = List.of(api(old, old).submit(PLAIN), now.submit(PLAIN));
            old.get("fit").stop();
            old.get("impute").stop();
            awaitReason(now, waiting, "or later. The pooling service has a replica of release 1.1.0.");
            assertThat(now.get("/v1/fits/" + waiting).body()).contains("\"state\":\"queued\"");
            old.get("pooling").stop();

            assertThat(now.digests(waiting, 1)).isEqualTo(NEW_KEY.local());
            assertThat(reason(now, waiting)).isEmpty();
            assertThat(now.awaitState(early, 2, "done").get("estimands").findValuesAsText("estimand"))
                    .contains("scaled");
            underWay.forEach(id -> ResultTables.served(now, id, 1).assertWithinMonteCarloErrorOf(expected));
            assertThat(now.simulated(simulation)).isEqualTo(Simulated.SMALL.local());
            ResultTables.served(now, stored, 1).assertHolds(expected);
            ResultTables.served(now, storedSecond, 1).assertHolds(expectedSecond);
            assertThat(manifest(now, stored).get("productVersion").asText()).isEqualTo("1.1.0");
            assertThat(now.digests(now.submit(PLAIN), 1)).isEqualTo(PLAIN.local());
            Api.await(
                    "every analysis to be listed as done",
                    () -> Api.json(now.get("/v1/fits")).findValuesAsText("state").stream()
                            .allMatch("done"::equals));
            JsonNode trail = Api.json(now.get("/v1/fits/" + stored + "/audit"));
            assertThat(trail.at("/audit/0/action").asText() + " "
                            + trail.at("/audit/0/source").asText())
                    .isEqualTo("submitted earlier-release");
            assertThat(trail.get("intact").asBoolean()).isTrue();
            assertThat(bus.read("", List.of("countwise.dead-letters"))).isEmpty();
            stop();
        }
    }

    private static String reason(Api api, String id) {
        return Api.json(api.get("/v1/fits/" + id)).path("waitsFor").asText();
    }

    private static void awaitReason(Api api, String id, String words) {
        Api.await(id + " to say: " + words, () -> reason(api, id).contains(words));
    }

    private static JsonNode manifest(Api api, String id) {
        return Api.json(api.get("/v1/results/" + id + "/files/manifest.json"));
    }
}
