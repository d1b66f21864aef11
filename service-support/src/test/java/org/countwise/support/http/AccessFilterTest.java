package org.countwise.support.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.vertx.http.runtime.filters.Filters;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every decision that needs no issuer. The system tests try signed tokens and sessions against one. */
class AccessFilterTest {
    private static final String WRITE = "a-token-that-may-write";
    private static final String READ = "a-token-that-may-read";
    private static final Rig TOKENS = new Rig("countwise.auth.token", WRITE, "countwise.auth.read-token", READ);

    private static Exchange filtered(Rig rig, boolean oidc, String line, String... headers) {
        Filters filters = new Filters();
        new AccessFilter(
                        Requests.policy(rig, oidc),
                        new RequestAudit(List.of(), rig.lifecycle, rig.metrics),
                        null,
                        rig.settings(),
                        "target/uploads")
                .register(filters);
        Exchange exchange = new Exchange(line, headers);
        filters.getFilters().get(0).getHandler().handle(exchange.context);
        assertThat(exchange.passed).as("it is either passed on or refused").isEqualTo(exchange.status == 0);
        return exchange;
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, , 0",
        "127.0.0.1:8080, http://127.0.0.1:8080, 0",
        "[::1]:8080, , 0",
        "localhost:80, http://LOCALHOST, 0",
        "elsewhere.example, , 403",
        "localhost.example, , 403",
        "localhost:8080, http://elsewhere.example, 403",
        "localhost:8080, http://localhost:9090, 403",
        "localhost:8080, null, 403"
    })
    void withoutAuthenticationOnlyItsOwnHostAndOriginAreServed(String host, String origin, int status) {
        String[] headers = Stream.concat(
                        Stream.of("Host: " + host), Stream.ofNullable(origin).map(name -> "Origin: " + name))
                .toArray(String[]::new);
        assertThat(filtered(new Rig(), false, "POST /v1/fits", headers).status).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "/, 0",
        "/assets/app.js, 0",
        "/schemas/plan.schema.json, 0",
        "/q/health/ready, 0",
        "/q/openapi.json, 0",
        "/q/metrics, 0",
        "/v1/fits, 401",
        "/v1/session, 401",
        "/v1/results/a/files/index.html, 401",
        "/login, 401",
        "/anything, 401"
    })
    void onlyRoutesWithoutTrialDataNeedNoToken(String path, int status) {
        assertThat(filtered(TOKENS, false, "GET " + path).status).isEqualTo(status);
    }

    @Test
    void metricsThatHoldResultsNeedAToken() {
        Rig unblinding = new Rig("countwise.auth.read-token", READ, "countwise.metrics.summaries", "true");
        assertThat(filtered(unblinding, false, "GET /q/metrics").status).isEqualTo(401);
        assertThat(filtered(unblinding, false, "GET /q/metrics", "Authorization: Bearer " + READ).passed)
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"GET, 0", "HEAD, 0", "POST, 403", "PUT, 403", "DELETE, 403"})
    void theReadTokenChangesNothing(String method, int status) {
        assertThat(filtered(TOKENS, false, method + " /v1/fits", "Authorization: Bearer " + READ).status)
                .isEqualTo(status);
        assertThat(Caller.of(filtered(TOKENS, false, method + " /v1/fits", "Authorization: bearer " + WRITE).context))
                .isEqualTo(new Caller("token", true, null));
    }

    @Test
    void aRefusalSaysWhyAndQuotesNoToken() {
        Exchange wrong = filtered(TOKENS, false, "GET /v1/fits", "Authorization: Bearer " + WRITE + "x");
        assertThat(wrong.status).isEqualTo(401);
        assertThat(wrong.body)
                .contains("it is not this service's", "COUNTWISE_TOKEN")
                .doesNotContain(WRITE);
        assertThat(wrong.replyHeaders).containsEntry("Content-Type", "application/problem+json");
        assertThat(wrong.replyHeaders.get("WWW-Authenticate")).startsWith("Bearer error=\"invalid_token\"");
        assertThat(filtered(TOKENS, false, "GET /v1/fits", "Authorization: Basic " + WRITE).replyHeaders)
                .containsEntry("WWW-Authenticate", "Bearer");
    }

    @Test
    void aBrowserIsPointedToTheSignInAndAnotherSiteCannotUseItsSession() {
        Rig signsIn = new Rig("countwise.auth.client-id", "page");
        String foreign = "Origin: http://elsewhere.example";
        assertThat(filtered(signsIn, true, "GET /v1/fits").replyHeaders)
                .containsEntry("Link", "</login>; rel=\"login\"");
        assertThat(filtered(signsIn, true, "GET /login").passed).isTrue();
        assertThat(filtered(signsIn, true, "POST /logout").passed).isTrue();
        assertThat(filtered(signsIn, true, "POST /logout", "Cookie: q_session=x", foreign).status)
                .isEqualTo(403);
        assertThat(filtered(signsIn, true, "DELETE /v1/fits/a", "Cookie: q_session_chunk_1=x", foreign).status)
                .isEqualTo(403);
    }

    @Test
    void anUploadThatCannotFitIsRefusedBeforeItIsRead() {
        Exchange large = filtered(new Rig(), false, "POST /v1/fits", "Content-Length: 1000000000");
        assertThat(large.status + large.body).startsWith("413").contains("COUNTWISE_LIMITS_DATA_BYTES");
        Rig full = new Rig("countwise.disk-reserve", Long.toString(Long.MAX_VALUE / 2));
        assertThat(filtered(full, false, "POST /v1/fits", "Content-Length: 10").status)
                .isEqualTo(507);
        assertThat(filtered(full, false, "DELETE /v1/fits/a").passed)
                .as("room can still be made")
                .isTrue();
    }

    @Test
    void everyReplyHasItsSecurityHeaders() {
        assertThat(List.of("/", "/v1/fits")).allSatisfy(path -> {
            Map<String, String> headers = filtered(TOKENS, false, "GET " + path).replyHeaders;
            assertThat(headers)
                    .containsEntry("X-Content-Type-Options", "nosniff")
                    .containsEntry("Cache-Control", "no-store");
            assertThat(headers.get("Content-Security-Policy"))
                    .startsWith("default-src 'none'")
                    .doesNotContain("unsafe");
        });
        assertThat(filtered(new Rig(), false, "GET /v1/results/a/files/report.html").replyHeaders)
                .containsEntry("Content-Security-Policy", "frame-ancestors 'none'");
    }
}
