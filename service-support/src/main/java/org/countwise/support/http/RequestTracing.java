package org.countwise.support.http;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.countwise.support.trace.TraceContext;
import org.countwise.support.trace.Tracing;

/** Gives each request of the API a span, named by its route. A read has one only within a caller's trace, so polling starts none. */
@Singleton
public class RequestTracing {
    private static final String KEY = "countwise.trace";

    /** Before access is decided, so that refusals have spans too. */
    private static final int PRIORITY = 130;

    void register(@Observes Filters filters, Tracing tracing) {
        filters.register(
                context -> {
                    String method = context.request().method().name();
                    TraceContext parent = TraceContext.read(context.request()::getHeader);
                    if (!method.equals("GET") || !parent.equals(TraceContext.NONE)) {
                        Route.of(method, context.normalizedPath()).ifPresent(match -> {
                            Tracing.Begun span = tracing.request(match.route().template(), parent);
                            context.put(KEY, span.context());
                            context.addEndHandler(ended -> span.end(
                                    ended.failed() || context.response().getStatusCode() >= 500));
                        });
                    }
                    context.next();
                },
                PRIORITY);
    }

    static TraceContext of(RoutingContext request) {
        return Objects.requireNonNullElse(request.get(KEY), TraceContext.NONE);
    }
}
