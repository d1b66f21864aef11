package org.countwise.shared.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline's request for an analysis.
 *
 * @param plan a plan as a JSON object, or as the text of a YAML one
 * @param submittedBy who the pipeline says asked for it, for the audit trail
 * @param study the study whose members may see the analysis
 */
public record FitRequest(
        String analysisId,
        JsonNode plan,
        Content data,
        @Nullable Content participants,
        @Nullable String submittedBy,
        @Nullable String study)
        implements Event {
    /** A data table, given in one of three ways: as delimited {@code text}, as any supported file in {@code base64}, or as {@code columns}. */
    public record Content(
            @Nullable String text,
            byte @Nullable [] base64,
            @Nullable Map<String, List<@Nullable String>> columns) {}

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public String part() {
        return "request";
    }
}
