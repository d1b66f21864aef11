package org.countwise.support.http;

import static java.util.Objects.requireNonNull;

import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.SortedSet;
import org.countwise.support.audit.Actor;
import org.jspecify.annotations.Nullable;

/**
 * Who makes a request, and what they may do.
 *
 * @param name the name that the audit trail records
 * @param studies the studies whose analyses they may see; null for every analysis
 * @param verified true when a token vouches for the name
 */
public record Caller(
        String name, boolean mayWrite, @Nullable SortedSet<String> studies, boolean verified) {
    static final String KEY = "countwise.caller";

    /** A caller with a token. */
    public Caller(String name, boolean mayWrite, @Nullable SortedSet<String> studies) {
        this(name, mayWrite, studies, true);
    }

    /** Returns the caller as the audit trail and the jobs know them. */
    public static Actor actor(RoutingContext request) {
        Caller caller = of(request);
        return new Actor(caller.name, caller.verified, RequestTracing.of(request));
    }

    /** It is empty when the request has no valid token. */
    static Optional<Caller> ifAny(RoutingContext request) {
        return Optional.ofNullable(request.get(KEY));
    }

    public static Caller of(RoutingContext request) {
        return requireNonNull(request.get(KEY), "the request has not been admitted");
    }

    /** True when the caller may see this study's analyses. An analysis without a study is visible only to callers who see every study. */
    public boolean sees(@Nullable String study) {
        return studies == null || (study != null && studies.contains(study));
    }
}
