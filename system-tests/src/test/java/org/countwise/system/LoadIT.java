package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.plan.RuleId;
import org.countwise.statistics.work.Workers;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Cluster;
import org.countwise.system.rig.Dependency;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.Simulated;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Load on separate services with a 512 MB heap each. These also print the throughput that the docs quote. */
@Tag("long")
@Tag("slow")
class LoadIT {
    @TempDir
    Path folder;

    @Test
    void fiftyAtOnceAllFinishAndASmallOnePassesAVeryLargeOne() throws Exception {
        try (Cluster cluster = new Cluster(folder, 1, Map.of())) {
            Api api = cluster.api();
            Analysis bladder = Analysis.of("bladder", "");
            long start = System.nanoTime();
            try (Workers clients = new Workers(50)) {
                clients.map(50, k -> api.submit(bladder))
                        .forEach(id -> assertThat(api.digests(id, 1)).isEqualTo(bladder.local()));
            }
            System.out.printf(Locale.ROOT, "Fifty bladder analyses: %.0f s%n", (System.nanoTime() - start) / 1e9);

            String large = api.submit(
                    Analysis.of("bladder", "imputations: 1000\ntippingPoint: {omega: {from: 0, to: 1, steps: 500}}"));
            Api.await(
                    "the large one's backlog",
                    () -> api.result(large).at("/progress/analysed").asInt() > 0);
            Api.await(
                    "estimates before the end",
                    () -> !api.result(large).get("provisional").isEmpty());
            start = System.nanoTime();
            api.awaitState(api.submit(Analysis.of("epilepsy", "")), 1, "done");
            System.out.printf(
                    Locale.ROOT, "Epilepsy behind 503,000 datasets: %.1f s%n", (System.nanoTime() - start) / 1e9);
            assertThat(api.result(large).get("state").asText()).isEqualTo("running");
            assertThat(cluster.all()).noneMatch(service -> service.log().contains("OutOfMemory"));
        }
    }

    @Test
    void aSmallGridBehindAGiantOne() throws Exception {
        try (Cluster cluster = new Cluster(folder, 1, Map.of())) {
            Api api = cluster.api();
            String id = api.submit(Analysis.of("bladder", ""));
            ToDoubleBiFunction<String, Integer> seconds = (name, steps) -> {
                long start = System.nanoTime();
                api.addRules(id, "{tippingPoint: {name: " + name + ", omega: {from: 0, to: 1, steps: " + steps + "}}}");
                Api.await(name, () -> {
                    Thread.sleep(150);
                    return api.result(id)
                            .path("rules")
                            .valueStream()
                            .anyMatch(rule -> rule.get("name").asText().equals(name)
                                    && rule.get("state").asText().equals("done"));
                });
                return (System.nanoTime() - start) / 1e9;
            };
            assertThat(seconds.applyAsDouble("warmup", 100)).isPositive();
            // The smaller is not bulk, and the larger only just is.
            double[] alone = IntStream.of(11, 31)
                    .mapToDouble(steps -> seconds.applyAsDouble("alone" + steps, steps))
                    .toArray();
            String giant = api.submit(
                    Analysis.of("bladder", "imputations: 1000\ntippingPoint: {omega: {from: 0, to: 1, steps: 900}}"));
            Api.await(
                    "the giant",
                    () -> api.result(giant).at("/progress/analysed").asInt() > 2000);
            System.out.printf(
                    Locale.ROOT,
                    "Grids of 11 and 31 points: %.1f s and %.1f s alone; %.1f s and %.1f s behind 903,000 datasets%n",
                    alone[0],
                    alone[1],
                    seconds.applyAsDouble("behind11", 11),
                    seconds.applyAsDouble("behind31", 31));
            assertThat(api.result(giant).get("state").asText()).isEqualTo("running");
        }
    }

