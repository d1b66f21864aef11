package org.countwise.input.plan;

import java.nio.file.Path;
import java.util.List;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Testing;
import org.jspecify.annotations.Nullable;

/**
 * Several analyses of one trial, and how their hypotheses are tested together.
 *
 * @param sha256 that of the protocol's own file
 */
public record Protocol(
        @Nullable String title,
        List<Part> analyses,
        @Nullable Testing testing,
        String sha256) {
    /**
     * One analysis.
     *
     * @param file the plan's file, beside which its data are looked for
     * @param bytes the plan as it was written or, when the protocol changes it, as JSON
     */
    public record Part(String name, Plan plan, Path file, byte[] bytes) {}
}
