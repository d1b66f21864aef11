package org.countwise.pooling.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.countwise.support.http.Requests.body;
import static org.countwise.support.http.Requests.call;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.countwise.pooling.bus.RecordingPublisher;
import org.countwise.pooling.store.StoreRig;
import org.countwise.shared.event.Status;
import org.countwise.shared.text.Sha256;
import org.countwise.support.http.Requests;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ResultResourceTest extends StoreRig {
    private static final RoutingContext CALLER = Requests.EVERYBODY;
    private static Run run;

    private final RecordingPublisher publisher = new RecordingPublisher(store);
    private final ResultResource results = new ResultResource(catalogue, store, publisher);

    @BeforeAll
    static void analyse() throws IOException {
        run = Run.of("analysis: {model: nb-glm}\n");
    }

    private JsonNode result() {
        return call(() -> results.get(ID, null, null, CALLER)).json();
    }

    private Requests.Reply file(String name) {
        return call(() -> results.file(ID, name, CALLER));
    }

    @Test
    void theResultFollowsTheWork() {
        run.events().stream().filter(Status.class::isInstance).forEach(this::deliver);
        assertThat(result().get("state").asText()).isEqualTo("queued");
        assertThat(file("estimates.csv").refusal()).isEqualTo("404 The analysis is queued, and has no files.");
        int last = run.events().size() - 1;
        run.events().subList(0, last).forEach(this::deliver);
        assertThat(result().get("state").asText()).isEqualTo("running");
        assertThat(result().get("progress")).hasToString("{\"analysed\":11,\"datasets\":12}");
        deliver(run.events().get(last));
        JsonNode done = call(() -> results.get(ID, "1", "20", CALLER)).json();
        assertThat(done.get("state").asText()).isEqualTo("done");
        assertThat(done.get("summaries"))
                .map(summary -> summary.get("rule").asText())
                .containsExactly("observed", "assigned", "intermediate", "j2r");
        assertThat(call(() -> results.figures(ID, CALLER)).json().get("answer").toString())
                .contains("progabide");
    }

    @Test
    void eachFileIsThatOfALocalRunAloneAndInTheArchive() throws IOException {
        run.events().forEach(this::deliver);
        Map<String, String> zipped = new HashMap<>();
        Requests.Reply archive = call(() -> results.archive(ID, CALLER));
        assertThat(archive.header("Content-Disposition")).isEqualTo("attachment; filename=\"a.zip\"");
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive.bytes()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                zipped.put(entry.getName(), Sha256.of(zip.readAllBytes()));
            }
        }
        Map<String, String> local = new HashMap<>(digests(run.local()));
        local.keySet().removeIf(name -> !name.endsWith(".csv"));
        assertThat(zipped).containsAllEntriesOf(local).containsKeys("estimates.csv", "report.html", "manifest.json");
        local.forEach((name, digest) ->
                assertThat(Sha256.of(file(name).bytes())).as(name).isEqualTo(digest));
        assertThat(file("manifest.json").text()).contains(local.values());
    }

    @Test
    void parquetIsServedWithTheBytesOfALocalRun() throws IOException {
        Run parquet = Run.of("analysis: {model: external}\noutput: {completed: parquet}\n");
        parquet.events().forEach(this::deliver);
        Requests.Reply reply = file("completed/j2r.parquet");
        assertThat(reply.header("Content-Type")).isEqualTo("application/vnd.apache.parquet");
        assertThat(reply.bytes()).startsWith('P', 'A', 'R', '1');
        assertThat(digests(parquet.local()))
                .containsEntry("completed/j2r.parquet", Sha256.of(reply.bytes()))
                .doesNotContainKey("completed/j2r.csv");
        assertThat(file("manifest.json").text()).contains(Sha256.of(reply.bytes()));
    }

    @Test
    void aReportIsShownAndATableIsDownloaded() {
        run.events().forEach(this::deliver);
        assertThat(List.of("report.html", "completed/j2r.csv"))
                .map(this::file)
                .map(reply -> reply.header("Content-Type").replace(" ", "") + " " + reply.header("Content-Disposition"))
                .containsExactly(
                        "text/html;charset=utf-8 inline; filename=\"report.html\"",
                        "text/csv;charset=utf-8 attachment; filename=\"completed-j2r.csv\"");
        assertThat(file("estimate.csv").refusal()).startsWith("404 There is no file \"estimate.csv\"");
    }

    @Test
    void anAnalysisOutsideTheCallersStudiesIsLikeOneThatDoesNotExist() {
        assertNotFoundOnAnyRoute(CALLER);
        run.events().forEach(this::deliver);
        assertNotFoundOnAnyRoute(Requests.fromMemberOf("B"));
    }

    private void assertNotFoundOnAnyRoute(RoutingContext caller) {
        List<Callable<Response>> routes = List.of(
                () -> results.get(ID, null, null, caller),
                () -> results.figures(ID, caller),
                () -> results.archive(ID, caller),
                () -> results.file(ID, "estimates.csv", caller),
                () -> results.analyses(ID, body(""), caller));
        assertThat(routes).map(route -> call(route).refusal()).containsOnly("404 There is no analysis \"a\".");
    }

    @Test
    void aWaitHasALimit() {
        assertThat(call(() -> results.get(ID, null, "21", CALLER)).refusal()).startsWith("400 wait");
    }

    @Test
    void theUsersOwnAnalysesArePooledAndPublished() throws IOException {
        Run.of("analysis: {model: external}\n").events().forEach(this::deliver);
        assertThat(result().get("state").asText()).isEqualTo("waiting");
        assertThat(call(() -> results.analyses(ID, body("rule,imputation\nj2r,1"), CALLER))
                        .status())
                .isEqualTo(422);
        assertThat(publisher.ids).isEmpty();
        StringBuilder csv = new StringBuilder("rule,imputation,arm,visit,estimate,variance\n");
        for (String rule : List.of("assigned", "intermediate", "j2r")) {
            for (int row = 0; row < 16; row++) {
                int imputation = 1 + row / 4;
                csv.append(rule + "," + imputation + ",progabide," + (1 + row % 4) + "," + imputation + ",1\n");
            }
        }
        JsonNode done =
                call(() -> results.analyses(ID, body(csv.toString()), CALLER)).json();
        assertThat(done.path("state").asText()).as(done.toString()).isEqualTo("done");
        // The estimates 1 to 4 have mean 2.5 and variance 5/3, so Rubin's total variance is 1 + (1 + 1/4)(5/3).
        JsonNode pooled = done.at("/summaries/2/estimates/0");
        assertThat(pooled.get("estimate").asDouble()).isEqualTo(2.5);
        assertThat(pooled.get("se").asDouble()).isCloseTo(Math.sqrt(37.0 / 12), within(1e-12));
        assertThat(publisher.ids).containsExactly(ID);
    }
}
