package org.countwise.support.http;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.stream.Stream;
import org.countwise.support.Lifecycle;
import org.eclipse.microprofile.config.Config;

/** Who may use this service. A service that others can reach does not start without an answer to that. */
@Singleton
public class AccessSettings {
    private static final int SHORTEST_TOKEN = 16;

    final Optional<String> writeToken;
    final Optional<String> readToken;
    final boolean oidc;
    final String readRole;
    final String writeRole;
    final boolean loopback;
    /** Metrics that hold rate ratios are results, and need the read role. */
    final boolean metricsUnblind;

    private final boolean disabled;
    private final String host;

    AccessSettings(Config config) throws UnknownHostException {
        writeToken =
                config.getOptionalValue("countwise.auth.token", String.class).map(String::strip);
        readToken = config.getOptionalValue("countwise.auth.read-token", String.class)
                .map(String::strip);
        oidc = config.getValue("quarkus.oidc.tenant-enabled", Boolean.class);
        readRole = config.getValue("countwise.auth.read-role", String.class);
        writeRole = config.getValue("countwise.auth.write-role", String.class);
        disabled = config.getValue("countwise.auth.disabled", Boolean.class);
        metricsUnblind = config.getValue("countwise.metrics.summaries", Boolean.class);
        host = config.getValue("quarkus.http.host", String.class);
        loopback = InetAddress.getByName(host).isLoopbackAddress();
    }

    boolean authenticates() {
        return oidc || writeToken.isPresent() || readToken.isPresent();
    }

    void check(@Observes @Priority(Lifecycle.CHECK_ACCESS) StartupEvent event) {
        if (!authenticates() && !loopback && !disabled) {
            throw new IllegalStateException("This service would listen on " + host
                    + " with no authentication, and trial data are confidential. Set COUNTWISE_AUTH_TOKEN, or"
                    + " COUNTWISE_AUTH_OIDC=true and COUNTWISE_AUTH_ISSUER; or listen on loopback with QUARKUS_HTTP_HOST=127.0.0.1; or, behind a gateway that"
                    + " authenticates, set COUNTWISE_AUTH_DISABLED=true.");
        }
        if (Stream.of(writeToken, readToken)
                .flatMap(Optional::stream)
                .anyMatch(token -> token.length() < SHORTEST_TOKEN)) {
            throw new IllegalStateException("COUNTWISE_AUTH_TOKEN and COUNTWISE_AUTH_READ_TOKEN need at least "
                    + SHORTEST_TOKEN + " characters. Make one with: openssl rand -hex 32");
        }
    }
}
