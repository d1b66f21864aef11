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
    /**
     * A data table, given in one of four ways: as delimited {@code text}, as any supported file in {@code base64}, as {@code columns}, or by the
     * {@code uri} of a file whose digest is {@code sha256}.
     */
    public record Content(
            @Nullable String text,
            byte @Nullable [] base64,
            @Nullable Map<String, List<@Nullable String>> columns,
            @Nullable String uri,
            @Nullable String sha256) {}

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public String part() {
        return "request";
    }
}
