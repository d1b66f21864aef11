package org.countwise.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.Countwise;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.compat.StoredJson;
import org.countwise.shared.event.EventType;
import org.countwise.shared.text.Json;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Ports;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.ResultTables;
import org.countwise.system.rig.Schemas;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each release stored, in {@code fixtures/VERSION}, opens whole in this one. Fixtures are never made again. */
class CompatibilityIT {
    private static final String ID = "fixture";

    @TempDir
    Path folder;

    static Stream<Path> releases() {
        return Arrays.stream(new File("fixtures").listFiles(File::isDirectory))
                .map(File::toPath)
                .map(Path::toAbsolutePath);
    }

    private Path unpack(Path release, String name) throws Exception {
        Tools.run(Tools.require("tar"), "xzf", release.resolve(name + ".tar.gz").toString(), "-C", folder.toString());
        return folder.resolve(name);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theDatabaseAndTheTopicRecordsGiveTheStoredResults(Path release) throws Exception {
        ResultTables stored = ResultTables.in(unpack(release, "results"));
        Bus bus = new Bus("127.0.0.1:" + Ports.next());
        try (Program server = Program.serve(
                        unpack(release, "database"),
                        Integer.parseInt(bus.address().replaceAll(".*:", "")),
                        Map.of())
                .awaitReady()) {
            Api api = new Api(server.url(), server.url(), null);
            ResultTables.served(api, ID, 2).assertHolds(stored);
            assertThat(Api.json(api.get("/v1/results/" + ID + "/files/manifest.json"))
                            .get("productVersion")
                            .asText())
                    .isEqualTo(release.getFileName().toString());
            api.addRules(ID, "{'rules': [{'name': 'later', 'omega': 1}]}");
            JsonNode summaries = api.awaitState(ID, 3, "done").get("summaries");
            assertSameEstimates(summaries.get(summaries.size() - 1), summaries.get(1));
            // The new rule meets the random numbers that the release gave its own.
            assertThat(ResultTables.served(api, ID, 3).lines().get("completed/later.csv"))
                    .isNotEmpty()
                    .zipSatisfy(
                            stored.lines().get("completed/j2r.csv"),
                            (found, earlier) -> assertThat(found + ",").startsWith(earlier + ","));

            // An estimand that is added gives the stored rate ratio at its visit.
            api.addRules(ID, "{'estimands': [{'name': 'last', 'summary': 'visit-rate-ratio', 'visits': [4]}]}");
            ArrayNode added = Json.MAPPER
                    .createArrayNode()
                    .addAll(api.awaitState(ID, 4, "done")
                            .get("estimands")
                            .valueStream()
                            .filter(row -> row.get("estimand").asText().equals("last"))
                            .toList());
            assertThat(added.findValuesAsText("rule"))
                    .startsWith("observed", "j2r")
                    .endsWith("later");
            assertThat(added.at("/1/estimate").asDouble())
                    .isCloseTo(summaries.at("/1/estimates/3/estimate").asDouble(), within(1e-8));
            assertThat(added.findValuesAsText("postHoc")).containsOnly("true");

            List<Bus.Entry> records = Json.MAPPER
                    .readerFor(Bus.Entry.class)
                    .<Bus.Entry>readValues(
                            unpack(release, "records").resolve("records.jsonl").toFile())
                    .readAll();
            assertThat(records.stream().map(Schemas::checkRecord).distinct()).hasSizeGreaterThanOrEqualTo(9);
            assertThat(records)
                    .allSatisfy(record -> assertThat(StoredJson.read(
                                    record.value().getBytes(UTF_8),
                                    EventType.valueOf(Schemas.checkRecord(record)
                                                    .replaceAll("-v2$", "")
                                                    .toUpperCase(Locale.ROOT)
                                                    .replace('-', '_'))
                                            .valueClass()))
                            .isNotNull());
            // Work that was waiting at any stage when the services were upgraded.
            for (String stage : List.of("analysis-results", "completed-datasets", "posterior-draws")) {
                bus.write(records.stream()
                        .filter(record -> record.key().startsWith(ID)
                                && record.topic().matches(".*\\.(status|fit-summaries|" + stage + ")"))
                        .map(record -> record.renamed(ID, stage))
                        .toList());
                assertSameEstimates(api.awaitState(stage, 2, "done").at("/summaries/1"), summaries.get(1));
            }
            // The observed counts are analysed by this release, whose rates correct those of 1.0.0.
            String corrected = release.endsWith("1.0.0") ? "rates.csv" : "";
            ResultTables.served(api, "analysis-results", 2)
                    .without(corrected, "observed,")
                    .assertAgreesWith(stored.without(corrected, "observed,"));
            bus.write(records.stream()
                    .filter(record -> record.topic().endsWith("fit-requests")
                            && record.key().equals(ID))
                    .map(record -> record.renamed(ID, "again"))
                    .toList());
            api.awaitState("again", 1, "done");

            if (Files.exists(release.resolve("newer.tar.gz"))) {
                ResultTables newer = ResultTables.in(unpack(release, "newer"));
                assertThat(newer.lines()).containsKey("bootstrap.csv");
                ResultTables.served(api, "newer", 3).assertHolds(newer);
                bus.write(records.stream()
                        .filter(record -> record.key().startsWith("newer")
                                && record.topic().matches(".*\\.(status|fit-summaries|analysis-results)\\b.*"))
                        .map(record -> record.renamed("newer", "replayed"))
                        .toList());
                ResultTables.served(api, "replayed", 3).assertAgreesWith(newer);
            }
            if (Files.exists(release.resolve("events.tar.gz"))) {
                assertHoldsTheEventList(api, unpack(release, "events"));
                Path study = unpack(release, "study");
                assertThat(api.get("/v1/simulations/" + idIn(study) + "/files/power.csv")
                                .body()
                                .lines())
                        .zipSatisfy(
                                Files.readAllLines(study.resolve("power.csv")),
                                (found, earlier) -> assertThat(found + ",").startsWith(earlier + ","));
            }
        }
    }

    private static String idIn(Path results) throws IOException {
        return Files.readString(results.resolve("id")).strip();
    }

    private static void assertHoldsTheEventList(Api api, Path results) throws IOException {
        ResultTables stored = ResultTables.in(results);
        assertThat(stored.lines()).containsKeys("testing.csv", "completed-events/j2r.csv");
        ResultTables.served(api, idIn(results), 1).assertHolds(stored);
        JsonNode trail = Api.json(api.get("/v1/fits/" + idIn(results) + "/audit"));
        assertThat(trail.get("intact").asBoolean()).isTrue();
        assertThat(trail.findValuesAsText("digest"))
                .containsAll(Json.MAPPER
                        .readTree(results.resolve("audit.json").toFile())
                        .findValuesAsText("digest"))
                .isNotEmpty();
    }

    /** Not to the byte, since the fixture may come from another Java version or processor. */
    private static void assertSameEstimates(JsonNode found, JsonNode expected) {
        assertThat(found.get("estimates")).hasSize(4);
        assertThat(found.findValues("estimate").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(
                        expected.findValues("estimate").stream()
                                .mapToDouble(JsonNode::asDouble)
                                .toArray(),
                        within(1e-8));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aResultsFolderIsPooledRerunAndReplaced(Path release) throws Exception {
        Path results = unpack(release, "results");
        assertThat(Tools.run(
                        Program.JAVA,
                        "-jar",
                        Program.COMMAND,
                        "pool",
                        results.resolve("analyses.csv").toString()))
                .contains("j2r,progabide,4,");
        Path plan = Files.writeString(
                folder.resolve("plan.json"),
                Json.MAPPER
                        .readTree(results.resolve("manifest.json").toFile())
                        .get("plan")
                        .toString());
        Countwise.plan(plan)
                .data(Reference.ROOT.resolve("examples/epilepsy/trial.csv"))
                .run(results);
        assertThat(results.toFile().list()).noneMatch(name -> name.endsWith(".bak") || name.startsWith("tipping"));
    }
}
