package org.countwise.support.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.countwise.support.Rig;
import org.junit.jupiter.api.Test;

class SessionResourceTest {
    private final SessionResource resource = new SessionResource(
            Requests.policy(new Rig("countwise.auth.client-id", "page", "countwise.auth.study-prefix", "s-"), true));

    @Test
    void thePageLearnsWhoTheCallerIsAndWhetherToAskForAStudy() {
        assertThat(Requests.call(() -> resource.session(Requests.fromMemberOf("B", "A")))
                        .text())
                .isEqualTo(
                        "{\"name\":\"member\",\"mayWrite\":true,\"studies\":[\"A\",\"B\"],\"verified\":true,\"needsStudy\":true,\"signsIn\":true}");
        assertThat(Requests.call(() ->
                                new SessionResource(Requests.policy(new Rig(), false)).session(Requests.EVERYBODY))
                        .text())
                .isEqualTo(
                        "{\"name\":\"tester\",\"mayWrite\":true,\"verified\":true,\"needsStudy\":false,\"signsIn\":false}");
    }

    @Test
    void signingInLeadsBackToThePage() {
        Requests.Reply reply = Requests.call(resource::login);
        assertThat(reply.status() + " " + reply.header("Location")).isEqualTo("303 /");
    }

    @Test
    void signingOutEndsEveryPartOfTheSessionAndNoOtherCookie() {
        Exchange exchange =
                new Exchange("POST /logout", "Cookie: q_session_chunk_1=a; q_session_chunk_2=b; theme=dark");
        Requests.Reply reply = Requests.call(() -> resource.logout(exchange.context));
        assertThat(reply.status()).isEqualTo(204);
        assertThat(reply.response().getCookies()).containsOnlyKeys("q_session_chunk_1", "q_session_chunk_2");
        assertThat(reply.response().getCookies().values())
                .allMatch(cookie -> cookie.getMaxAge() == 0
                        && cookie.getValue().isEmpty()
                        && cookie.getPath().equals("/"));
    }
}
