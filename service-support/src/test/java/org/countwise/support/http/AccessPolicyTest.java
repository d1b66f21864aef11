package org.countwise.support.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.UnknownHostException;
import java.util.Set;
import org.countwise.shared.text.Json;
import org.countwise.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessPolicyTest {
    private static void start(String host, String... settings) throws UnknownHostException {
        new AccessPolicy(new Rig(settings).settings(), false, host).check(null);
    }

    @Test
    void beyondLoopbackItNeedsATokenOrToBeToldOtherwise() {
        assertThatThrownBy(() -> start("0.0.0.0")).hasMessageContaining("no authentication");
        assertThatThrownBy(() -> start("0.0.0.0", "countwise.auth.read-token", "short"))
                .hasMessageContaining("at least 16 characters");
        assertThatCode(() -> {
                    start("127.0.0.1");
                    start("0.0.0.0", "countwise.auth.disabled", "true");
                    start("0.0.0.0", "countwise.auth.token", "x".repeat(16));
                })
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {'roles': ['countwise-write', 'trials/A']}                                          | true [A]
        {'groups': ['/countwise-read', '/trials/A', '/trials/B', '/trials/B/unblinded']}    | false [A, B]
        {'realm_access': {'roles': ['countwise-read', 'countwise-all-studies']}}            | false null
        {'resource_access': {'countwise': {'roles': ['countwise-write']}}}                  | true []
        {'groups': ['/elsewhere/countwise-write', '/trials/A']}                             | none
        {'resource_access': {'another': {'roles': ['countwise-write']}}}                    | none
        """)
    void rolesAndStudiesAreFoundWhereEachIssuerPutsThem(String claims, String expected) throws UnknownHostException {
        AccessPolicy policy =
                new AccessPolicy(new Rig("countwise.auth.study-prefix", "/trials/").settings(), true, "127.0.0.1");
        assertThat(policy.caller("name", Json.read(claims.replace('\'', '"').getBytes(UTF_8), JsonNode.class), Set.of())
                        .map(caller -> caller.mayWrite() + " " + caller.studies())
                        .orElse("none"))
                .isEqualTo(expected);
    }

    @Test
    void studiesAreNotSilentlyIgnoredWithoutAnIssuer() {
        assertThatThrownBy(() -> start("127.0.0.1", "countwise.auth.study-prefix", "s-"))
                .hasMessageContaining("need an issuer");
    }
}