    /** Each fit replica has one thread, and is pinned to a core of its own. The first study warms it up. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aStudyOnPinnedReplicas(int replicas) throws Exception {
        String study = Files.readString(Reference.ROOT.resolve("evidence/benchmarks/power.yaml"));
        try (Dependency database = Dependency.postgres();
                Dependency broker = Dependency.kafka(folder)) {
            Map<String, String> settings = new HashMap<>(database.settings());
            settings.putAll(Map.of("KAFKA_BOOTSTRAP_SERVERS", broker.address(), "COUNTWISE_THREADS", "1"));
            List<Program> fit = new ArrayList<>();
            try {
                for (int core = 0; core < replicas; core++) {
                    fit.add(Program.service("fit", settings).awaitReady());
                    fit.get(core).pin(core);
                }
                Api api = fit.get(0).api(null);
                Map<String, String> digests = Map.of();
                for (int trials : new int[] {150 * replicas, 1000}) {
                    long start = System.nanoTime();
                    String id = api.simulate(new Simulated(study.replace("replicates: 1000", "replicates: " + trials)));
                    // Frequent polls would take time from the replica that answers them.
                    while (api.get("/v1/simulations/" + id).body().matches("(?s).*\"state\":\"(queued|running)\".*")) {
                        Thread.sleep(500);
                    }
                    double seconds = (System.nanoTime() - start) / 1e9;
                    digests = api.simulated(id);
                    System.out.printf(Locale.ROOT, "%d trials on %d pinned: %.1f s%n", trials, replicas, seconds);
                }
                assertThat(digests).isEqualTo(new Simulated(study).local());
            } finally {
                fit.forEach(Program::close);
            }
        }
    }

    /** The CPU of one local run with a grid of so many points, in milliseconds. */
    private double localCpu(String axis, int points) throws Exception {
        Analysis analysis = Analysis.of("bladder", "tippingPoint: " + grid(axis, points));
        Files.writeString(folder.resolve("trial.csv"), analysis.data());
        Path plan = Files.writeString(folder.resolve("plan.yaml"), analysis.plan());
        return Pattern.compile("(\\d+)m([\\d.]+)s")
                .matcher(Tools.run(
                        "sh",
                        "-ec",
                        "\"$@\" >/dev/null 2>&1; times",
                        "sh",
                        Program.JAVA,
                        "-XX:+UseSerialGC",
                        "-jar",
                        Program.COMMAND,
                        "run",
                        plan.toString(),
                        "--out",
                        folder.resolve("out").toString()))
                .results()
                .mapToDouble(
                        time -> 60_000 * Double.parseDouble(time.group(1)) + 1000 * Double.parseDouble(time.group(2)))
                .sum();
    }

    private static String grid(String axis, int points) {
        return "{name: g" + points + ", " + axis + ": {from: " + (axis.equals("omega") ? "0, to: 1" : "1, to: 3")
                + ", steps: " + points + "}}";
    }

    @ParameterizedTest
    @ValueSource(strings = {"omega", "rateMultiplier"})
    void throughput(String axis) throws Exception {
        System.out.printf(
                Locale.ROOT,
                "In one process, along " + axis + ": %.2f ms of CPU for each dataset%n",
                (localCpu(axis, 600) - localCpu(axis, 200)) / 20_000);
        try (Cluster cluster = new Cluster(folder.resolve("cluster"), 1, Map.of());
                Admin admin = new Bus(cluster.broker.address()).admin();
                Connection database = cluster.database.connect()) {
            Api api = cluster.api();

            String id = api.submit(Analysis.of("bladder", "tippingPoint: " + grid(axis, 900)));
            Api.await(
                    "the warmup",
                    () -> Api.json(api.get("/v1/results/" + id + "?wait=20"))
                            .path("state")
                            .asText()
                            .equals("done"));
            Map<String, Double> before = usage(cluster, admin, database);
            api.addRules(id, "{tippingPoint: " + grid(axis, 400) + "}");
            Api.await("the grid", () -> {
                JsonNode result = Api.json(api.get("/v1/results/" + id + "?revision=2&wait=20"));
                return result.path("revision").asInt() == 2
                        && result.path("state").asText().equals("done");
            });
            assertThat(api.result(id).at("/rules/4/analysed").asInt()).isEqualTo(20_000);
            System.out.println("Through Kafka, for each completed dataset:");
            usage(cluster, admin, database)
                    .forEach((name, value) -> System.out.printf(
                            Locale.ROOT, "  %-45s %.2f%n", name, (value - before.get(name)) / 20_000));
        }
    }

