package org.countwise.support.http;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.UnknownHostException;
import org.countwise.support.Rig;
import org.junit.jupiter.api.Test;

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
}
