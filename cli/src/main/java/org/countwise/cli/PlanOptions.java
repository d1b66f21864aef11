package org.countwise.cli;

import org.countwise.input.Overrides;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that fit a plan. */
final class PlanOptions {
    @Mixin
    final DataOptions data = new DataOptions();

    @Option(names = "--seed", paramLabel = "N", description = "Use this seed instead of the plan's.")
    @Nullable
    Long seed;

    @Option(names = "--imputations", paramLabel = "M", description = "Use this many imputations instead of the plan's.")
    @Nullable
    Integer imputations;

    @Option(names = "--threads", paramLabel = "N", description = Subcommand.THREADS)
    @Nullable
    Integer threads;

    Overrides overrides() {
        return data.overrides(seed, imputations);
    }
}
