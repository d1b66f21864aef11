package org.countwise.fit.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.countwise.shared.event.FitRequest;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Json;
import org.countwise.support.bus.JsonFaults;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.http.JsonReplies;

/** Reads a fit request from the body of an HTTP request. */
final class JsonRequest {
    private JsonRequest() {}

    static FitRequest read(InputStream body) throws IOException {
        byte[] json = JsonReplies.body(body, Limit.MESSAGE_BYTES);
        FitRequest request;
        try {
            request = Objects.requireNonNull(Json.read(json, FitRequest.class));
        } catch (RuntimeException unreadable) {
            throw new HttpProblem(
                    400, String.valueOf(JsonFaults.refusal(unreadable).getMessage()));
        }
        if (request.analysisId() != null || request.submittedBy() != null) {
            throw new HttpProblem(
                    400,
                    "Over HTTP the service chooses the id, and the token names the sender. Leave out analysisId and submittedBy.");
        }
        return request;
    }
}
