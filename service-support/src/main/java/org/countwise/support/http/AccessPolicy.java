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
import org.countwise.support.Settings;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Who may use this service. A service that others can reach does not start without an answer to that. */
@Singleton
public class AccessPolicy {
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

    AccessPolicy(
            Settings settings,
            @ConfigProperty(name = "quarkus.oidc.tenant-enabled") boolean oidc,
            @ConfigProperty(name = "quarkus.http.host") String host)
            throws UnknownHostException {
        Settings.AuthGroup auth = settings.auth();
        writeToken = auth.token().map(String::strip);
        readToken = auth.readToken().map(String::strip);
        readRole = auth.readRole();
        writeRole = auth.writeRole();
        disabled = auth.disabled();
        metricsUnblind = settings.metrics().summaries();
        this.oidc = oidc;
        this.host = host;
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
