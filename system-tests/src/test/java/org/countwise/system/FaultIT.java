package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.shared.event.Topic;
import org.countwise.shared.event.TopicVariant;
import org.countwise.statistics.work.Workers;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Cluster;
import org.countwise.system.rig.Dependency;
import org.countwise.system.rig.Gateway;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.Simulated;
import org.countwise.system.rig.Work;
import org.countwise.system.rig.Work.Stage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two replicas of every service, through seeded faults that come several at once. Every analysis must end with the bytes of a local run.
 * {@code -Dfaults=N} runs so many from the whole catalogue, in an order that {@code -Dseed} decides.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class FaultIT {

    @FunctionalInterface
    private interface Action {
        void on(String id) throws Exception;
    }

    /** No two faults of one round have the same target. */
    private record Fault(String name, Object target, Action action) {
        @Override
        public String toString() {
            return name;
        }
    }

    private record Round(Work work, Work.Stage stage, List<Fault> faults) {
        @Override
        public String toString() {
            return work.name() + ": " + faults + " at " + stage;
        }
    }

    private static final int FAULTS_IN_A_ROUND = 5;
    private static final int ROUNDS_BETWEEN_EXPIRIES = 3;
    private static final Duration LONGEST_TIMEOUT = Duration.ofSeconds(7);
    private static final String ESTIMANDS =
            "estimands: [{name: total, summary: rate-ratio}, {name: halved, summary: responder-difference, reduction: 50}]\n";
    private static final Work PLAIN = new Work.Single("plain", Analysis.of("epilepsy", "imputations: 200"));
    private static final Work ANCHORED = new Work.Single(
            "anchored",
            Analysis.of(
                    "epilepsy",
                    ESTIMANDS
                            + "imputations: 100\nimputationModel: {margin: zero-inflated}\npooling: {variance: [anchored]}\ntippingPoint: {rateMultiplier: {from: 1, to: 2, steps: 3}}"));
    private static final Work BOOTSTRAP = new Work.Single(
            "bootstrap",
            Analysis.of(
                    "epilepsy",
                    ESTIMANDS
                            + "analysis: {model: nb-glm}\npooling: {variance: [bootstrap], bootstrap: {samples: 200}}"));
    private static final Work ESTIMATORS = new Work.Single("estimators", Analysis.of("epilepsy", """
            imputations: 100
            imputationModel: {margin: hurdle, dispersion: per-arm}
            analysis: {model: nb-glm}
            estimands:
              - {name: poisson, summary: rate-ratio, estimator: scaled-poisson}
              - {name: mmrm, summary: change-difference, estimator: mmrm}
              - {name: geometric, summary: geometric-mean-ratio}
              - {name: ranks, summary: percent-change-shift, test: rank-ancova}
              - {name: halved, summary: responder-difference, reduction: 50, estimator: mantel-haenszel, test: cmh}"""));
    private static final Work EVENTS =
            new Work.Single("events and deaths", Analysis.recipe("heart-failure", "imputations: 20"));
    private static final Work SIMULATION = new Work.Study("simulation", Simulated.SMALL);
    private static final Work PROTOCOL =
            new Work.Protocol("protocol", Reference.ROOT.resolve("examples/protocol/protocol.yaml"));

    private final Random random = new Random(Long.getLong("seed", 1));
    private final List<Work.Begun> accepted = new ArrayList<>();
    private final Map<String, Integer> kinds = new TreeMap<>();
    private final Map<String, Integer> survived = new TreeMap<>();
    private boolean broken;
    private Path scratch;
    private Cluster cluster;
    private Gateway gateway;
    private Api api;
    private Bus bus;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        cluster = new Cluster(
                folder.resolve("kafka"),
                2,
                Map.of(
                        "COUNTWISE_FIT_LEASE_SECONDS",
                        "3",
                        "COUNTWISE_CONSUMER_SESSION_MILLIS",
                        "6000",
                        "COUNTWISE_DATABASE_TIMEOUT",
                        "PT6S",
                        "KAFKA_MAX_POLL_INTERVAL_MS",
                        "" + LONGEST_TIMEOUT.toMillis()));
        scratch = folder;
        gateway = new Gateway(cluster);
        api = cluster.api();
        bus = new Bus(cluster.broker.address());
    }

    @AfterAll
    void nothingWasLostOrChangedLater() {
        if (cluster == null) {
            return;
        }
        try (Cluster ending = cluster;
                Gateway entrance = gateway) {
            accepted.forEach(work -> work.check().run());
            awaitNoLag();
            accepted.forEach(work -> checkRecord(work.id()));
            assertThat(ending.fit)
                    .anyMatch(replica -> Pattern.compile("(?m)^\\{.*\"analysisId\":\"[\\w-]+\"")
                            .matcher(replica.log())
                            .find());
            System.out.println("Survived "
                    + survived.values().stream().mapToInt(n -> n).sum() + " faults in " + kinds + ": " + survived);
        }
    }

    /** The work is known to be done, and its audit trail is whole. */
    private void checkRecord(String id) {
        JsonNode trail = Api.json(api.get("/v1/fits/" + id + "/audit"));
        assertThat(trail.path("intact").asBoolean()).as(trail.toString()).isTrue();
        assertThat(trail.findValuesAsText("action"))
                .as(id)
                .containsOnlyOnce("submitted")
                .contains("downloaded");
        assertThat(Api.json(api.get("/v1/fits/" + id)).path("state").asText("done"))
                .as(id)
                .isEqualTo("done");
    }

    /** Also that no commit was lost for good. */
    private void awaitNoLag() {
        Api.await(
                "every group to catch up",
                () -> api.metric("consumer_lag", "") == 0 && api.metric("broker_up", "") == 1);
        assertThat(bus.read("", List.of("countwise.dead-letters")))
                .allMatch(letter -> letter.key().equals("poisoned"));
    }

    private List<Fault> catalogue() {
        List<Fault> all = new ArrayList<>();
        new TreeMap<>(Map.of("fit", cluster.fit, "impute", cluster.impute, "pooling", cluster.pooling))
                .forEach((name, replicas) -> replicas.forEach(replica -> {
                    all.add(new Fault("kill " + name, replica, id -> restart(replica, replica::close)));
                    if (replica == replicas.get(0)) {
                        all.add(new Fault("stop " + name, replica, id -> restart(replica, replica::stop)));
                    } else {
                        all.add(new Fault("freeze " + name, replica, id -> freeze(replica)));
                    }
                }));
        all.add(new Fault("restart the broker", cluster.broker, id -> restart(cluster.broker)));
        all.add(new Fault("crash the database", cluster.database, id -> restart(cluster.database)));
        all.add(new Fault("kill PgBouncer", cluster.pooler, id -> restart(cluster.pooler)));
        for (int k = 0; k < 3; k++) {
            all.add(new Fault(
                    "duplicate, shuffled",
                    "duplicate " + k,
                    id -> bus.write(shuffled(bus.read(id, Topic.names("countwise"))))));
        }
        for (int k = 0; k < 2; k++) {
            all.add(new Fault(
                    "replay a topic",
                    "replay " + k,
                    id -> bus.write(bus.read(
                            "",
                            TopicVariant.ALL.stream()
                                    .map(lane -> shuffled(List.of(Topic.values()))
                                            .get(0)
                                            .name("countwise", lane))
                                    .distinct()
                                    .toList()))));
        }
        return all;
    }

    List<Round> rounds() {
        List<Fault> all = catalogue();
        Integer wanted = Integer.getInteger("faults");
        if (wanted == null) {
            Function<String, List<Fault>> named = names -> Arrays.stream(names.split("; "))
                    .map(name -> all.stream()
                            .filter(fault -> fault.name.equals(name))
                            .findFirst()
                            .orElseThrow())
                    .toList();
            return List.of(
                    new Round(
                            PLAIN,
                            Stage.ACCEPTED,
                            named.apply("kill fit; stop pooling; restart the broker; replay a topic")),
                    new Round(
                            ANCHORED,
                            Stage.POOLING,
                            named.apply("kill pooling; kill impute; crash the database; duplicate, shuffled")),
                    new Round(BOOTSTRAP, Stage.RESAMPLING, named.apply("kill fit; freeze pooling; kill PgBouncer")),
                    new Round(SIMULATION, Stage.SAMPLING, named.apply("kill fit")));
        }
        return IntStream.iterate(0, done -> done < wanted, done -> done + FAULTS_IN_A_ROUND)
                .mapToObj(done -> {
                    Work work = shuffled(List.of(PLAIN, ANCHORED, BOOTSTRAP, ESTIMATORS, EVENTS, SIMULATION, PROTOCOL))
                            .get(0);
                    Set<Object> targets = new HashSet<>();
                    return new Round(
                            work,
                            List.of(Stage.values()).get(random.nextInt(work.stages())),
                            shuffled(all).stream()
                                    .filter(fault -> targets.add(fault.target))
                                    .limit(Math.min(FAULTS_IN_A_ROUND, wanted - done))
                                    .toList());
                })
                .toList();
    }

    private <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }

    @ParameterizedTest
    @MethodSource("rounds")
    void theAnalysisEndsWithTheLocalBytes(Round round) throws Exception {
        assumeFalse(broken, "an earlier round failed");
        broken = true;
        Work.Begun work = round.work.begin(api, gateway, scratch);
        String id = work.id();
        accepted.add(work);
        Api.await(round.toString(), () -> work.hasReached().test(round.stage));
        // Each strikes at once, without waiting for the others to be over.
        try (Workers together = new Workers(round.faults.size())) {
            together.forEach(
                    round.faults.size(),
                    k -> assertThatCode(() -> round.faults.get(k).action.on(id)).doesNotThrowAnyException());
        }
        cluster.all().forEach(Program::awaitReady);
        work.check().run();
        kinds.merge(round.work.name(), 1, Integer::sum);
        round.faults.forEach(fault -> survived.merge(fault.name, 1, Integer::sum));
        if (accepted.size() % ROUNDS_BETWEEN_EXPIRIES == 0 && Integer.getInteger("faults") != null) {
            awaitNoLag();
            checkRecord(id);
            bus.expireRecords();
        }
        broken = false;
    }

    private static void restart(Program service, Runnable ending) throws IOException {
        ending.run();
        service.start();
    }

    private static void restart(Dependency dependency) throws Exception {
        dependency.stop();
        Thread.sleep(1000);
        dependency.start();
    }

    /** The process wakes after its lease, its partitions and its locks have passed to another. */
    private static void freeze(Program service) throws Exception {
        service.signal("STOP");
        Thread.sleep(LONGEST_TIMEOUT.plusSeconds(1).toMillis());
        service.signal("CONT");
    }

    @Test
    void recordsInAnyOrderGiveTheSameBytesAndAnUnreadableOneFailsOnlyItsAnalysis() throws Exception {
        Analysis analysis = Analysis.of("epilepsy", "imputations: 10");
        String id = api.submit(analysis);
        api.awaitState(id, 1, "done");
        List<Bus.Entry> records =
                bus.read(id, List.of("countwise.analysis-results", "countwise.fit-summaries", "countwise.status"));
        bus.write(shuffled(Stream.concat(records.stream(), records.stream().limit(10))
                .map(record -> record.renamed(id, "reordered"))
                .toList()));
        assertThat(api.digests("reordered", 1)).isEqualTo(analysis.local());

        bus.write(List.of(new Bus.Entry("countwise.posterior-draws", "poisoned/1/1", Map.of(), "{not JSON")));
        String after = api.submit(analysis);
        assertThat(api.awaitState("poisoned", 1, "failed").get("cause").asText())
                .contains("countwise.posterior-draws");
        assertThat(bus.read("poisoned", List.of("countwise.dead-letters")))
                .isNotEmpty()
                .allMatch(letter -> letter.json().get("cause").asText().contains("JsonParseException"));
        assertThat(api.digests(after, 1)).isEqualTo(analysis.local());
        Api.await(
                "it to be deletable",
                () -> api.send("DELETE", "/v1/fits/poisoned", null).statusCode() == 202);
        Api.await("its result to go", () -> api.result("poisoned").isEmpty());
    }

    @Test
    void aBootstrapIsSharedByTheFitReplicasAndSmallerWorkPassesIt() {
        String id = api.submit(Analysis.of(
                "epilepsy",
                "analysis: {model: nb-glm}\npooling: {variance: [bootstrap], bootstrap: {samples: 20000}}"));
        Api.await(
                "both replicas to take samples",
                () -> cluster.fit.stream()
                        .allMatch(replica -> Pattern.compile("(?m)^countwise_bootstrap_samples_total [1-9]")
                                .matcher(replica.api(null).get("/q/metrics").body())
                                .find()));
        api.awaitState(api.submit(Analysis.of("epilepsy", "imputations: 4")), 1, "done");
        // This one is bulk too.
        api.awaitState(
                api.submit(Analysis.of(
                        "epilepsy", "analysis: {model: nb-glm}\ntippingPoint: {omega: {from: 0, to: 1, steps: 40}}")),
                1,
                "done");
        assertThat(api.result(id).at("/further/0/analysed").asInt()).isLessThan(3 * 2 * 20_000 / 4);
        assertThat(api.send("DELETE", "/v1/fits/" + id, null).statusCode()).isEqualTo(202);
    }

    @Test
    void aFitFromKafkaMayOutlastEveryTimeout() throws Exception {
        bus.request("endless", Analysis.of("bladder", "sampler: {chains: 1, warmup: 10000000}"));
        Api.await(
                "the fit to start",
                () -> api.result("endless").path("state").asText().equals("running"));
        Thread.sleep(LONGEST_TIMEOUT.plusSeconds(1).toMillis());
        // The consumer is alive, a small analysis passes the long one, and that one is neither failed nor repeated.
        Analysis small = Analysis.of("epilepsy", "imputations: 10");
        bus.request("behind", small);
        assertThat(api.digests("behind", 1)).isEqualTo(small.local());
        assertThat(bus.read("endless", List.of("countwise.status")).stream()
                        .map(status -> status.json().get("state").asText()))
                .containsExactlyInAnyOrder("queued", "running");
        assertThat(api.send("DELETE", "/v1/fits/endless", null).statusCode()).isEqualTo(202);
    }
}
