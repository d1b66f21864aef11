package org.countwise.fit.http;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import org.countwise.fit.store.FitTrail;
import org.countwise.shared.text.Labels;
import org.countwise.support.http.Caller;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.http.JsonReplies;
import org.jspecify.annotations.Nullable;

/** The route to one day of the whole audit trail, which also holds the requests that were about no stored analysis. */
@Path("/v1/audit")
public class AuditResource {
    private final FitTrail trail;

    AuditResource(FitTrail trail) {
        this.trail = trail;
    }

    @GET
    public Response day(@QueryParam("day") @Nullable String day, @Context RoutingContext context) {
        if (Caller.of(context).studies() != null) {
            throw new HttpProblem(403, "This holds every study's audit trail, so it needs the role for all studies.");
        }
        if (day != null && !day.matches("2\\d{3}-\\d\\d-\\d\\d")) {
            throw notADay(day);
        }
        try {
            return JsonReplies.json(200, trail.of(day == null ? LocalDate.now(ZoneOffset.UTC) : LocalDate.parse(day)));
        } catch (DateTimeParseException e) {
            throw notADay(String.valueOf(day));
        }
    }

    private static HttpProblem notADay(String day) {
        return new HttpProblem(400, "day must be a date such as 2026-03-31, not " + Labels.quote(day) + ".");
    }
}
