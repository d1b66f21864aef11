package org.countwise.support;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The valid form of an analysis's id or a study's name. Such an id is safe in a URL, a key, a log line and a file name. */
public final class AnalysisIds {
    public static final String FORM =
            "1 to 64 letters, digits, dots, underscores and hyphens, starting with a letter or a digit";

    private static final Pattern VALID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    private AnalysisIds() {}

    public static boolean valid(@Nullable String id) {
        return id != null && VALID.matcher(id).matches();
    }
}
