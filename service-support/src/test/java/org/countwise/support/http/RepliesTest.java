package org.countwise.support.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.NotFoundException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.Stream;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.InputException;
import org.countwise.support.Outage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepliesTest {
    static Stream<Arguments> errors() {
        return Stream.of(
                Arguments.of(HttpProblem.notFound("a"), 404, "There is no analysis \"a\".", null),
                Arguments.of(new HttpProblem(429, "It is busy."), 429, "It is busy.", "5"),
                Arguments.of(new InputException("seed", "It is no number."), 422, "It is no number.", null),
                Arguments.of(
                        Limit.DATA_BYTES.exceeded("data", "The file has"), 413, "COUNTWISE_LIMITS_DATA_BYTES", null),
                Arguments.of(Limit.VISITS.exceeded("visits", "The plan has"), 422, "COUNTWISE_LIMITS_VISITS", null),
                Arguments.of(new Outage("database", "08006", null), 503, "The database is not available", "5"),
                Arguments.of(
                        new Outage("database", "53100", new IOException("No space left on device")),
                        507,
                        "disk is full",
                        null),
                Arguments.of(new OutOfMemoryError(), 503, "larger heap", "5"),
                Arguments.of(new NotFoundException(), 404, "There is no such route.", null),
                Arguments.of(new NotAllowedException("GET"), 405, "/q/openapi", null));
    }

    @ParameterizedTest
    @MethodSource("errors")
    void everyErrorBecomesAProblemDocument(Throwable error, int status, String words, String retryAfter) {
        Requests.Reply reply = Requests.call(() -> new JsonReplies().problem(error));
        assertThat(reply.refusal()).startsWith(status + " ").contains(words);
        assertThat(reply.json().get("status").asInt()).isEqualTo(status);
        assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(reply.header("Retry-After")).isEqualTo(retryAfter);
    }

    @Test
    void anUnforeseenErrorKeepsItsMessageToItself() {
        Requests.Reply reply =
                Requests.call(() -> new JsonReplies().problem(new IllegalStateException("participant P007")));
        assertThat(reply.refusal()).startsWith("500 ").contains("IllegalStateException");
        assertThat(reply.text()).doesNotContain("P007");
    }

    @Test
    void aBodyMayReachItsLimitButNotPassIt() throws IOException {
        int most = (int) Limit.PLAN_BYTES.value();
        assertThat(JsonReplies.body(new ByteArrayInputStream(new byte[most]), Limit.PLAN_BYTES))
                .hasSize(most);
        assertThatThrownBy(() -> JsonReplies.body(new ByteArrayInputStream(new byte[most + 1]), Limit.PLAN_BYTES))
                .hasMessageContaining("COUNTWISE_LIMITS_PLAN_BYTES");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1.5", "21", "99999999999", "x"})
    void aWrongQueryParameterIsNamed(String text) {
        assertThat(Requests.call(() -> JsonReplies.json(200, JsonReplies.whole("wait", text, 3, 20)))
                        .refusal())
                .startsWith("400 wait must be a whole number from 0 to 20");
    }

    @Test
    void anAbsentQueryParameterHasItsDefault() {
        assertThat(Stream.of(null, "0", "20").map(text -> JsonReplies.whole("wait", text, 3, 20)))
                .containsExactly(3, 0, 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a/b", "a\"b", "a b"})
    void anIdThatCannotBeValidIsNotFound(String id) {
        assertThat(Requests.call(() -> JsonReplies.json(200, JsonReplies.id(id)))
                        .status())
                .isEqualTo(404);
    }
}
