package org.countwise.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.compat.Release;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Sha256;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Derives the libraries' settings from Countwise's own. A library setting that is given explicitly takes precedence. */
public final class DerivedSettings implements ConfigSourceFactory {
    /** Before compression, a message may be this many times the limit on its size. */
    public static final int COMPRESSION = 6;

    private static final int ORDINAL = 110;
    private static final int SHORTEST_COOKIE_KEY = 32;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        Map<String, String> settings = new HashMap<>();
        // The producer counts bytes before compression, and the topics' own limit applies after it.
        long request = Math.min(Integer.MAX_VALUE, COMPRESSION * Limit.MESSAGE_BYTES.value());
        settings.put("mp.messaging.outgoing.events.max.request.size", Long.toString(request));
        settings.put("mp.messaging.outgoing.events.buffer.memory", Long.toString(request + (16 << 20)));
        settings.put("mp.messaging.connector.smallrye-kafka.client-id-prefix", Release.CURRENT.clientIdPrefix());
        ConfigValue client = context.getValue("countwise.auth.client-id");
        if (client != null && client.getValue() != null && !client.getValue().isBlank()) {
            settings.put("quarkus.oidc.application-type", "hybrid");
            settings.put("quarkus.oidc.client-id", client.getValue());
            settings.put("quarkus.oidc.credentials.secret", "${countwise.auth.client-secret}");
            // The ID token of a browser's session has the client as its audience.
            settings.put("quarkus.oidc.token.audience", "${countwise.auth.audience:countwise}," + client.getValue());
            settings.put("quarkus.oidc.authentication.pkce-required", "true");
            settings.put("quarkus.oidc.authentication.scopes", "${countwise.auth.scopes:profile,offline_access}");
            ConfigValue secret = context.getValue("countwise.auth.client-secret");
            if (secret != null && secret.getValue() != null && secret.getValue().length() < SHORTEST_COOKIE_KEY) {
                // Each replica would otherwise make up a key of its own, and could not read another's cookies.
                String key = Sha256.of(("cookies " + secret.getValue()).getBytes(UTF_8));
                settings.put("quarkus.oidc.authentication.state-secret", key);
                settings.put("quarkus.oidc.token-state-manager.encryption-secret", key);
            }
            settings.put("quarkus.oidc.authentication.session-age-extension", "8H");
            settings.put("quarkus.oidc.token.refresh-expired", "true");
            settings.put("quarkus.oidc.token-state-manager.strategy", "id-refresh-tokens");
            settings.put("quarkus.http.auth.permission.login.paths", "/login");
            settings.put("quarkus.http.auth.permission.login.policy", "authenticated");
        }
        return List.of(new PropertiesConfigSource(settings, "derived from Countwise's settings", ORDINAL));
    }
}
