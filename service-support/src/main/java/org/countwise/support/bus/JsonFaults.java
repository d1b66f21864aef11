package org.countwise.support.bus;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamReadException;
import com.fasterxml.jackson.databind.JsonMappingException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.countwise.shared.text.InputException;

/** Says in plain words why a fit request cannot be read. Nothing of its text is quoted. */
public final class JsonFaults {
    private static final Map<String, String> FORMS = Map.of(
            "data", "an object, such as {\"text\": \"…\"} or {\"uri\": \"…\", \"sha256\": \"…\"}",
            "participants", "an object, such as {\"text\": \"…\"} or {\"uri\": \"…\", \"sha256\": \"…\"}",
            "base64", "text in base64",
            "columns", "an object with a list of values for each column");

    private JsonFaults() {}

    /** Returns the refusal of a request that could not be read, or the error itself when it is no fault of the request's. */
    public static Throwable refusal(Throwable error) {
        if (error instanceof OutOfMemoryError) {
            return error;
        }
        return new InputException("", "The request " + describe(error) + ".").asShareable();
    }

    private static String describe(Throwable error) {
        List<Throwable> causes = Stream.iterate(error, Objects::nonNull, Throwable::getCause)
                .limit(16)
                .toList();
        for (Throwable cause : causes) {
            if (cause instanceof StreamReadException syntax) {
                return syntax.getOriginalMessage().startsWith("Unexpected end-of-input")
                        ? "is not complete JSON: it breaks off" + place(syntax)
                        : "is not valid JSON" + place(syntax);
            }
        }
        for (Throwable cause : causes) {
            if (cause instanceof JsonMappingException shape) {
                List<String> path = shape.getPath().stream()
                        .map(JsonMappingException.Reference::getFieldName)
                        .filter(Objects::nonNull)
                        .limit(2)
                        .toList();
                return path.isEmpty()
                        ? "must be one JSON object, with a plan and data"
                        : "has the wrong form: " + String.join(".", path) + " must be "
                                + FORMS.getOrDefault(path.get(path.size() - 1), "text");
            }
        }
        return error instanceof IllegalArgumentException
                        && error.getStackTrace()[0].getClassName().startsWith("org.countwise")
                ? "cannot be read: " + error.getMessage()
                : "must be one JSON object, with a plan and data";
    }

    private static String place(JsonProcessingException error) {
        JsonLocation at = error.getLocation();
        return at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    }
}
