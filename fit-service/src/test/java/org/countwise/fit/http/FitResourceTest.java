package org.countwise.fit.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.countwise.support.http.Requests.EVERYBODY;
import static org.countwise.support.http.Requests.body;
import static org.countwise.support.http.Requests.call;
import static org.countwise.support.http.Requests.fromMemberOf;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.countwise.fit.jobs.JobsRig;
import org.countwise.fit.store.Job;
import org.countwise.shared.plan.Limit;
import org.countwise.support.Rig;
import org.countwise.support.http.Caller;
import org.countwise.support.http.Requests;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.junit.jupiter.api.Test;

class FitResourceTest extends JobsRig {
    private static final String RULE = "{'rules': [{'name': 'cr', 'strategy': 'copy-reference'}]}";

    private final FitResource fits = resource(new Rig());
    private final FitResource byStudy = resource(new Rig("countwise.auth.study-prefix", "s-"));

    private FitResource resource(Rig settings) {
        return new FitResource(
                admission,
                stores.revisions(),
                new StudyAccess(Requests.policy(settings, true), stores.store()),
                stores.store(),
                stores.catalogue(),
                stores.queue(),
                runner,
                stores.trail(),
                noSources);
    }

    private static MultipartFormDataInput form(String study) {
        return Forms.of("plan", Forms.PLAN, "data", Forms.DATA, "study", study);
    }

    private static JsonNode accepted(Callable<Response> route) {
        Requests.Reply reply = call(route);
        assertThat(reply.status()).as(reply.text()).isEqualTo(202);
        return reply.json();
    }

    private String submitAs(RoutingContext caller, String key) {
        return accepted(() -> fits.submit(form(""), key, caller)).get("id").asText();
    }

    private List<String> actions(String id) {
        return call(() -> fits.audit(id, EVERYBODY)).json().findValuesAsText("action");
    }

    @Test
    void aSubmissionIsQueuedAndPointsToItsResults() {
        Requests.Reply reply = call(() -> fits.submit(form(""), null, EVERYBODY));
        String id = reply.json().get("id").asText();
        assertThat(reply.status() + " " + reply.header("Location")).isEqualTo("202 /v1/results/" + id);
        JsonNode fit = call(() -> fits.get(id, EVERYBODY)).json();
        assertThat(fit.get("state").asText()).isEqualTo("queued");
        assertThat(fit.get("title").asText()).startsWith("Progabide");
        assertThat(fit.get("audit").findValuesAsText("actor")).containsExactly("tester");
    }

    @Test
    void anIdempotencyKeyNamesOneRequestOfOneCaller() {
        String id = submitAs(EVERYBODY, "k");
        assertThat(submitAs(EVERYBODY, "k")).isEqualTo(id);
        assertThat(submitAs(Requests.from(new Caller("another", true, null)), "k"))
                .isNotEqualTo(id);
        assertThat(submitAs(EVERYBODY, " ")).isNotEqualTo(submitAs(EVERYBODY, " "));
        assertThat(List.of(form("A"), Forms.of("plan", Forms.PLAN.replace("seed: 1", "seed: 2"), "data", Forms.DATA)))
                .allSatisfy(other -> assertThat(
                                call(() -> fits.submit(other, "k", EVERYBODY)).refusal())
                        .startsWith("409 This Idempotency-Key"));
    }

    @Test
    void aFullQueueRefusesNewWorkButNotARetry() {
        submitAs(EVERYBODY, "k");
        assertThat(Requests.callWithLimit(Limit.QUEUED_FITS, 1, () -> fits.submit(form(""), null, EVERYBODY))
                        .refusal())
                .startsWith("429 ")
                .contains("COUNTWISE_LIMITS_QUEUED_FITS");
        assertThat(Requests.callWithLimit(Limit.QUEUED_FITS, 1, () -> fits.submit(form(""), "k", EVERYBODY))
                        .status())
                .isEqualTo(202);
    }

    @Test
    void theListComesInPages() {
        List<String> ids =
                Stream.generate(() -> submitAs(EVERYBODY, null)).limit(3).toList();
        List<JsonNode> pages = Stream.of("0", "2")
                .map(offset -> call(() -> fits.list(offset, "2", EVERYBODY)).json())
                .toList();
        assertThat(pages)
                .map(page -> page.get("fits").size() + " of " + page.get("total"))
                .containsExactly("2 of 3", "1 of 3");
        assertThat(pages).flatMap(page -> page.findValuesAsText("id")).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(call(() -> fits.list(null, "501", EVERYBODY)).refusal()).startsWith("400 limit");
    }

    @Test
    void rulesAreAddedOnceAndOnlyAddedOnesCanBeRemoved() {
        String id = submitAs(EVERYBODY, null);
        assertThat(accepted(() -> fits.extend(id, body(RULE), EVERYBODY))
                        .get("revision")
                        .asInt())
                .isEqualTo(2);
        assertThat(accepted(() -> fits.extend(id, body(RULE), EVERYBODY))
                        .get("revision")
                        .asInt())
                .isEqualTo(2);
        assertThat(call(() -> fits.extend(id, body("{'rules': [{'name': 'cr', 'omega': 1}]}"), EVERYBODY))
                        .status())
                .isEqualTo(409);
        assertThat(call(() -> fits.extend(id, body("{'rules': [{'name': 'x', 'omega': 7}]}"), EVERYBODY))
                        .refusal())
                .startsWith("422 ")
                .contains("omega");
        assertThat(call(() -> fits.remove(id, "j2r", EVERYBODY)).status()).isEqualTo(409);
        assertThat(accepted(() -> fits.remove(id, "cr", EVERYBODY))
                        .get("revision")
                        .asInt())
                .isEqualTo(3);
        assertThat(accepted(() -> fits.repeat(id, EVERYBODY)).get("revision").asInt())
                .isEqualTo(3);
    }

