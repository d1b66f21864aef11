package org.countwise.support.http;

import static java.util.Objects.requireNonNull;

import io.vertx.ext.web.RoutingContext;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Who makes a request, and what they may do.
 *
 * @param name for the audit trail
 * @param studies those whose analyses they may see; null for every analysis
 */
public record Caller(
        String name, boolean mayWrite, @Nullable SortedSet<String> studies) {
    static final String KEY = "countwise.caller";

    public static Caller of(RoutingContext request) {
        return requireNonNull(request.get(KEY), "the request has not been admitted");
    }

    /** An analysis of no study is only for those who see every one. */
    public boolean sees(@Nullable String study) {
        return studies == null || (study != null && studies.contains(study));
    }
}
