package org.countwise.fit.http;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.UUID;
import org.countwise.fit.jobs.Admission;
import org.countwise.fit.jobs.JobRunner;
import org.countwise.fit.store.FitCatalogue;
import org.countwise.fit.store.FitStore;
import org.countwise.fit.store.Job;
import org.countwise.fit.store.JobQueue;
import org.countwise.fit.store.Revisions;
import org.countwise.input.draft.Draft;
import org.countwise.input.table.Table;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Sha256;
import org.countwise.support.AnalysisIds;
import org.countwise.support.http.AccessPolicy;
import org.countwise.support.http.Caller;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.http.JsonReplies;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** The routes that submit, extend and delete analyses, and that describe each fit. */
@Path("/v1/fits")
public class FitResource {
    private static final int LARGEST_PAGE = 500;

    private record Accepted(String id, int revision) {}

    private final Admission admission;
    private final FitStore store;
    private final FitCatalogue catalogue;
    private final JobQueue queue;
    private final JobRunner runner;

    private final Revisions revisions;
    private final AccessPolicy access;

    FitResource(
            Admission admission,
            Revisions revisions,
            AccessPolicy access,
            FitStore store,
            FitCatalogue catalogue,
            JobQueue queue,
            JobRunner runner) {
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
        Caller caller = Caller.of(context);
        FitStore.Request request = new FitStore.Request(
                UUID.randomUUID().toString(),
                caller.name(),
                FitStore.hash(upload.digests()),
                key == null || key.isBlank() ? null : Sha256.of((caller.name() + "\n" + key).getBytes(UTF_8)),
                study(form.word("study"), caller));
        Optional<FitStore.Earlier> earlier = store.earlier(request);
        if (earlier.isEmpty()) {
            if (queue.waiting(Job.Kind.FIT) >= Limit.QUEUED_FITS.value()) {
                throw new HttpProblem(429, "The service is at " + Limit.QUEUED_FITS.phrase() + ". Try again shortly.");
            }
            earlier = admission.submit(request, upload);
        }
        if (earlier.isPresent()
                && !(request.hash().equals(earlier.get().hash())
                        && Objects.equals(request.study(), earlier.get().study()))) {
            throw new HttpProblem(
                    409, "This Idempotency-Key was used for a request with another plan, other data or another study.");
        }
        return accepted(earlier.map(FitStore.Earlier::id).orElse(request.id()), 1);
    }

    /** Returns the study that a request belongs to, after checking access. A caller who has only one study need not name it. */
    private @Nullable String study(@Nullable String named, Caller caller) {
        SortedSet<String> own = caller.studies();
        if (named == null && own != null && own.size() == 1) {
            return own.first();
        }
        if (named == null ? access.separatesStudies() : !AnalysisIds.valid(named)) {
            throw new InputException(
                    "study",
                    "The request must name its study, as " + AnalysisIds.FORM + "."
                            + (own == null ? "" : " Yours are " + Labels.list(own) + "."));
        }
        if (!caller.sees(named)) {
            throw new HttpProblem(
                    403, "The token does not grant the study " + Labels.quote(String.valueOf(named)) + ".");
        }
        return named;
    }

    /** Checks that the caller may see the analysis with this id. One of another study gives a 404, as if it did not exist. */
    private String visible(String id, RoutingContext context) {
        Caller caller = Caller.of(context);
        if (caller.studies() != null
                && !caller.sees(store.study(JsonReplies.id(id)).orElse(null))) {
            throw HttpProblem.notFound(id);
        }
        return JsonReplies.id(id);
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
                200, catalogue.detail(visible(id, context)).orElseThrow(() -> HttpProblem.notFound(id)));
    }

    @GET
    @Path("{id}/audit")
    public Response audit(@PathParam("id") String id, @Context RoutingContext context) {
        List<FitCatalogue.Action> actions = catalogue.audit(visible(id, context));
        if (actions.isEmpty()) {
            throw HttpProblem.notFound(id);
        }
        return JsonReplies.json(200, Map.of("audit", actions));
    }

    @POST
    @Path("{id}/rules")
    public Response extend(@PathParam("id") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        return accepted(
                id,
                admission.extend(
                        visible(id, context), Caller.of(context).name(), JsonReplies.body(body, Limit.PLAN_BYTES)));
    }

    @POST
    @Path("{id}/forecast")
    public Response forecast(@PathParam("id") String id, InputStream body, @Context RoutingContext context)
            throws IOException {
        return JsonReplies.json(
                200, admission.forecast(visible(id, context), JsonReplies.body(body, Limit.PLAN_BYTES)));
    }

    @POST
    @Path("{id}/stop")
    public Response stop(@PathParam("id") String id, @Context RoutingContext context) {
        return accepted(
                id, revisions.stop(visible(id, context), Caller.of(context).name()));
    }

    @DELETE
    @Path("{id}/rules/{name}")
    public Response remove(
            @PathParam("id") String id, @PathParam("name") String name, @Context RoutingContext context) {
        return accepted(
                id, admission.remove(visible(id, context), Caller.of(context).name(), name));
    }

    @POST
    @Path("{id}/repeat")
    public Response repeat(@PathParam("id") String id, @Context RoutingContext context) {
        int revision = revisions.repeat(visible(id, context), Caller.of(context).name());
        runner.wake();
        return accepted(id, revision);
    }

    @PUT
    @Path("{id}/study/{name}")
    public Response assign(
            @PathParam("id") String id, @PathParam("name") String name, @Context RoutingContext context) {
        Caller caller = Caller.of(context);
        store.assign(visible(id, context), caller.name(), requireNonNull(study(name, caller)));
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
        if (!store.delete(visible(id, context), Caller.of(context).name(), "deleted")) {
            throw HttpProblem.notFound(id);
        }
        runner.wake();
        return JsonReplies.json(202, Map.of("id", id, "state", Status.State.DELETED));
    }
}
