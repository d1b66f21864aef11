package org.countwise.fit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.UUID;
import java.util.function.Function;
import org.countwise.fit.store.FitStore;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Sha256;
import org.countwise.support.AnalysisIds;
import org.countwise.support.http.AccessPolicy;
import org.countwise.support.http.Caller;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.http.JsonReplies;
import org.jspecify.annotations.Nullable;

/** Decides which study a request belongs to, and who may see what is stored. */
@Singleton
public class StudyAccess {
    private final AccessPolicy access;
    private final FitStore store;

    StudyAccess(AccessPolicy access, FitStore store) {
        this.access = access;
        this.store = store;
    }

    /** Returns the study that a request belongs to, after checking access. A caller who has only one study need not name it. */
    @Nullable
    String study(@Nullable String named, Caller caller) {
        SortedSet<String> own = caller.studies();
        if (named == null && own != null && own.size() == 1) {
            return own.first();
        }
        if (named == null ? access.separatesStudies() || own != null : !AnalysisIds.valid(named)) {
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
    String visible(String id, RoutingContext context) {
        Caller caller = Caller.of(context);
        if (caller.studies() != null
                && !caller.sees(store.study(JsonReplies.id(id)).orElse(null))) {
            throw HttpProblem.notFound(id);
        }
        return JsonReplies.id(id);
    }

    /**
     * Stores new work once for each Idempotency-Key, and returns its id.
     *
     * @param hash a digest of the request's content
     * @param admit stores the request, or returns the earlier one that has its key
     */
    String submit(
            RoutingContext context,
            @Nullable String key,
            @Nullable String study,
            String hash,
            Function<FitStore.Request, Optional<FitStore.Earlier>> admit) {
        Caller caller = Caller.of(context);
        FitStore.Request request = new FitStore.Request(
                UUID.randomUUID().toString(),
                Caller.actor(context),
                hash,
                key == null || key.isBlank() ? null : Sha256.of((caller.name() + "\n" + key).getBytes(UTF_8)),
                study(study, caller));
        Optional<FitStore.Earlier> earlier = store.earlier(request).or(() -> admit.apply(request));
        if (earlier.isPresent()
                && !(hash.equals(earlier.get().hash())
                        && Objects.equals(request.study(), earlier.get().study()))) {
            throw new HttpProblem(
                    409, "This Idempotency-Key was used for a request with another plan, other data or another study.");
        }
        return earlier.map(FitStore.Earlier::id).orElse(request.id());
    }
}
