package org.countwise.fit.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.countwise.support.http.Requests.EVERYBODY;
import static org.countwise.support.http.Requests.call;
import static org.countwise.support.http.Requests.fromMemberOf;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.countwise.engine.study.LocalSimulation;
import org.countwise.engine.study.StudyFiles;
import org.countwise.engine.study.StudyReader;
import org.countwise.engine.study.StudyRequest;
import org.countwise.fit.jobs.JobsRig;
import org.countwise.fit.store.Job;
import org.countwise.shared.plan.Limit;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.countwise.support.Rig;
import org.countwise.support.http.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationResourceTest extends JobsRig {
    private static final String STUDY = """
            study: power
            replicates: 3
            trial: {participants: [40, 60], visits: [1], rates: 2, rateRatios: 0.3, dispersion: 0.3}
            dropout: {share: 0.2}
            imputationModel: {dependence: gamma-frailty}
            sampler: {warmup: 150, draws: 8000, chains: 2}
            omega: [1]
            imputations: 4
            analysis: {model: nb-glm}
            """;
    private static final String SEARCH =
            STUDY.replace("participants: [40, 60]", "participants: 12").replaceAll("sampler.*", "targetPower: 0.9");

    private final SimulationResource resource = new SimulationResource(
            simulations,
            stores.simulations(),
            stores.store(),
            new StudyAccess(Requests.policy(new Rig(), true), stores.store()),
            runner);

    private String submit(String study, RoutingContext caller) {
        Requests.Reply reply = call(() -> resource.submit(Forms.of("plan", study), null, caller));
        assertThat(reply.status()).as(reply.text()).isEqualTo(202);
        return reply.json().get("id").asText();
    }

    private JsonNode view(String id) {
        return call(() -> resource.get(id, EVERYBODY)).json();
    }

    @Test
    void aSearchWhoseJobsAreAllDoneTwiceHasTheBytesOfOneProcess(@TempDir Path folder) throws IOException {
        String id = submit(SEARCH, EVERYBODY);
        assertThat(call(() -> resource.file(id, "power.csv", EVERYBODY)).refusal())
                .startsWith("404 The study is queued");
        int rounds = 0;
        while (!view(id).get("state").asText().equals("done")) {
            Job job =
                    claim(Job.Kind.SIMULATE).or(() -> claim(Job.Kind.CONCLUDE)).orElseThrow();
            rounds = job.revision();
            perform(job);
            if (!view(id).get("state").asText().equals("done")) {
                perform(job);
            }
        }
        try (Workers workers = new Workers(2)) {
            StudyFiles local = LocalSimulation.run(
                    StudyReader.read(new StudyRequest("s", SEARCH.getBytes(UTF_8), null, null, null)),
                    folder,
                    workers,
                    Progress.NONE,
                    line -> {});
            assertThat(local.files())
                    .hasSize(4)
                    .allSatisfy((name, bytes) -> assertThat(call(() -> resource.file(id, name, EVERYBODY))
                                    .text())
                            .isEqualTo(new String(bytes, UTF_8)));
        }
        assertThat(rounds).isGreaterThan(1);
        assertThat(view(id).at("/progress/finished")).isEqualTo(view(id).at("/progress/trials"));
        assertThat(bus.records()).isEmpty();
    }

    @Test
    void studiesTakeTurnsAndOneThatIsDeletedLosesItsJobs() {
        String large = submit(STUDY.replace("replicates: 3", "replicates: 3000"), EVERYBODY);
        String small = submit(STUDY, EVERYBODY);
        assertThat(Stream.generate(() -> claim(Job.Kind.SIMULATE).orElseThrow().fitId())
                        .limit(2))
                .containsExactly(large, small);

        assertThat(call(() -> resource.delete(large, EVERYBODY)).status()).isEqualTo(202);
        assertThat(claim(Job.Kind.SIMULATE).map(Job::fitId).orElse(small)).isEqualTo(small);
        assertThat(call(() -> resource.list(null, null, EVERYBODY)).json().findValuesAsText("id"))
                .containsExactly(small);
        assertThat(stores.catalogue().list(0, 10, null).fits()).isEmpty();
    }

    @Test
    void anotherStudysSimulationIsNotFound() {
        String id = submit(STUDY, fromMemberOf("A"));
        RoutingContext other = fromMemberOf("B");
        assertThat(List.<Callable<Response>>of(
                        () -> resource.get(id, other),
                        () -> resource.file(id, "power.csv", other),
                        () -> resource.delete(id, other)))
                .allMatch(route -> call(route).refusal().startsWith("404 There is no analysis"));
        assertThat(call(() -> resource.list(null, null, other))
                        .json()
                        .get("total")
                        .asInt())
                .isZero();
    }

    @Test
    void limitsAndMistakesAreNamed() {
        Callable<Response> again = () -> resource.submit(Forms.of("plan", STUDY), null, EVERYBODY);
        submit(STUDY, EVERYBODY);
        assertThat(Requests.callWithLimit(Limit.QUEUED_SIMULATIONS, 1, again).refusal())
                .startsWith("429")
                .contains("QUEUED_SIMULATIONS");
        assertThat(Requests.callWithLimit(Limit.SIMULATED_CELLS, 299, again).refusal())
                .startsWith("422")
                .contains("SIMULATED_CELLS");
        assertThat(call(() -> resource.submit(Forms.of("plan", STUDY, "seed", "x"), null, EVERYBODY))
                        .refusal())
                .startsWith("400 The part \"seed\"");
        assertThat(call(() -> resource.submit(
                                Forms.of("plan", STUDY.replace("visits: [1]", "from: /etc")), null, EVERYBODY))
                        .refusal())
                .startsWith("422 trial.from");
    }

    @Test
    void aStudyWhoseTrialsDoNotConvergeFailsWithItsCause() {
        String id = submit(STUDY.replace("draws: 8000", "draws: 20"), EVERYBODY);
        workOff();
        assertThat(view(id).get("reason").asText()).isEqualTo("not-converged");
        assertThat(view(id).get("cause").asText()).startsWith("0 of 6 simulated trials");
    }
}
