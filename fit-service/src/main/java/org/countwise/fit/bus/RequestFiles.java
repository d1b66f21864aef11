package org.countwise.fit.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.fit.jobs.Admission;
import org.countwise.input.table.DataFile;
import org.countwise.shared.event.FitRequest;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.jspecify.annotations.Nullable;

/** Extracts the plan and the data files from a request that arrived through Kafka. */
final class RequestFiles {
    private RequestFiles() {}

    static Admission.Upload of(FitRequest request) {
        JsonNode plan = request.plan();
        if (plan == null || plan.isNull() || request.data() == null) {
            throw new InputException("", "A fit request needs a plan and data.");
        }
        return new Admission.Upload(
                plan.isTextual() ? plan.asText().getBytes(UTF_8) : Json.bytes(plan),
                file("data", request.data()),
                request.participants() == null ? null : file("participants", request.participants()));
    }

    private static DataFile file(String name, FitRequest.Content content) {
        if (Stream.of(content.text(), content.base64(), content.columns())
                        .filter(Objects::nonNull)
                        .count()
                != 1) {
            throw new InputException("", "The request's " + name + " takes exactly one of text, base64 and columns.");
        }
        if (content.columns() != null) {
            return DataFile.of(name, asCsv(name, content.columns()));
        }
        return DataFile.of(
                name, content.text() != null ? content.text().getBytes(UTF_8) : requireNonNull(content.base64()));
    }

    private static byte[] asCsv(String name, Map<String, List<@Nullable String>> columns) {
        Set<Integer> lengths = columns.values().stream()
                .map(values -> values == null ? -1 : values.size())
                .collect(Collectors.toSet());
        if (lengths.size() != 1 || lengths.contains(-1)) {
            throw new InputException("", "The columns of the request's " + name + " must be lists of one length.");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvOutput csv = new CsvOutput(bytes, List.copyOf(columns.keySet()))) {
            for (int row = 0; row < lengths.iterator().next(); row++) {
                for (List<@Nullable String> values : columns.values()) {
                    csv.label(requireNonNullElse(values.get(row), ""));
                }
                csv.end();
            }
        }
        return bytes.toByteArray();
    }
}
