package org.countwise.support.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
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
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Numbers;
import org.countwise.support.Disk;
import org.countwise.support.Settings;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Admits or refuses every request before its body is read. Every route needs a token, except the few that hold no trial data. */
@Singleton
public class AccessFilter {
    /** The filter runs after Quarkus has prepared authentication (priority 200), and before it authorises (100). */
    private static final int PRIORITY = 120;

    private static final Logger LOG = Logger.getLogger(AccessFilter.class);

    /** Quarkus keeps a browser's session in a cookie of this name, or in several numbered ones when it is long. */
    static final String SESSION_COOKIE = "q_session";

    private static final Pattern OPEN = Pattern.compile(
            "/|/index\\.html|/favicon\\.ico|/(assets|schemas)/[\\w./-]+|/q/health(/\\w+)?|/q/openapi(\\.\\w+)?");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final AccessPolicy access;
    private final RequestAudit audit;
    private final HttpAuthenticator authenticator;

    private final Path uploads;
    private final long diskReserve;

    AccessFilter(
            AccessPolicy access,
            RequestAudit audit,
            HttpAuthenticator authenticator,
            Settings settings,
            @ConfigProperty(name = "quarkus.http.body.uploads-directory") String uploads) {
        this.uploads = Path.of(uploads);
        diskReserve = settings.diskReserve();
        this.access = access;
        this.audit = audit;
        this.authenticator = authenticator;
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
                admit(context, new Caller(access.loopback ? "local" : "anonymous", true, null, false));
            }
        } else if (OPEN.matcher(path).matches()
                || (access.signsIn && (path.equals("/login") || (path.equals("/logout") && !foreignOrigin(request))))
                || (path.equals("/q/metrics") && !access.metricsUnblind)) {
            context.next();
        } else {
            authenticate(context);
        }
    }

    /** True when the Host or Origin is another site's. A page on another site can reach a loopback port, directly or by DNS rebinding. */
    private boolean foreign(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        return authority == null
                || (access.loopback && !LOOPBACK.matcher(authority.host()).matches())
                || foreignOrigin(request);
    }

    private static boolean foreignOrigin(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        String origin = request.getHeader("Origin");
        return origin != null
                && (authority == null
                        || !withoutUsualPort(origin.replaceFirst("^https?://", ""))
                                .equalsIgnoreCase(withoutUsualPort(
                                        authority.host() + (authority.port() < 0 ? "" : ":" + authority.port()))));
    }

    private static String withoutUsualPort(String host) {
        return host.replaceFirst(":(80|443)$", "");
    }

    private void authenticate(RoutingContext context) {
        HttpServerRequest request = context.request();
        String header = requireNonNullElse(request.getHeader("Authorization"), "");
        String token = header.regionMatches(true, 0, "Bearer ", 0, 7)
                ? header.substring(7).strip()
                : "";
        boolean session = access.signsIn
                && header.isEmpty()
                && request.cookies().stream()
                        .anyMatch(cookie -> cookie.getName().startsWith(SESSION_COOKIE));
        if (matches(access.writeToken, token)) {
            admit(context, new Caller("token", true, access.writeTokenStudies));
        } else if (matches(access.readToken, token)) {
            admit(context, new Caller("read-token", false, access.readTokenStudies));
        } else if (session && foreignOrigin(request)) {
            // A browser sends its cookies whichever page makes the request.
            refuse(context, 403, "A page from another site may not use this session.");
        } else if (session || (access.oidc && !token.isEmpty())) {
            request.pause();
            authenticator
                    .attemptAuthentication(context)
                    .subscribe()
                    .with(
                            identity -> authorise(context, identity),
                            error -> challenge(context, session ? "the session has ended" : Claims.whyRefused(error)));
        } else {
            challenge(context, token.isEmpty() ? null : "it is not this service's");
        }
    }

    private void authorise(RoutingContext context, @Nullable SecurityIdentity identity) {
        if (identity == null || identity.isAnonymous()) {
            challenge(context, "the issuer does not vouch for it");
            return;
        }
        JsonNode claims = Claims.of(identity);
        String name = requireNonNullElse(
                identity.getPrincipal().getName(), claims.path("sub").asText("unnamed"));
        access.caller(name, claims, identity.getRoles())
                .ifPresentOrElse(
                        caller -> admit(context, caller),
                        () -> refuse(
                                context.put(Caller.KEY, new Caller(name, false, new TreeSet<>())),
                                403,
                                "The token has neither the role " + access.readRole + " nor " + access.writeRole
                                        + " among its groups or its roles."));
    }

    private static boolean matches(Optional<String> expected, String token) {
        return expected.isPresent()
                && MessageDigest.isEqual(token.getBytes(UTF_8), expected.get().getBytes(UTF_8));
    }

    private void admit(RoutingContext context, Caller caller) {
        context.put(Caller.KEY, caller);
        HttpMethod method = context.request().method();
        double length = Numbers.parse(requireNonNullElse(context.request().getHeader("Content-Length"), "0"));
        if (!caller.mayWrite() && !method.equals(HttpMethod.GET) && !method.equals(HttpMethod.HEAD)) {
            refuse(context, 403, "The token may only read. This route needs the role " + access.writeRole + ".");
        } else if (caller.studies() != null && context.normalizedPath().startsWith("/q/")) {
            refuse(context, 403, "These metrics hold every study's results, so they need the role for all studies.");
        } else if (length > 2.0 * (Limit.DATA_BYTES.value() + Limit.PLAN_BYTES.value())) {
            refuse(context, 413, "The request is larger than two files at " + Limit.DATA_BYTES.phrase() + ".");
        } else if (method.equals(HttpMethod.POST) && Disk.free(uploads) - diskReserve < length) {
            LOG.warn("Refused a request, because the disk of " + uploads + " is nearly full");
            refuse(context, 507, JsonReplies.DISK_FULL);
        } else {
            if (access.metricsUnblind && context.normalizedPath().startsWith("/q/metrics")) {
                audit.readMetrics(Caller.actor(context));
            }
            context.next();
        }
    }

    /** Answers 401. {@code reason} says why the token was refused, and is null when there was no token. */
    private void challenge(RoutingContext context, @Nullable String reason) {
        context.response()
                .putHeader(
                        "WWW-Authenticate",
                        reason == null
                                ? "Bearer"
                                : "Bearer error=\"invalid_token\", error_description=\"" + reason + "\"");
        if (access.signsIn) {
            context.response().putHeader("Link", "</login>; rel=\"login\"");
        }
        if (reason != null) {
            LOG.info("Refused a token, because " + reason);
        }
        refuse(
                context,
                401,
                (reason == null ? "This route needs a bearer token." : "The token was refused, because " + reason + ".")
                        + " The command line takes one from COUNTWISE_TOKEN.");
    }

    private void refuse(RoutingContext context, int status, String detail) {
        audit.refused(context, status);
        // What is left of the body is read and dropped, so that the client gets to see the reply.
        context.request().resume();
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", HttpProblem.MEDIA_TYPE)
                .end(Buffer.buffer(new HttpProblem(status, detail).body()));
    }
}
