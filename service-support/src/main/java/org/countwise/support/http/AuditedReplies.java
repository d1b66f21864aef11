package org.countwise.support.http;

import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import org.countwise.support.Outage;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Hands every reply to the audit trail, and withholds one whose reading cannot be recorded. */
@Singleton
public class AuditedReplies {
    /** Quarkus makes its filters before it has read the settings, so the audit is fetched when it is needed. */
    private final Provider<RequestAudit> audit;

    AuditedReplies(Provider<RequestAudit> audit) {
        this.audit = audit;
    }

    @ServerResponseFilter
    public void answered(ContainerResponseContext reply, RoutingContext context) {
        try {
            audit.get().answered(context, reply.getStatus());
        } catch (Outage outage) {
            reply.getHeaders().remove("Content-Disposition");
            reply.setStatus(503);
            reply.setEntity(
                    new HttpProblem(503, outage.getMessage() + " Try again shortly.").body(),
                    null,
                    MediaType.valueOf(HttpProblem.MEDIA_TYPE));
        }
    }
}
