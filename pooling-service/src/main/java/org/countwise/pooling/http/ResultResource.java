package org.countwise.pooling.http;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.countwise.input.table.PostedAnalysis;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.results.Results;
import org.countwise.pooling.bus.PendingResultPublisher;
import org.countwise.pooling.store.ResultCatalogue;
import org.countwise.pooling.store.ResultStore;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Sha256;
import org.countwise.support.http.Caller;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.http.JsonReplies;
import org.jspecify.annotations.Nullable;

/** The routes that report an analysis's state, serve its files and accept the user's own analyses. */
@Path("/v1/results/{id}")
public class ResultResource {
    private static final int LONGEST_WAIT_SECONDS = 20;

    private final ResultCatalogue catalogue;
    private final ResultStore store;

    private final PendingResultPublisher announcer;

    ResultResource(ResultCatalogue catalogue, ResultStore store, PendingResultPublisher announcer) {
        this.announcer = announcer;
        this.catalogue = catalogue;
        this.store = store;
    }

    @GET
    public Response get(
            @PathParam("id") String id,
            @QueryParam("revision") @Nullable String revision,
            @QueryParam("wait") @Nullable String wait,
            @Context RoutingContext context) {
        catalogue.await(
                JsonReplies.id(id),
                JsonReplies.whole("revision", revision, 1, Integer.MAX_VALUE),
                Duration.ofSeconds(JsonReplies.whole("wait", wait, 0, LONGEST_WAIT_SECONDS)),
                Caller.of(context));
        return JsonReplies.json(200, ResultView.of(id, snapshot(id, context)));
    }

    @GET
    @Path("figures")
    public Response figures(@PathParam("id") String id, @Context RoutingContext context) {
        return JsonReplies.json(200, ResultView.Figures.of(snapshot(id, context)));
    }

    private ResultCatalogue.Snapshot snapshot(String id, RoutingContext context) {
        return catalogue.snapshot(JsonReplies.id(id), Caller.of(context));
    }

    private Results results(String id, RoutingContext context) {
        ResultCatalogue.Snapshot snapshot = snapshot(id, context);
        if (snapshot.results() == null) {
            throw new HttpProblem(
                    404, "The analysis is " + snapshot.status().state().label().key() + ", and has no files.");
        }
        return snapshot.results();
    }

    @GET
    @Path("files.zip")
    public Response archive(@PathParam("id") String id, @Context RoutingContext context) {
        Results results = results(id, context);
        // An id has only safe characters, so it needs no escaping in the header.
        return Response.ok((StreamingOutput) out -> ResultFiles.zip(results, out), "application/zip")
                .header("Content-Disposition", "attachment; filename=\"" + id + ".zip\"")
                .build();
    }

    @GET
    @Path("files/{name: .+}")
    public Response file(@PathParam("id") String id, @PathParam("name") String name, @Context RoutingContext context) {
        Results results = results(id, context);
        Map<String, Sha256.Content> files = ResultFiles.of(results);
        if (name.equals(ResultFiles.MANIFEST)) {
            Map<String, String> digests = new HashMap<>();
            files.forEach((file, content) -> digests.put(file, Sha256.of(content, OutputStream.nullOutputStream())));
            return Response.ok(ResultFiles.manifest(results, digests, Map.of()), MediaType.APPLICATION_JSON)
                    .build();
        }
        Sha256.Content content = files.get(name);
        if (content == null) {
            throw new HttpProblem(
                    404,
                    "There is no file " + Labels.quote(name) + ". Files hold finished rules only; so far there are "
                            + Labels.list(files.keySet()) + ".");
        }
        return JsonReplies.file(name, content);
    }

    @POST
    @Path("analyses")
    public Response analyses(@PathParam("id") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        snapshot(id, context);
        byte[] csv = JsonReplies.body(body, Limit.TEXT_BYTES);
        store.addExternal(
                JsonReplies.id(id),
                PostedAnalysis.read("The request", () -> new ByteArrayInputStream(csv)),
                Caller.actor(context),
                Sha256.of(csv));
        announcer.soon(id, Caller.actor(context).trace());
        return get(id, null, null, context);
    }
}
