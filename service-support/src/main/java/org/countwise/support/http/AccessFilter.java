package org.countwise.support.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.regex.Pattern;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Numbers;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;

/** Decides on every request before its body is read. All routes but the few that hold no trial data need a token. */
@Singleton
public class AccessFilter {
    /** After Quarkus has prepared authentication (200), and before it authorises (100). */
    private static final int PRIORITY = 120;

    private static final String ACTOR = "countwise.actor";
    private static final Pattern OPEN = Pattern.compile(
            "/|/index\\.html|/favicon\\.ico|/(assets|schemas)/[\\w./-]+|/q/health(/\\w+)?|/q/openapi(\\.\\w+)?");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final AccessPolicy access;
    private final HttpAuthenticator authenticator;

    AccessFilter(AccessPolicy access, HttpAuthenticator authenticator) {
        this.access = access;
        this.authenticator = authenticator;
    }

    /** Who made the request, for the audit trail. */
    public static String actor(RoutingContext request) {
        return request.get(ACTOR, "anonymous");
    }

    void register(@Observes Filters filters) {
        filters.register(this::decide, PRIORITY);
    }

    private void decide(RoutingContext context) {
        HttpServerRequest request = context.request();
        String path = context.normalizedPath();
        context.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "same-origin")
                .putHeader("Cache-Control", "no-store");
        // The report is one file with its own policy, which names its scripts by their hashes.
        context.response()
                .putHeader(
                        "Content-Security-Policy",
                        path.endsWith("/files/report.html") ? "frame-ancestors 'none'" : POLICY);
        if (!access.authenticates()) {
            if (foreign(request)) {
                refuse(
                        context,
                        403,
                        "This service has no authentication, so it refuses a Host or an Origin that is not its own.");
            } else {
                admit(context, access.loopback ? "local" : "anonymous", true);
            }
        } else if (OPEN.matcher(path).matches() || (path.equals("/q/metrics") && !access.metricsUnblind)) {
            context.next();
        } else {
            authenticate(context);
        }
    }

    /** A page on another site can reach a loopback port, directly or by rebinding its own name to it. */
    private boolean foreign(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        if (authority == null
                || (access.loopback && !LOOPBACK.matcher(authority.host()).matches())) {
            return true;
        }
        String origin = request.getHeader("Origin");
        return origin != null
                && !origin.replaceFirst("^https?://", "")
                        .equalsIgnoreCase(authority.host() + (authority.port() < 0 ? "" : ":" + authority.port()));
    }

    private void authenticate(RoutingContext context) {
        String header = requireNonNullElse(context.request().getHeader("Authorization"), "");
        String token = header.regionMatches(true, 0, "Bearer ", 0, 7)
                ? header.substring(7).strip()
                : "";
        if (matches(access.writeToken, token)) {
            admit(context, "token", true);
        } else if (matches(access.readToken, token)) {
            admit(context, "read-token", false);
        } else if (access.oidc && !token.isEmpty()) {
            context.request().pause();
            authenticator
                    .attemptAuthentication(context)
                    .subscribe()
                    .with(identity -> authorise(context, identity), error -> challenge(context));
        } else {
            challenge(context);
        }
    }

    private void authorise(RoutingContext context, @Nullable SecurityIdentity identity) {
        if (identity == null || identity.isAnonymous()) {
            challenge(context);
        } else if (identity.hasRole(access.writeRole) || identity.hasRole(access.readRole)) {
            String name = identity.getPrincipal().getName();
            String subject = identity.getPrincipal() instanceof JsonWebToken jwt ? jwt.getSubject() : null;
            admit(
                    context,
                    requireNonNullElse(name, requireNonNullElse(subject, "unnamed")),
                    identity.hasRole(access.writeRole));
        } else {
            refuse(
                    context,
                    403,
                    "The token has neither the role " + access.readRole + " nor " + access.writeRole + ".");
        }
    }

    private static boolean matches(Optional<String> expected, String token) {
        return expected.isPresent()
                && MessageDigest.isEqual(token.getBytes(UTF_8), expected.get().getBytes(UTF_8));
    }

    private void admit(RoutingContext context, String actor, boolean mayWrite) {
        HttpMethod method = context.request().method();
        double length = Numbers.parse(requireNonNullElse(context.request().getHeader("Content-Length"), "0"));
        if (!mayWrite && !method.equals(HttpMethod.GET) && !method.equals(HttpMethod.HEAD)) {
            refuse(context, 403, "The token may only read. This route needs the role " + access.writeRole + ".");
        } else if (length > 2.0 * (Limit.DATA_BYTES.value() + Limit.PLAN_BYTES.value())) {
            refuse(context, 413, "The request is larger than two files at " + Limit.DATA_BYTES.phrase() + ".");
        } else {
            context.put(ACTOR, actor).next();
        }
    }

    private static void challenge(RoutingContext context) {
        context.response().putHeader("WWW-Authenticate", "Bearer");
        refuse(context, 401, "This route needs a valid bearer token. The command line takes it from COUNTWISE_TOKEN.");
    }

    private static void refuse(RoutingContext context, int status, String detail) {
        // What is left of the body is read and dropped, so that the client gets to see the reply.
        context.request().resume();
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", HttpProblem.MEDIA_TYPE)
                .end(Buffer.buffer(new HttpProblem(status, detail).body()));
    }
}
