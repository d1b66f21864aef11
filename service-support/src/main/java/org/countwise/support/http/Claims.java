package org.countwise.support.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.oidc.OIDCException;
import io.quarkus.security.identity.SecurityIdentity;
import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.shared.text.Json;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.lang.UnresolvableKeyException;

/** Reads the claims of an OpenID Connect token, in the forms that different issuers use. */
final class Claims {
    private static final Map<Integer, String> REASONS = Map.of(
            ErrorCodes.EXPIRED, "it has expired",
            ErrorCodes.NOT_YET_VALID, "it is not yet valid",
            ErrorCodes.AUDIENCE_INVALID, "its audience is not COUNTWISE_AUTH_AUDIENCE",
            ErrorCodes.AUDIENCE_MISSING, "it has no audience",
            ErrorCodes.ISSUER_INVALID, "its issuer is not COUNTWISE_AUTH_ISSUER",
            ErrorCodes.SIGNATURE_INVALID, "its signature is not the issuer's");

    private Claims() {}

    /**
     * Returns a token's groups and roles together. Entra ID uses {@code roles}. Keycloak puts paths in {@code groups}, and has separate roles
     * for the realm and the client.
     */
    static Set<String> memberships(JsonNode claims, String client) {
        return Stream.of(
                        claims.path("groups"),
                        claims.path("roles"),
                        claims.path("realm_access").path("roles"),
                        claims.path("resource_access").path(client).path("roles"))
                .flatMap(claim -> claim.isTextual() ? Stream.of(claim) : claim.valueStream())
                .map(name -> plain(name.asText()))
                .collect(Collectors.toSet());
    }

    /** Removes only the first slash of a group's path, so that a group of the same name elsewhere in the tree grants nothing. */
    static String plain(String name) {
        return name.startsWith("/") ? name.substring(1) : name;
    }

    /** Returns the claims of a token that has already been verified. */
    static JsonNode of(SecurityIdentity identity) {
        String[] parts = identity.getPrincipal() instanceof JsonWebToken jwt && jwt.getRawToken() != null
                ? jwt.getRawToken().split("\\.", -1)
                : new String[0];
        return parts.length == 3
                ? Json.read(Base64.getUrlDecoder().decode(parts[1]), JsonNode.class)
                : Json.MAPPER.createObjectNode();
    }

    /** Explains why a token was refused, without quoting anything from it. */
    static String whyRefused(Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidJwtException invalid) {
                String reasons = invalid.getErrorDetails().stream()
                        .map(detail -> REASONS.get(detail.getErrorCode()))
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(", and "));
                if (!reasons.isEmpty()) {
                    return reasons;
                }
            } else if (cause instanceof UnresolvableKeyException) {
                return "it is signed with a key that the issuer does not publish";
            } else if (cause instanceof OIDCException || cause instanceof IOException) {
                return "it is no signed token of the issuer's, or the issuer cannot be reached";
            }
        }
        return "it is no signed token of the issuer's";
    }
}
