package org.countwise.cli.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a caller puts in place of the plan's own values; null leaves one as it is. */
public record Overrides(
        @Nullable Path data, @Nullable Long seed, @Nullable Integer imputations) {}