    @Test
    void aDeletedAnalysisLeavesOnlyItsAuditTrail() {
        String id = submitAs(EVERYBODY, null);
        assertThat(accepted(() -> fits.delete(id, EVERYBODY)).get("state").asText())
                .isEqualTo("deleted");
        assertThat(call(() -> fits.get(id, EVERYBODY)).status()).isEqualTo(404);
        assertThat(call(() -> fits.list(null, null, EVERYBODY))
                        .json()
                        .get("total")
                        .asInt())
                .isZero();
        assertThat(actions(id)).containsExactly("submitted", "deleted");
    }

    @Test
    void aStudyMustBeNamedUnlessTheCallerHasOnlyOne() {
        String id = accepted(() -> byStudy.submit(form(""), null, fromMemberOf("A")))
                .get("id")
                .asText();
        assertThat(call(() -> byStudy.get(id, fromMemberOf("A")))
                        .json()
                        .get("study")
                        .asText())
                .isEqualTo("A");
        assertThat(call(() -> byStudy.submit(form(""), null, fromMemberOf("A", "B")))
                        .refusal())
                .startsWith("422 ")
                .contains("must name its study", "Yours are");
        assertThat(call(() -> byStudy.submit(form("a b"), null, EVERYBODY)).status())
                .isEqualTo(422);
        assertThat(call(() -> byStudy.submit(form("B"), null, fromMemberOf("A")))
                        .status())
                .isEqualTo(403);
    }

    @Test
    void anAnalysisIsAssignedToAStudyOnce() {
        String id = submitAs(EVERYBODY, null);
        assertThat(call(() -> byStudy.get(id, fromMemberOf("A"))).status()).isEqualTo(404);
        accepted(() -> byStudy.assign(id, "A", EVERYBODY));
        assertThat(call(() -> byStudy.get(id, fromMemberOf("A"))).status()).isEqualTo(200);
        assertThat(call(() -> byStudy.assign(id, "B", EVERYBODY)).status()).isEqualTo(409);
    }

    @Test
    void anotherStudysAnalysisIsLikeOneThatDoesNotExist() {
        String id = submitAs(fromMemberOf("A"), null);
        assertNotFoundOnAnyRoute(id, fromMemberOf("B"));
        assertNotFoundOnAnyRoute("unknown", EVERYBODY);
        assertThat(call(() -> byStudy.list(null, null, fromMemberOf("B")))
                        .json()
                        .get("total")
                        .asInt())
                .isZero();
        assertThat(actions(id)).containsExactly("submitted");
    }

    private void assertNotFoundOnAnyRoute(String id, RoutingContext caller) {
        List<Callable<Response>> routes = List.of(
                () -> byStudy.get(id, caller),
                () -> byStudy.audit(id, caller),
                () -> byStudy.extend(id, body(RULE), caller),
                () -> byStudy.remove(id, "cr", caller),
                () -> byStudy.repeat(id, caller),
                () -> byStudy.assign(id, "B", caller),
                () -> byStudy.delete(id, caller));
        assertThat(routes).map(route -> call(route).refusal()).containsOnly("404 There is no analysis \"" + id + "\".");
    }

    @Test
    void aDraftGuessesTheColumns() {
        assertThat(call(() -> fits.draft(Forms.of("data", Forms.DATA), ""))
                        .json()
                        .get("count")
                        .asText())
                .isEqualTo("seizures");
    }

    @Test
    void aForecastCountsTheDatasetsAndStoresNothing() {
        String id = submitAs(EVERYBODY, null);
        int imputations = call(() -> fits.get(id, EVERYBODY))
                .json()
                .at("/plan/imputations")
                .asInt();
        JsonNode forecast = call(() -> fits.forecast(
                        id, body("{'tippingPoint': {'omega': {'from': 0, 'to': 1, 'steps': 7}}}"), EVERYBODY))
                .json();
        assertThat(forecast.get("datasets").asInt()).isEqualTo(7 * imputations);
        assertThat(forecast.get("seconds").asDouble()).isPositive();
        assertThat(call(() -> fits.forecast(id, body("{'rules': [{'name': 'a', 'omega': 2}]}"), EVERYBODY))
                        .refusal())
                .startsWith("422");
        assertThat(actions(id)).containsExactly("submitted");
    }

    @Test
    void stoppedWorkIsDroppedFromTheQueueUntilItIsRepeated() {
        String id = submitAs(EVERYBODY, null);
        long queued = stores.queue().waiting(Job.Kind.PUBLISH);
        accepted(() -> fits.stop(id, EVERYBODY));
        assertThat(stores.queue().waiting(Job.Kind.PUBLISH)).isZero();
        assertThat(call(() -> fits.get(id, EVERYBODY)).json().path("stopped").asBoolean())
                .isTrue();
        accepted(() -> fits.repeat(id, EVERYBODY));
        assertThat(stores.queue().waiting(Job.Kind.PUBLISH)).isEqualTo(queued).isPositive();
        assertThat(call(() -> fits.get(id, EVERYBODY)).json().has("stopped")).isFalse();
        assertThat(actions(id)).containsExactly("submitted", "stopped", "repeated");
    }
}
