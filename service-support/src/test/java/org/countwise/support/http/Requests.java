package org.countwise.support.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Json;
import org.countwise.support.Rig;

/** Calls an HTTP resource in memory, with no server. */
public final class Requests {
    /** A request from somebody who may see and change every analysis. */
    public static final RoutingContext EVERYBODY = from(new Caller("tester", true, null));

    /** What a client would receive. */
    public record Reply(Response response, byte[] bytes) {
        public int status() {
            return response.getStatus();
        }

        public String header(String name) {
            return response.getHeaderString(name);
        }

        public String text() {
            return new String(bytes, UTF_8);
        }

        public JsonNode json() {
            return Json.read(bytes, JsonNode.class);
        }

        /** The status of a refusal, a space, and its detail. */
        public String refusal() {
            return status() + " " + json().path("detail").asText();
        }
    }

    private Requests() {}

    /** A request that the access filter has admitted. */
    public static RoutingContext from(Caller caller) {
        return new Exchange("GET /").context.put(Caller.KEY, caller);
    }

    /** A request from somebody who sees these studies alone. */
    public static RoutingContext fromMemberOf(String... studies) {
        return from(new Caller("member", true, new TreeSet<>(List.of(studies))));
    }

    /** The policy of a service on loopback, with or without an issuer of tokens. */
    public static AccessPolicy policy(Rig rig, boolean oidc) {
        try {
            return new AccessPolicy(rig.settings(), oidc, "127.0.0.1");
        } catch (UnknownHostException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Calls a route. As on a server, whatever it throws becomes a problem document. */
    public static Reply call(Callable<Response> route) {
        try {
            return read(route.call());
        } catch (Exception e) {
            return read(new JsonReplies().problem(e));
        }
    }

    private static Reply read(Response response) {
        if (response.getEntity() instanceof StreamingOutput stream) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try {
                stream.write(bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return new Reply(response, bytes.toByteArray());
        }
        return new Reply(response, response.getEntity() == null ? new byte[0] : (byte[]) response.getEntity());
    }

    /** A request's body. Apostrophes stand for quotation marks. */
    public static InputStream body(String text) {
        return new ByteArrayInputStream(text.replace('\'', '"').getBytes(UTF_8));
    }

    /** Calls a route while a limit has another value. */
    public static Reply callWithLimit(Limit limit, long value, Callable<Response> route) {
        String property = "countwise.limits." + limit.key();
        System.setProperty(property, Long.toString(value));
        try {
            return call(route);
        } finally {
            System.clearProperty(property);
        }
    }
}
