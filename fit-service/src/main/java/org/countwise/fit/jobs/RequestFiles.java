package org.countwise.fit.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.countwise.fit.sources.DataSources;
import org.countwise.input.table.DataFile;
import org.countwise.shared.event.FitRequest;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;
import org.jspecify.annotations.Nullable;

/** The plan and the data of a request in JSON, whose data are either in it or named by reference. */
public final class RequestFiles {
    private final byte[] plan;

    /** The contents by their field, which is {@code data} or {@code participants}. */
    private final Map<String, FitRequest.Content> contents = new LinkedHashMap<>();

    /** Checks the request's form, and reads no data. */
    public RequestFiles(FitRequest request) {
        JsonNode given = request.plan();
        if (given == null || given.isNull() || request.data() == null) {
            throw refusal("A fit request needs a plan and data.");
        }
        plan = given.isTextual() ? given.asText().getBytes(UTF_8) : Json.bytes(given);
        contents.put("data", request.data());
        Stream.ofNullable(request.participants()).forEach(content -> contents.put("participants", content));
        contents.forEach(RequestFiles::check);
    }

    private static InputException refusal(String message) {
        return new InputException("", message).asShareable();
    }

    private static void check(String name, FitRequest.Content content) {
        if (Stream.of(content.text(), content.base64(), content.columns(), content.uri())
                        .filter(Objects::nonNull)
                        .count()
                != 1) {
            throw refusal("The request's " + name + " takes exactly one of text, base64, columns and uri.");
        }
        if (content.uri() != null && !Objects.toString(content.sha256(), "").matches("\\p{XDigit}{64}")) {
            throw refusal(
                    "The request's " + name + " has a uri, so it needs the file's sha256, as 64 hexadecimal digits.");
        }
        if (content.columns() != null
                && (content.columns().containsValue(null)
                        || content.columns().values().stream()
                                        .map(List::size)
                                        .distinct()
                                        .count()
                                != 1)) {
            throw refusal("The columns of the request's " + name + " must be lists of one length.");
        }
    }

    /** The SHA-256 of each input. A reference states its own, so a repeated request is known even when its file has gone. */
    public Map<String, String> digests() {
        Map<String, String> digests = new LinkedHashMap<>(Map.of("plan", Sha256.of(plan)));
        contents.forEach((name, content) -> digests.put(
                name,
                content.uri() == null
                        ? inline(name, content).sha256()
                        : Objects.requireNonNull(content.sha256()).toLowerCase(Locale.ROOT)));
        return digests;
    }

    /** Fetches what is named by reference, for the time that some work takes. */
    public <T> T use(DataSources sources, @Nullable String study, Function<Admission.Upload, T> work) {
        List<Path> fetched = new ArrayList<>();
        try {
            Map<String, DataFile> files = new HashMap<>();
            contents.forEach((name, content) -> {
                String uri = content.uri();
                if (uri == null) {
                    files.put(name, inline(name, content));
                } else {
                    fetched.add(sources.fetch(name, uri, Objects.requireNonNull(content.sha256()), study));
                    files.put(name, DataFile.of(name, fetched.get(fetched.size() - 1)));
                }
            });
            return work.apply(
                    new Admission.Upload(plan, Objects.requireNonNull(files.get("data")), files.get("participants")));
        } finally {
            fetched.forEach(file -> file.toFile().delete());
        }
    }

    private static DataFile inline(String name, FitRequest.Content content) {
        if (content.columns() != null) {
            return DataFile.of(name, asCsv(content.columns()));
        }
        return DataFile.of(
                name,
                content.text() != null ? content.text().getBytes(UTF_8) : Objects.requireNonNull(content.base64()));
    }

    private static byte[] asCsv(Map<String, List<@Nullable String>> columns) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvOutput csv = new CsvOutput(bytes, List.copyOf(columns.keySet()))) {
            for (int row = 0; row < columns.values().iterator().next().size(); row++) {
                for (List<@Nullable String> values : columns.values()) {
                    csv.label(Objects.requireNonNullElse(values.get(row), ""));
                }
                csv.end();
            }
        }
        return bytes.toByteArray();
    }
}
