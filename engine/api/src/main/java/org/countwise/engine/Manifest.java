package org.countwise.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.results.Finding;
import org.countwise.output.results.ProtocolResults;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.jspecify.annotations.Nullable;

/** The manifest of a results folder, read back. */
record Manifest(Path folder, JsonNode json) {

    static Manifest in(Path folder) {
        Path file = folder.resolve(ResultFiles.MANIFEST);
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    "", folder + " has no " + ResultFiles.MANIFEST + ", so it is not the results of a run.");
        }
        try {
            JsonNode json = Json.MAPPER.readTree(Files.readAllBytes(file));
            if (json == null
                    || !json.path("outputs").isObject()
                    || !(json.has("plan") || json.has(ProtocolRun.ANALYSES))) {
                throw new InputException("", file + " is not the manifest of a run.");
            }
            return new Manifest(folder, json);
        } catch (IOException e) {
            throw new InputException("", file + " cannot be read as a manifest: it is damaged, or is not JSON.");
        }
    }

    /** An object's entries as text, such as the digests of the inputs. */
    Map<String, String> texts(String key) {
        Map<String, String> texts = new LinkedHashMap<>();
        json.path(key)
                .properties()
                .forEach(entry -> texts.put(entry.getKey(), entry.getValue().asText()));
        return texts;
    }

    <T> List<T> list(String key, Class<T> type) {
        List<T> items = new ArrayList<>();
        json.path(key).forEach(item -> items.add(value(item, type)));
        return items;
    }

    <T> T value(JsonNode node, Class<T> type) {
        try {
            return Json.MAPPER.treeToValue(node, type);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    "",
                    folder.resolve(ResultFiles.MANIFEST) + " is damaged, or is from a later release than "
                            + Product.VERSION + ".");
        }
    }

    /** The plan as it was run, with what was found in the data filled in. */
    Plan plan() {
        return value(json.path("plan"), Plan.class);
    }

    /** This analysis's part in a protocol's results. */
    ProtocolResults.Part part(String name, @Nullable String failure) {
        return json.has("findings")
                ? new ProtocolResults.Part(
                        name,
                        plan(),
                        list("findings", Finding.class),
                        list("conclusion", String.class),
                        json.path("warnings").size(),
                        failure,
                        true)
                : new ProtocolResults.Part(
                        name,
                        plan(),
                        List.of(),
                        List.of(),
                        json.path("warnings").size(),
                        "The server runs an earlier release, which does not report what a protocol needs.",
                        true);
    }
}
