package org.countwise.support.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.support.AnalysisIds;
import org.countwise.support.Lifecycle;
import org.countwise.support.Settings;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Says who may use this service. A service that listens beyond loopback does not start until that is configured. */
@Singleton
public class AccessPolicy {
    private static final int SHORTEST_TOKEN = 16;

    final Optional<String> writeToken;
    final Optional<String> readToken;

    /** The studies that each static token sees; null for all. */
    final @Nullable SortedSet<String> writeTokenStudies;

    final @Nullable SortedSet<String> readTokenStudies;
    final boolean oidc;
    final String readRole;
    final String writeRole;
    final boolean loopback;

    /** True when the web page signs users in at the issuer. */
    final boolean signsIn;

    private final Settings.AuthGroup auth;
    /** True when the metrics hold rate ratios. They are then results, and need the read role. */
    final boolean metricsUnblind;

    private final boolean disabled;
    private final String host;

    AccessPolicy(
            Settings settings,
            @ConfigProperty(name = "quarkus.oidc.tenant-enabled") boolean oidc,
            @ConfigProperty(name = "quarkus.http.host") String host)
            throws UnknownHostException {
        auth = settings.auth();
        signsIn = oidc && auth.clientId().isPresent();
        writeToken = auth.token().map(String::strip);
        readToken = auth.readToken().map(String::strip);
        writeTokenStudies = auth.tokenStudies().map(AccessPolicy::studies).orElse(null);
        readTokenStudies = auth.readTokenStudies().map(AccessPolicy::studies).orElse(null);
        readRole = auth.readRole();
        writeRole = auth.writeRole();
        disabled = auth.disabled();
        metricsUnblind = settings.metrics().summaries();
        this.oidc = oidc;
        this.host = host;
        loopback = InetAddress.getByName(host).isLoopbackAddress();
    }

    private static SortedSet<String> studies(List<String> names) {
        SortedSet<String> studies = names.stream().map(String::strip).collect(Collectors.toCollection(TreeSet::new));
        if (!studies.stream().allMatch(AnalysisIds::valid)) {
            throw new IllegalStateException(
                    "A token's studies must be separated by commas, and each must be " + AnalysisIds.FORM + ".");
        }
        return studies;
    }

    boolean authenticates() {
        return oidc || writeToken.isPresent() || readToken.isPresent();
    }

    /** True when every new analysis must belong to a study. */
    public boolean separatesStudies() {
        return auth.studyPrefix().isPresent();
    }

    /** Returns the caller that a token describes, or empty when it has neither role. {@code roles} are those that Quarkus found in the token. */
    Optional<Caller> caller(String name, JsonNode claims, Set<String> roles) {
        Set<String> memberships = new HashSet<>(Claims.memberships(claims, auth.audience()));
        roles.forEach(role -> memberships.add(Claims.plain(role)));
        boolean writes = memberships.contains(Claims.plain(writeRole));
        if (!writes && !memberships.contains(Claims.plain(readRole))) {
            return Optional.empty();
        }
        SortedSet<String> studies = auth.studyPrefix()
                .map(Claims::plain)
                .filter(prefix -> !memberships.contains(Claims.plain(auth.allStudiesRole())))
                .map(prefix -> memberships.stream()
                        .filter(group -> group.startsWith(prefix))
                        .map(group -> group.substring(prefix.length()))
                        .filter(AnalysisIds::valid)
                        .collect(Collectors.toCollection(TreeSet::new)))
                .orElse(null);
        return Optional.of(new Caller(name, writes, studies));
    }

    void check(@Observes @Priority(Lifecycle.CHECK_ACCESS) StartupEvent event) {
        if (!oidc && (separatesStudies() || auth.clientId().isPresent())) {
            throw new IllegalStateException(
                    "COUNTWISE_AUTH_STUDY_PREFIX and COUNTWISE_AUTH_CLIENT_ID need an issuer. Set COUNTWISE_AUTH_OIDC=true and COUNTWISE_AUTH_ISSUER.");
        }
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
