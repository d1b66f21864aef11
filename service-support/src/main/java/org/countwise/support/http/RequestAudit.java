package org.countwise.support.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.StartupEvent;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.countwise.support.AnalysisIds;
import org.countwise.support.Lifecycle;
import org.countwise.support.audit.Actor;
import org.countwise.support.audit.AuditAction;
import org.countwise.support.audit.AuditLog;
import org.countwise.support.audit.Audited;
import org.countwise.support.audit.Deed;
import org.countwise.support.trace.TraceContext;
import org.jboss.logging.Logger;

/**
 * Puts reads and refusals on the audit trail. Nothing of an analysis is sent until its reading has been recorded. A replica records the same
 * request by the same caller once in {@link #QUIET}, so that polling adds little.
 */
@Singleton
public class RequestAudit {
    private static final Logger LOG = Logger.getLogger(RequestAudit.class);
    private static final Duration QUIET = Duration.ofMinutes(15);
    private static final int MOST_WAITING = 10_000;
    private static final Actor UNKNOWN = new Actor("unknown", false, TraceContext.NONE);

    private final List<Audited> services;
    private final Lifecycle lifecycle;
    private final Cache<List<?>, Boolean> recent =
            Caffeine.newBuilder().maximumSize(100_000).expireAfterWrite(QUIET).build();

    /** Refusals are written from here, since they arise on threads that may not wait for a database. */
    private final BlockingQueue<Runnable> waiting = new LinkedBlockingQueue<>(MOST_WAITING);

    private final Counter dropped;

    RequestAudit(@All List<Audited> services, Lifecycle lifecycle, MeterRegistry metrics) {
        this.services = services;
        this.lifecycle = lifecycle;
        dropped = metrics.counter("countwise.audit.dropped");
    }

    void start(@Observes @Priority(Lifecycle.START_WORK) StartupEvent event) {
        lifecycle.repeat("countwise-request-audit", Duration.ofMillis(50), this::flush);
        lifecycle.finishBeforeStopping(() -> !waiting.isEmpty());
    }

    /** Writes what is waiting. Each stays in the queue until it is stored, so an outage loses none. */
    void flush() {
        for (Runnable next = waiting.peek(); next != null; next = waiting.peek()) {
            try {
                lifecycle.retry(next);
            } finally {
                waiting.remove(next);
            }
        }
    }

    void answered(RoutingContext context, int status) {
        if (status / 100 == 4) {
            refused(context, status);
        } else if (status / 100 == 2 && context.normalizedPath().startsWith("/v1/")) {
            Route.Match match = match(context).orElseThrow(() -> new IllegalStateException("a route is not in Route"));
            Actor actor = Caller.actor(context);
            match.route()
                    .subject(match)
                    .ifPresent(subject -> trail(Optional.of(match)).ifPresent(trail -> {
                        Runnable write = () -> served(trail, match, actor, subject);
                        if (match.id().isEmpty()) {
                            later(write);
                        } else {
                            write.run();
                        }
                    }));
        }
    }

    /** A result that has changed its state or its revision counts as another, so the trail shows who saw it once it was done. */
    private void served(AuditLog trail, Route.Match match, Actor actor, String subject) {
        Optional<AuditLog.Known> known = match.id().isEmpty() ? Optional.empty() : trail.known(match.id());
        String state = match.route().service().equals("pooling") || match.route() == Route.GET_SIMULATION
                ? known.map(AuditLog.Known::state).orElse("")
                : "";
        boolean named = match.route().action() == AuditAction.READ && !state.isEmpty();
        once(
                trail,
                new Deed(match.id(), actor, match.route().action(), named ? subject + ", " + state : subject),
                known.map(AuditLog.Known::revision).orElse(0) + state);
    }

    /** Records that the metrics were read, when they hold results. */
    void readMetrics(Actor actor) {
        trail(Optional.empty())
                .ifPresent(trail -> later(() -> once(trail, new Deed("", actor, AuditAction.READ, "metrics"), "")));
    }

    /** Records a refusal. A 404 is one only when the analysis is there, and belongs to a study that the caller may not see. */
    void refused(RoutingContext context, int status) {
        Optional<Route.Match> match = match(context);
        Optional<Caller> caller = Caller.ifAny(context);
        Actor actor = caller.isPresent() ? Caller.actor(context) : UNKNOWN;
        String id = match.map(Route.Match::id).filter(AnalysisIds::valid).orElse("");
        if (status == 404 && (id.isEmpty() || caller.map(Caller::studies).isEmpty())) {
            return;
        }
        String subject =
                status + " " + match.map(found -> found.route().template()).orElse("another route");
        trail(match)
                .ifPresent(trail -> later(() -> {
                    Optional<AuditLog.Known> known = id.isEmpty() ? Optional.empty() : trail.known(id);
                    if (status != 404
                            || known.filter(found -> !caller.orElseThrow().sees(found.study()))
                                    .isPresent()) {
                        once(trail, new Deed(known.isPresent() ? id : "", actor, AuditAction.REFUSED, subject), "");
                    }
                }));
    }

    private static Optional<Route.Match> match(RoutingContext context) {
        return Route.of(context.request().method().name(), context.normalizedPath());
    }

    /** The trail of the service that answers the route, or else any that this process has. The impute service has none, and shows nothing. */
    private Optional<AuditLog> trail(Optional<Route.Match> match) {
        String wanted = match.map(found -> found.route().service()).orElse("fit");
        return services.stream()
                .map(Audited::trail)
                .max(Comparator.comparing(trail -> trail.source().equals(wanted)));
    }

    private void later(Runnable write) {
        if (!waiting.offer(write)) {
            dropped.increment();
            LOG.debug("An audit entry was dropped, because too many are waiting");
        }
    }

    private void once(AuditLog trail, Deed deed, String version) {
        var unused = recent.get(
                Arrays.asList(deed.analysisId(), deed.actor().name(), deed.action(), deed.subject(), version), key -> {
                    trail.append(deed);
                    return true;
                });
    }
}
