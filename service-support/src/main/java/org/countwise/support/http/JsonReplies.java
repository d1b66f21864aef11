package org.countwise.support.http;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Sha256;
import org.countwise.support.AnalysisIds;
import org.countwise.support.Disk;
import org.countwise.support.Lifecycle;
import org.countwise.support.Outage;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** JSON replies, and a problem document for every error. */
public class JsonReplies {
    private static final Logger LOG = Logger.getLogger(JsonReplies.class);

    static final String DISK_FULL =
            "The server's disk is full, so nothing was stored. Delete analyses that are no longer needed, or have the disk enlarged.";

    public static Response json(int status, Object body) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(Json.bytes(body))
                .build();
    }

    /** Reads a request's body, and refuses it as soon as it exceeds the limit. */
    public static byte[] body(InputStream in, Limit limit) throws IOException {
        byte[] body = in.readNBytes((int) Math.min(Integer.MAX_VALUE - 8, limit.value() + 1));
        limit.check(body.length, "", "The request has");
        return body;
    }

    /** Answers 429 when a queue is full. */
    public static void refuseAt(Limit limit, long waiting) {
        if (waiting >= limit.value()) {
            throw new HttpProblem(429, "The service is at " + limit.phrase() + ". Try again shortly.");
        }
    }

    /** Sends a result file. Its name must be one of our own, which needs no escaping. */
    public static Response file(String name, Sha256.Content content) {
        String type = switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "xpt" -> "application/x-sas-xport";
            case "parquet" -> "application/vnd.apache.parquet";
            case "rtf" -> "application/rtf";
            case "svg" -> "image/svg+xml";
            case "png" -> "image/png";
            case "json" -> MediaType.APPLICATION_JSON;
            case "R" -> "text/plain; charset=utf-8";
            case "html" -> "text/html; charset=utf-8";
            default -> "text/csv; charset=utf-8";
        };
        return Response.ok((StreamingOutput) content::writeTo, type)
                .header(
                        "Content-Disposition",
                        (name.matches(".*\\.(html|json)") ? "inline" : "attachment") + "; filename=\""
                                + name.replace('/', '-') + "\"")
                .build();
    }

    /** Checks an id from a path. An invalid one gives a 404, since no analysis can have it. */
    public static String id(String id) {
        if (!AnalysisIds.valid(id)) {
            throw HttpProblem.notFound(id);
        }
        return id;
    }

    @ServerExceptionMapper
    public Response problem(Throwable error) {
        HttpProblem problem = asProblem(error);
        Response.ResponseBuilder response =
                Response.status(problem.status()).type(HttpProblem.MEDIA_TYPE).entity(problem.body());
        return (problem.status() == 429 || problem.status() == 503 ? response.header("Retry-After", "5") : response)
                .build();
    }

    private static HttpProblem asProblem(Throwable error) {
        if (error instanceof HttpProblem problem) {
            return problem;
        }
        if (error instanceof InputException input) {
            return new HttpProblem(input.tooLarge() ? 413 : 422, String.valueOf(input.getMessage()), input.problems());
        }
        if (Disk.isFull(error)) {
            LOG.error("A request failed, because a disk is full");
            return new HttpProblem(507, DISK_FULL);
        }
        if (error instanceof OutOfMemoryError) {
            return new HttpProblem(
                    503,
                    "The service ran out of memory, perhaps through other work. If it happens again, this request needs a larger heap.");
        }
        if (error instanceof Outage) {
            return new HttpProblem(503, error.getMessage() + " Try again shortly.");
        }
        if (error instanceof WebApplicationException web) {
            int status = web.getResponse().getStatus();
            return new HttpProblem(
                    status,
                    (status == 404
                                    ? "There is no such route."
                                    : "The request does not fit this route's method, media type or form.")
                            + " See /q/openapi.");
        }
        LOG.error("A request failed: " + Lifecycle.describe(error));
        return new HttpProblem(
                500, "The request failed with " + error.getClass().getSimpleName() + ". The service's log says where.");
    }

    /** Parses a query parameter as a whole number from 0 to {@code most}. Returns {@code standard} when it is absent. */
    public static int whole(String name, @Nullable String text, int standard, int most) {
        if (text != null && (!text.matches("\\d{1,9}") || Integer.parseInt(text) > most)) {
            throw new HttpProblem(
                    400, name + " must be a whole number from 0 to " + most + ", not " + Labels.quote(text) + ".");
        }
        return text == null ? standard : Integer.parseInt(text);
    }
}
