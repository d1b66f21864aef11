package org.countwise.support.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.NewCookie;
import jakarta.ws.rs.core.Response;

/** The routes that describe the caller, sign in and sign out. Quarkus does the signing in before a request reaches {@code /login}. */
@Path("/")
public class SessionResource {
    private record Session(@JsonUnwrapped Caller caller, boolean needsStudy, boolean signsIn) {}

    private final AccessPolicy access;

    SessionResource(AccessPolicy access) {
        this.access = access;
    }

    @GET
    @Path("v1/session")
    public Response session(@Context RoutingContext request) {
        return JsonReplies.json(200, new Session(Caller.of(request), access.separatesStudies(), access.signsIn));
    }

    @GET
    @Path("login")
    public Response login() {
        return Response.status(303).header("Location", "/").build();
    }

    @POST
    @Path("logout")
    public Response logout(@Context RoutingContext request) {
        Response.ResponseBuilder reply = Response.noContent();
        request.request().cookies().stream()
                .filter(cookie -> cookie.getName().startsWith(AccessFilter.SESSION_COOKIE))
                .forEach(cookie -> reply.cookie(new NewCookie.Builder(cookie.getName())
                        .value("")
                        .path("/")
                        .maxAge(0)
                        .build()));
        return reply.build();
    }
}
