package org.countwise.fit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.countwise.input.Reference;
import org.countwise.support.http.Stub;
import org.jboss.resteasy.reactive.server.multipart.FileItem;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;

/** Multipart requests in memory, and the epilepsy example to put in them. */
final class Forms {
    static final String PLAN = example("plan.yaml").replace("imputations: 50", "imputations: 4");
    static final String DATA = example("trial.csv");

    private Forms() {}

    private static String example(String name) {
        try {
            return Files.readString(Reference.ROOT.resolve("examples/epilepsy").resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A form of plain fields, from names and values in turn. */
    static MultipartFormDataInput of(String... parts) {
        Map<String, Collection<FormValue>> values = new HashMap<>();
        for (int k = 0; k < parts.length; k += 2) {
            String text = parts[k + 1];
            values.computeIfAbsent(parts[k], name -> new ArrayList<>())
                    .add(new Stub<>(FormValue.class)
                            .on("isFileItem", none -> false)
                            .on("getValue", none -> text)
                            .get());
        }
        return () -> values;
    }

    /** The example's plan, with these data as an uploaded file. */
    static MultipartFormDataInput withFile(String fileName, String data) {
        FileItem item = new Stub<>(FileItem.class)
                .on("isInMemory", none -> true)
                .on("getInputStream", none -> new ByteArrayInputStream(data.getBytes(UTF_8)))
                .get();
        MultipartFormDataInput form = of("plan", PLAN);
        form.getValues()
                .put(
                        "data",
                        List.of(new Stub<>(FormValue.class)
                                .on("isFileItem", none -> true)
                                .on("getFileName", none -> fileName)
                                .on("getFileItem", none -> item)
                                .get()));
        return form;
    }
}
