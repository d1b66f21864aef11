package org.countwise.fit.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.countwise.engine.study.EarlierFit;
import org.countwise.engine.study.StudyFiles;
import org.countwise.engine.study.StudyRequest;
import org.countwise.fit.jobs.JobRunner;
import org.countwise.fit.jobs.SimulationWork;
import org.countwise.fit.store.FitStore;
import org.countwise.fit.store.SimulationStore;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Sha256;
import org.countwise.support.http.Caller;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.http.JsonReplies;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** The routes that submit, follow and delete simulation studies, and that serve their files. */
@Path("/v1/simulations")
public class SimulationResource {

    /** {@code table} and {@code sentences} are what the command prints. They and the files come when the study is done. */
    private record View(
            @JsonUnwrapped SimulationStore.Entry entry,
            Status.@Nullable Reason reason,
            @Nullable String table,
            List<String> sentences,
            List<String> files) {}

    private final SimulationWork work;
    private final SimulationStore simulations;
    private final FitStore store;
    private final StudyAccess access;
    private final JobRunner runner;

    SimulationResource(
            SimulationWork work, SimulationStore simulations, FitStore store, StudyAccess access, JobRunner runner) {
        this.work = work;
        this.simulations = simulations;
        this.store = store;
        this.access = access;
        this.runner = runner;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response submit(
            MultipartFormDataInput input,
            @HeaderParam("Idempotency-Key") @Nullable String key,
            @Context RoutingContext context)
            throws IOException {
        MultipartForm form = MultipartForm.of(input, "plan", "manifest", "draws", "study", "replicates", "seed");
        boolean earlier = form.optional("manifest") != null || form.optional("draws") != null;
        StudyRequest asked = new StudyRequest(
                "the study",
                form.text("plan"),
                form.number("replicates", Integer::valueOf),
                form.number("seed", Long::valueOf),
                earlier ? EarlierFit.of(form.required("manifest"), form.required("draws")) : null);
        String id = access.submit(context, key, form.word("study"), Sha256.of(Json.bytes(asked)), request -> {
            JsonReplies.refuseAt(Limit.QUEUED_SIMULATIONS, simulations.unfinished());
            return work.submit(request, asked);
        });
        runner.wake();
        return Response.fromResponse(JsonReplies.json(202, Map.of("id", id)))
                .header("Location", "/v1/simulations/" + id)
                .build();
    }

    @GET
    public Response list(
            @QueryParam("offset") @Nullable String offset,
            @QueryParam("limit") @Nullable String limit,
            @Context RoutingContext context) {
        return JsonReplies.json(
                200,
                simulations.list(
                        JsonReplies.whole("offset", offset, 0, Integer.MAX_VALUE),
                        JsonReplies.whole("limit", limit, 50, FitResource.LARGEST_PAGE),
                        Caller.of(context).studies()));
    }

    private SimulationStore.Entry entry(String id, RoutingContext context) {
        return simulations.entry(access.visible(id, context)).orElseThrow(() -> HttpProblem.notFound(id));
    }

    @GET
    @Path("{id}")
    public Response get(@PathParam("id") String id, @Context RoutingContext context) {
        SimulationStore.Entry entry = entry(id, context);
        Optional<StudyFiles> done = simulations.files(id);
        return JsonReplies.json(
                200,
                new View(
                        entry,
                        simulations.whyFailed(id).orElse(null),
                        done.map(StudyFiles::table).orElse(null),
                        done.map(StudyFiles::sentences).orElse(List.of()),
                        done.map(found -> List.copyOf(found.files().keySet())).orElse(List.of())));
    }

    @GET
    @Path("{id}/files/{name}")
    public Response file(@PathParam("id") String id, @PathParam("name") String name, @Context RoutingContext context) {
        String state = entry(id, context).state();
        Map<String, byte[]> files = simulations
                .files(id)
                .orElseThrow(() -> new HttpProblem(404, "The study is " + state + ", and has no files."))
                .files();
        byte[] bytes = files.get(name);
        if (bytes == null) {
            throw new HttpProblem(
                    404, "There is no file " + Labels.quote(name) + ". There are " + Labels.list(files.keySet()) + ".");
        }
        return JsonReplies.file(name, out -> out.write(bytes));
    }

    @DELETE
    @Path("{id}")
    public Response delete(@PathParam("id") String id, @Context RoutingContext context) {
        if (!store.delete(access.visible(id, context), true, Caller.actor(context))) {
            throw HttpProblem.notFound(id);
        }
        return JsonReplies.json(202, Map.of("id", id, "state", Status.State.DELETED));
    }
}
