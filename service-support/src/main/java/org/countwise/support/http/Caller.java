package org.countwise.support.http;

import static java.util.Objects.requireNonNull;

import io.vertx.ext.web.RoutingContext;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Who makes a request, and what they may do.
 *
 * @param name the name that the audit trail records
 * @param studies the studies whose analyses they may see; null for every analysis
 */
public record Caller(
        String name, boolean mayWrite, @Nullable SortedSet<String> studies) {
    static final String KEY = "countwise.caller";

    public static Caller of(RoutingContext request) {
        return requireNonNull(request.get(KEY), "the request has not been admitted");
    }

    /** True when the caller may see this study's analyses. An analysis without a study is visible only to callers who see every study. */
    public boolean sees(@Nullable String study) {
        return studies == null || (study != null && studies.contains(study));
    }
}
