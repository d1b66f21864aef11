package org.countwise.shared.compat;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.DrawBatch;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.fit.FitOutline;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.text.Json;

/** Reads a record from a topic or a database as today's record, whichever release wrote it. */
public final class StoredJson {
    /** A type's frozen record, and the field that every later record has. Release 1.1.0's records need no upcasting. */
    private record Older(Class<? extends FirstRelease.Frozen> frozen, String laterField) {}

    private static final Map<Class<?>, Older> OLDER = Map.of(
            Submission.class, new Older(FirstRelease.SubmissionV1.class, "release"),
            FitOutline.class, new Older(FirstRelease.FitOutlineV1.class, "release"),
            FitSummary.class, new Older(FirstRelease.FitSummaryV1.class, "release"),
            DrawBatch.class, new Older(FirstRelease.DrawBatchV1.class, "questions"),
            CompletedDataset.class, new Older(FirstRelease.CompletedDatasetV1.class, "questions"),
            AnalysisResult.class, new Older(FirstRelease.AnalysisResultV1.class, "analysedBy"),
            RubinSummary.class, new Older(FirstRelease.RubinSummaryV1.class, "computedBy"));

    private StoredJson() {}

    public static <T> T read(byte[] json, Class<T> type) {
        return read(json, Json.MAPPER.reader(), type);
    }

    public static <T> T read(byte[] json, ObjectReader reader, Class<T> type) {
        Older older = OLDER.get(type);
        try {
            Object value = reader.forType(older == null || isLater(json, older.laterField) ? type : older.frozen)
                    .readValue(json);
            return type.cast(
                    value instanceof FirstRelease.Frozen frozen
                            ? frozen.upcast()
                            : requireNonNull(value, "the JSON value is null"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A record that was upcast and written again has the field, but names release 1.0.0 in it. */
    private static boolean isLater(byte[] json, String field) throws IOException {
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            for (parser.nextToken(); parser.nextToken() == JsonToken.FIELD_NAME; parser.skipChildren()) {
                if (parser.nextToken() != JsonToken.VALUE_NULL
                        && parser.currentName().equals(field)) {
                    return !parser.getText().equals(FirstRelease.VERSION);
                }
            }
            return false;
        }
    }
}
