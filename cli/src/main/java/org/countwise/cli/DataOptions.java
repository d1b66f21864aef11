package org.countwise.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.input.Overrides;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that read a plan's data. */
final class DataOptions {
    @Option(names = "--data", paramLabel = "FILE", description = "Use this data file instead of the plan's.")
    @Nullable
    Path data;

    @Option(
            names = "--participants",
            paramLabel = "FILE",
            description = "Use this participant file instead of the plan's.")
    @Nullable
    Path participants;

    @Option(
            names = "--factor",
            arity = "2",
            paramLabel = "COLUMN LEVEL",
            hideParamSyntax = true,
            description =
                    "A covariate in this column has categories, with this reference, unless the plan says otherwise.")
    List<String> factors = new ArrayList<>();

    Overrides overrides(@Nullable Long seed, @Nullable Integer imputations) {
        Map<String, String> levels = new LinkedHashMap<>();
        for (int k = 0; k < factors.size(); k += 2) {
            levels.put(factors.get(k), factors.get(k + 1));
        }
        return new Overrides(data, participants, levels, seed, imputations);
    }
}
