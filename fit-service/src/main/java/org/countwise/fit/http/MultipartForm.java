package org.countwise.fit.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.countwise.fit.jobs.Admission;
import org.countwise.input.table.DataFile;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.http.JsonReplies;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** The parts of a multipart request, sent as files or as plain fields. */
record MultipartForm(Map<String, Collection<FormValue>> parts) {
    static MultipartForm of(@Nullable MultipartFormDataInput input, String... known) {
        MultipartForm form = new MultipartForm(input == null ? Map.of() : input.getValues());
        form.parts.forEach((name, values) -> {
            if (!List.of(known).contains(name)) {
                throw new HttpProblem(
                        400,
                        "The request has the unknown part " + Labels.quote(name) + "."
                                + Labels.suggest(name, List.of(known)));
            }
            if (values.size() > 1) {
                throw new HttpProblem(400, "The request has the part " + Labels.quote(name) + " more than once.");
            }
        });
        return form;
    }

    DataFile required(String name) {
        DataFile file = optional(name);
        if (file == null) {
            throw new HttpProblem(
                    400, "The request has no part " + Labels.quote(name) + ". Send it as multipart/form-data.");
        }
        return file;
    }

    @Nullable
    DataFile optional(String name) {
        FormValue value =
                parts.getOrDefault(name, List.of()).stream().findFirst().orElse(null);
        if (value == null || !value.isFileItem()) {
            return value == null ? null : DataFile.of(name, value.getValue().getBytes(UTF_8));
        }
        // The client's file name only ever appears in messages.
        String shown =
                Labels.printable(requireNonNullElse(value.getFileName(), "").replaceAll("(?s).*[/\\\\]", ""));
        String label = shown.isEmpty() || shown.length() > 200 ? name : shown;
        return value.getFileItem().isInMemory()
                ? new DataFile(label, value.getFileItem()::getInputStream, null)
                : DataFile.of(label, value.getFileItem().getFile());
    }

    Admission.Upload upload() throws IOException {
        return new Admission.Upload(text("plan"), required("data"), optional("participants"));
    }

    /** Reads a short part, such as a name. Returns null when it is absent or blank. */
    @Nullable
    String word(String name) throws IOException {
        String word = optional(name) == null ? "" : new String(text(name), UTF_8).strip();
        return word.isEmpty() ? null : word;
    }

    /** Reads a part that holds a whole number. Returns null when it is absent or blank. */
    <T> @Nullable T number(String name, Function<String, T> parser) throws IOException {
        String word = word(name);
        try {
            return word == null ? null : parser.apply(word);
        } catch (NumberFormatException e) {
            throw new HttpProblem(400, "The part " + Labels.quote(name) + " must be a whole number.");
        }
    }

    byte[] text(String name) throws IOException {
        try (InputStream in = required(name).open()) {
            return JsonReplies.body(in, Limit.PLAN_BYTES);
        }
    }
}
