package org.countwise.fit.http;

import static java.util.Objects.requireNonNull;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.countwise.fit.jobs.Admission;
import org.countwise.fit.jobs.JobRunner;
import org.countwise.fit.jobs.RequestFiles;
import org.countwise.fit.sources.DataSources;
import org.countwise.fit.store.FitCatalogue;
import org.countwise.fit.store.FitStore;
import org.countwise.fit.store.FitTrail;
import org.countwise.fit.store.Job;
import org.countwise.fit.store.JobQueue;
import org.countwise.fit.store.Revisions;
import org.countwise.input.draft.Draft;
import org.countwise.input.table.Table;
import org.countwise.shared.event.FitRequest;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.Limit;
import org.countwise.support.http.Caller;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.http.JsonReplies;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** The routes that submit, extend and delete analyses, and that describe each fit. */
@Path("/v1/fits")
public class FitResource {
    static final int LARGEST_PAGE = 500;

    private record Accepted(String id, int revision) {}

    private final Admission admission;
    private final FitStore store;
    private final FitCatalogue catalogue;
    private final JobQueue queue;
    private final JobRunner runner;
    private final FitTrail trail;
    private final DataSources sources;

    private final Revisions revisions;
    private final StudyAccess access;

    FitResource(
            Admission admission,
            Revisions revisions,
            StudyAccess access,
            FitStore store,
            FitCatalogue catalogue,
            JobQueue queue,
            JobRunner runner,
            FitTrail trail,
            DataSources sources) {
        this.trail = trail;
        this.sources = sources;
        this.admission = admission;
        this.revisions = revisions;
        this.access = access;
        this.store = store;
        this.catalogue = catalogue;
        this.queue = queue;
        this.runner = runner;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response submit(
            MultipartFormDataInput input,
            @HeaderParam("Idempotency-Key") @Nullable String key,
            @Context RoutingContext context)
            throws IOException {
        MultipartForm form = MultipartForm.of(input, "plan", "data", "participants", "study");
        Admission.Upload upload = form.upload();
        return accepted(
                access.submit(context, key, form.word("study"), FitStore.hash(upload.digests()), request -> {
                    JsonReplies.refuseAt(Limit.QUEUED_FITS, queue.waiting(Job.Kind.FIT));
                    return admission.submit(request, upload);
                }),
                1);
    }

    /** Takes a request in the form that it has on Kafka, where the data may be named by reference. */
    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Response submitJson(
            InputStream body, @HeaderParam("Idempotency-Key") @Nullable String key, @Context RoutingContext context)
            throws IOException {
        FitRequest asked = JsonRequest.read(body);
        RequestFiles files = new RequestFiles(asked);
        return accepted(
                access.submit(context, key, asked.study(), FitStore.hash(files.digests()), request -> {
                    JsonReplies.refuseAt(Limit.QUEUED_FITS, queue.waiting(Job.Kind.FIT));
                    return files.use(sources, request.study(), upload -> admission.submit(request, upload));
                }),
                1);
    }

    private static Response accepted(String id, int revision) {
        return Response.fromResponse(JsonReplies.json(202, new Accepted(id, revision)))
                .header("Location", "/v1/results/" + id)
                .build();
    }

    /** Drafts a plan from the data, for the web page's form. Nothing is stored. */
    @POST
    @Path("drafts")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response draft(MultipartFormDataInput input, @QueryParam("sheet") @Nullable String sheet) {
        MultipartForm form = MultipartForm.of(input, "data", "participants");
        Table.Options options = new Table.Options(sheet == null || sheet.isEmpty() ? null : sheet, "data.sheet", null);
        return JsonReplies.json(
                200, admission.reading(() -> Draft.of(form.required("data"), form.optional("participants"), options)));
    }

    @GET
    public Response list(
            @QueryParam("offset") @Nullable String offset,
            @QueryParam("limit") @Nullable String limit,
            @Context RoutingContext context) {
        return JsonReplies.json(
                200,
                catalogue.list(
                        JsonReplies.whole("offset", offset, 0, Integer.MAX_VALUE),
                        JsonReplies.whole("limit", limit, 50, LARGEST_PAGE),
                        Caller.of(context).studies()));
    }

    @GET
    @Path("{id}")
    public Response get(@PathParam("id") String id, @Context RoutingContext context) {
        return JsonReplies.json(
                200, catalogue.detail(access.visible(id, context)).orElseThrow(() -> HttpProblem.notFound(id)));
    }

    @GET
    @Path("{id}/audit")
    public Response audit(@PathParam("id") String id, @Context RoutingContext context) {
        return JsonReplies.json(200, trail.of(access.visible(id, context)).orElseThrow(() -> HttpProblem.notFound(id)));
    }

    @POST
    @Path("{id}/rules")
    public Response extend(@PathParam("id") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        return accepted(
                id,
                admission.extend(
                        access.visible(id, context), Caller.actor(context), JsonReplies.body(body, Limit.PLAN_BYTES)));
    }

    @POST
    @Path("{id}/forecast")
    public Response forecast(@PathParam("id") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        return JsonReplies.json(
                200, admission.forecast(access.visible(id, context), JsonReplies.body(body, Limit.PLAN_BYTES)));
    }

    @POST
    @Path("{id}/stop")
    public Response stop(@PathParam("id") String id, @Context RoutingContext context) {
        return accepted(id, revisions.stop(access.visible(id, context), Caller.actor(context)));
    }

    @DELETE
    @Path("{id}/rules/{name}")
    public Response remove(
            @PathParam("id") String id, @PathParam("name") String name, @Context RoutingContext context) {
        return accepted(id, admission.remove(access.visible(id, context), Caller.actor(context), name));
    }

    @POST
    @Path("{id}/repeat")
    public Response repeat(@PathParam("id") String id, @Context RoutingContext context) {
        int revision = revisions.repeat(access.visible(id, context), Caller.actor(context));
        runner.wake();
        return accepted(id, revision);
    }

    @PUT
    @Path("{id}/study/{name}")
    public Response assign(
            @PathParam("id") String id, @PathParam("name") String name, @Context RoutingContext context) {
        Caller caller = Caller.of(context);
        store.assign(access.visible(id, context), Caller.actor(context), requireNonNull(access.study(name, caller)));
        runner.wake();
        return accepted(
                id,
                catalogue
                        .detail(id)
                        .orElseThrow(() -> HttpProblem.notFound(id))
                        .entry()
                        .revision());
    }

    @DELETE
    @Path("{id}")
    public Response delete(@PathParam("id") String id, @Context RoutingContext context) {
        if (!store.delete(access.visible(id, context), false, Caller.actor(context))) {
            throw HttpProblem.notFound(id);
        }
        runner.wake();
        return JsonReplies.json(202, Map.of("id", id, "state", Status.State.DELETED));
    }
}