    /** In a large cluster the results arrive in full batches. So those of a grid are written again all at once, as another analysis's. */
    @Test
    void serialShare() throws Exception {
        try (Cluster cluster = new Cluster(folder, 1, Map.of())) {
            Api api = cluster.api();
            Bus bus = new Bus(cluster.broker.address());
            String id = api.submit(Analysis.of(
                    "bladder", "analysis: {model: nb-glm}\ntippingPoint: {omega: {from: 0, to: 1, steps: 297}}"));
            api.awaitState(id, 1, "done");
            int datasets = api.result(id).at("/progress/datasets").asInt();
            System.out.printf(
                    Locale.ROOT,
                    "Taking turns to publish: %.1f µs for each dataset%n",
                    1e6 * fitSeconds(cluster, "claim") / datasets);
            List<Bus.Entry> fit = bus.read(id, List.of("countwise.status", "countwise.fit-summaries"));
            List<Bus.Entry> results = new ArrayList<>(bus.read(id, List.of("countwise.analysis-results.bulk")));
            results.sort(Comparator.comparingInt(
                    entry -> RuleId.parse(entry.json().get("rule").asText()) instanceof RuleId.GridPoint point
                            ? point.number() / 16
                            : 0));
            for (int round = 1; round <= 4; round++) {
                String copy = "copy-" + round;
                bus.write(fit.stream().map(entry -> entry.renamed(id, copy)).toList());
                Api.await("the fit", () -> !api.result(copy).path("files").isEmpty());
                double before = api.metric("stage_seconds_sum", "locked");
                bus.write(results.stream().map(entry -> entry.renamed(id, copy)).toList());
                assertThat(Api.json(api.get("/v1/results/" + copy + "?wait=20"))
                                .get("state")
                                .asText())
                        .isEqualTo("done");
                System.out.printf(
                        Locale.ROOT,
                        "Under the analysis's lock: %.1f µs for each dataset%n",
                        1e6 * (api.metric("stage_seconds_sum", "locked") - before) / datasets);
            }
        }
    }

    private static double fitSeconds(Cluster cluster, String stage) {
        return cluster.fit.get(0).api(null).metric("stage_seconds_sum", stage);
    }

    private static Map<String, Double> usage(Cluster cluster, Admin admin, Connection database) throws Exception {
        Map<String, Double> usage = new TreeMap<>(
                Map.of("ms of wall time", System.nanoTime() / 1e6, "ms of CPU: broker and this test", (double)
                        ProcessHandle.current()
                                .info()
                                .totalCpuDuration()
                                .orElseThrow()
                                .toMillis()));
        Map.of("fit", cluster.fit, "impute", cluster.impute, "pooling", cluster.pooling)
                .forEach((name, replicas) -> usage.put(
                        "ms of CPU: " + name,
                        replicas.stream()
                                .mapToDouble(replica -> replica.cpuTime().toMillis())
                                .sum()));
        usage.put(
                "ms of CPU: database",
                ProcessHandle.allProcesses()
                        .map(ProcessHandle::info)
                        .filter(info -> info.command().orElse("").matches(".*/(postgres|pgbouncer)"))
                        .mapToDouble(
                                info -> info.totalCpuDuration().orElseThrow().toMillis())
                        .sum());
        admin.describeLogDirs(List.of(1))
                .allDescriptions()
                .get()
                .get(1)
                .values()
                .forEach(logs -> logs.replicaInfos().forEach((partition, log) -> {
                    if (partition.topic().endsWith(".bulk") && log.size() > 0) {
                        usage.merge("bytes: " + partition.topic(), (double) log.size(), Double::sum);
                    }
                }));
        try (Statement statement = database.createStatement();
                ResultSet size = statement.executeQuery("SELECT pg_database_size('postgres')")) {
            size.next();
            usage.put("bytes: database", size.getDouble(1));
        }
        return usage;
    }
}
