package org.countwise.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a finished run has to tell the user, beside its files.
 *
 * @param failure why a rule has no results, when the others have theirs
 * @param external true when the datasets are waiting for the user's own analyses
 */
public record RunOutcome(
        String table,
        List<String> tipping,
        List<String> warnings,
        @Nullable String failure,
        boolean external) {}
