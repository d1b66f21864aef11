package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.countwise.shared.event.Topic;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Cluster;
import org.countwise.system.rig.Dependency;
import org.countwise.system.rig.Program;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two impute and two pooling replicas, through seeded faults. Every analysis must end with the bytes of a local run.
 * {@code -Dfaults=N} runs so many from the whole catalogue, in an order that {@code -Dseed} decides.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FaultIT {
    private enum Stage {
        ACCEPTED,
        SAMPLING,
        IMPUTING,
        POOLING
    }

    @FunctionalInterface
    private interface Action {
        void on(String id) throws Exception;
    }

    private record Fault(String name, Stage stage, Action action) {
        @Override
        public String toString() {
            return name + " at " + stage;
        }
    }

    private static final List<String> SHORT_FORM = List.of(
            "kill fit at ACCEPTED",
            "kill impute at IMPUTING",
            "kill pooling at POOLING",
            "stop pooling at IMPUTING",
            "restart the broker at IMPUTING",
            "crash the database at POOLING",
            "duplicate at POOLING");

    private static final Duration LONGEST_TIMEOUT = Duration.ofSeconds(5);

    private final Random random = new Random(Long.getLong("seed", 1));
    private final Map<String, Analysis> accepted = new LinkedHashMap<>();
    private Cluster cluster;
    private Api api;
    private Bus bus;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        cluster = new Cluster(
                folder,
                2,
                Map.of(
                        "COUNTWISE_FIT_LEASE_SECONDS",
                        "3",
                        "COUNTWISE_CONSUMER_SESSION_MILLIS",
                        "4000",
                        "KAFKA_MAX_POLL_INTERVAL_MS",
                        "" + LONGEST_TIMEOUT.toMillis()));
        api = cluster.api();
        bus = new Bus(cluster.broker.address());
    }

    @AfterAll
    void nothingWasLostOrChangedLater() {
        if (cluster == null) {
            return;
        }
        try (Cluster ending = cluster) {
            accepted.forEach((id, analysis) -> assertThat(api.digests(id, 1)).isEqualTo(analysis.local()));
            assertThat(bus.read("", List.of("countwise.dead-letters")))
                    .allMatch(letter -> letter.key().equals("poisoned"));
            assertThat(ending.fit.log()).containsPattern("(?m)^\\{.*\"analysisId\":\"[\\w-]+\"");
        }
    }

    List<Fault> faults() {
        List<Fault> all = new ArrayList<>();
        for (Stage stage : Stage.values()) {
            Map<String, Program> services = new TreeMap<>(Map.of(
                    "fit",
                    cluster.fit,
                    "impute",
                    cluster.impute.get(random.nextInt(2)),
                    "pooling",
                    cluster.pooling.get(random.nextInt(2))));
            services.forEach((name, service) -> {
                all.add(new Fault("kill " + name, stage, id -> restart(service, service::close)));
                all.add(new Fault("stop " + name, stage, id -> restart(service, service::stop)));
            });
            all.add(new Fault("restart the broker", stage, id -> outage(cluster.broker)));
            all.add(new Fault("crash the database", stage, id -> outage(cluster.database)));
        }
        all.add(new Fault("freeze fit", Stage.SAMPLING, id -> freeze(cluster.fit)));
        all.add(new Fault("freeze impute", Stage.IMPUTING, id -> freeze(cluster.impute.get(0))));
        all.add(new Fault("freeze pooling", Stage.POOLING, id -> freeze(cluster.pooling.get(0))));
        all.add(new Fault(
                "duplicate", Stage.POOLING, id -> bus.write(shuffled(bus.read(id, Topic.names("countwise"))))));
        all.add(new Fault("replay from offset zero", Stage.POOLING, id -> replay()));
        Integer wanted = Integer.getInteger("faults");
        return wanted == null
                ? all.stream()
                        .filter(fault -> SHORT_FORM.contains(fault.toString()))
                        .toList()
                : Stream.generate(() -> shuffled(all))
                        .flatMap(List::stream)
                        .limit(wanted)
                        .toList();
    }

    private <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }

    @ParameterizedTest
    @MethodSource("faults")
    void theAnalysisEndsWithTheLocalBytes(Fault fault) throws Exception {
        Analysis analysis = Analysis.of("epilepsy", "imputations: 200\nseed: " + random.nextInt(3));
        Map<String, String> expected = analysis.local();
        String id = api.submit(analysis);
        accepted.put(id, analysis);
        Api.await(fault.toString(), () -> switch (fault.stage) {
            case ACCEPTED -> true;
            case SAMPLING ->
                !Api.json(api.get("/v1/fits/" + id)).get("state").asText().equals("queued");
            case IMPUTING ->
                Api.json(api.get("/v1/fits/" + id)).get("state").asText().equals("done");
            case POOLING -> api.result(id).at("/progress/analysed").asInt() > 0;
        });
        fault.action.on(id);
        assertThat(api.digests(id, 1)).isEqualTo(expected);
    }

    private static void restart(Program service, Runnable ending) throws IOException {
        ending.run();
        service.start();
        service.awaitReady();
    }

    private void outage(Dependency dependency) throws Exception {
        dependency.stop();
        Api.await("the probe to notice", () -> api.get("/q/health/ready").statusCode() == 503);
        assertThat(api.get("/q/health/live").statusCode()).isEqualTo(200);
        dependency.start();
        cluster.all().forEach(Program::awaitReady);
    }

    /** The process wakes after its lease or its partitions have passed to another. */
    private static void freeze(Program service) throws Exception {
        service.signal("STOP");
        Thread.sleep(2 * LONGEST_TIMEOUT.toMillis());
        service.signal("CONT");
    }

    private void replay() throws Exception {
        cluster.all().forEach(Program::stop);
        try (Admin admin = bus.admin()) {
            Api.await("the groups to be deleted", () -> {
                List<String> groups = admin.listGroups().all().get().stream()
                        .map(GroupListing::groupId)
                        .toList();
                return admin.deleteConsumerGroups(groups)
                        .all()
                        .toCompletionStage()
                        .handle((done, error) -> error == null)
                        .toCompletableFuture()
                        .get();
            });
        }
        for (Program service : cluster.all()) {
            service.start();
        }
        cluster.all().forEach(Program::awaitReady);
    }

    @Test
    void recordsInAnyOrderGiveTheSameBytesAndAnUnreadableOneFailsOnlyItsAnalysis() throws Exception {
        Analysis analysis = Analysis.of("epilepsy", "imputations: 10");
        String id = api.submit(analysis);
        api.awaitState(id, 1, "done");
        List<Bus.Entry> records =
                bus.read(id, List.of("countwise.analysis-results", "countwise.fit-summaries", "countwise.status"));
        for (Bus.Entry record : shuffled(
                Stream.concat(records.stream(), records.stream().limit(10)).toList())) {
            bus.write(List.of(record.renamed(id, "reordered")));
        }
        assertThat(api.digests("reordered", 1)).isEqualTo(analysis.local());

        bus.write(List.of(new Bus.Entry("countwise.posterior-draws", "poisoned/1/1", Map.of(), "{not JSON")));
        String after = api.submit(analysis);
        assertThat(api.awaitState("poisoned", 1, "failed").get("cause").asText())
                .contains("countwise.posterior-draws");
        assertThat(bus.read("poisoned", List.of("countwise.dead-letters")))
                .isNotEmpty()
                .allMatch(letter -> letter.json().get("cause").asText().contains("JsonParseException"));
        assertThat(api.digests(after, 1)).isEqualTo(analysis.local());
    }

    @Test
    void aBootstrapSurvivesAKillAndASmallAnalysisPassesIt() throws Exception {
        Analysis large = Analysis.of(
                "epilepsy", "analysis: {model: nb-glm}\npooling: {variance: [bootstrap], bootstrap: {samples: 1500}}");
        Map<String, String> expected = large.local();
        String id = api.submit(large);
        Api.await(
                "the first samples",
                () -> api.result(id).at("/further/0/analysed").asInt() > 0);
        api.awaitState(api.submit(Analysis.of("epilepsy", "imputations: 4")), 1, "done");
        assertThat(api.result(id).get("state").asText()).isEqualTo("running");
        restart(cluster.fit, cluster.fit::close);
        assertThat(api.digests(id, 1)).isEqualTo(expected);
        assertThat(api.result(id).at("/further/0/analysed").asInt()).isEqualTo(3 * 2 * 1500);
    }

    @Test
    void aFitFromKafkaMayOutlastEveryTimeout() throws Exception {
        bus.request("endless", Analysis.of("bladder", "sampler: {chains: 1, warmup: 10000000}"));
        Api.await(
                "the fit to start",
                () -> api.result("endless").path("state").asText().equals("running"));
        Thread.sleep(2 * LONGEST_TIMEOUT.toMillis());
        // The consumer is alive, a small analysis passes the long one, and that one is neither failed nor repeated.
        Analysis small = Analysis.of("epilepsy", "imputations: 10");
        bus.request("behind", small);
        assertThat(api.digests("behind", 1)).isEqualTo(small.local());
        assertThat(bus.read("endless", List.of("countwise.status")).stream()
                        .map(status -> status.json().get("state").asText()))
                .containsExactlyInAnyOrder("queued", "running");
        assertThat(api.send("DELETE", "/v1/fits/endless", null).statusCode()).isEqualTo(202);
        if (Integer.getInteger("faults") != null) {
            Analysis slow = Analysis.of("bladder", "sampler: {warmup: 50000}");
            bus.request("slow", slow);
            assertThat(api.digests("slow", 1)).isEqualTo(slow.local());
        }
    }
}
