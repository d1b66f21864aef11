package org.countwise.output.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Testing;
import org.jspecify.annotations.Nullable;

/**
 * What a protocol's analyses have found. It is made from their manifests, and so is the same wherever they ran.
 *
 * @param analyses in the protocol's order
 */
public record ProtocolResults(
        @Nullable String title, @Nullable Testing testing, List<Part> analyses) {

    /**
     * One analysis.
     *
     * @param findings empty when it failed as a whole
     * @param failure why it has no results, or why one of its rules has none
     * @param written true when it has a folder of results
     */
    public record Part(
            String name,
            Plan plan,
            List<Finding> findings,
            List<String> conclusion,
            int warnings,
            @Nullable String failure,
            boolean written) {
        public static Part failed(String name, Plan plan, String cause) {
            return new Part(name, plan, List.of(), List.of(), 0, cause, false);
        }
    }

    public Optional<TestedHypotheses> tested() {
        Map<String, TestedHypotheses.Source> sources = new LinkedHashMap<>();
        analyses.forEach(part -> sources.put(part.name, new TestedHypotheses.Source(part.plan, part.findings)));
        return Optional.ofNullable(testing).map(procedure -> TestedHypotheses.of(procedure, sources));
    }
}
