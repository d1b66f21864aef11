package org.countwise.input.plan;

import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.mapOf;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.countwise.input.plan.keys.RootKeys;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.YamlDocument;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;

/** Reads a protocol and the plans that it names. It opens no data file. */
public final class ProtocolReader {
    /** The key that marks a document as a protocol. */
    static final String ANALYSES_KEY = "analyses";

    private static final int MOST_ANALYSES = 50;

    /** An analysis's name is that of a folder, which must not be hidden or take the place of one of the protocol's own files. */
    private static final String NAME =
            "(?i)(?!submission$|.*\\.(csv|html|json)$)[A-Za-z0-9_][A-Za-z0-9._-]{0,63}(?<!\\.)";

    private static final Section PART = new Section();
    private static final Key<String> PLAN = PART.required("plan", LABEL, "The plan's file, relative to the protocol.");
    private static final Key<YamlNode> WITH =
            PART.optional("with", RootKeys.SECTION, "Changes to that plan, as a JSON merge patch.");

    private static final Section SECTION = new Section();
    private static final Key<String> TITLE = SECTION.include(RootKeys.TITLE);
    private static final Key<Map<String, YamlNode>> ANALYSES =
            SECTION.required(ANALYSES_KEY, mapOf(PART), "The analyses, by name.");
    private static final Key<YamlNode> TESTING = SECTION.include(RootKeys.TESTING);

    private ProtocolReader() {}

    /** Returns nothing when the file is no protocol, and so may be a plan. */
    public static Optional<Protocol> read(Path file) {
        byte[] bytes = YamlDocument.load(file);
        return YamlDocument.read(
                file.toString(),
                bytes,
                root -> root.has(ANALYSES) && !root.has(RootKeys.DATA)
                        ? Optional.of(protocol(root.as(SECTION), file, Sha256.of(bytes)))
                        : Optional.empty());
    }

    private static Protocol protocol(YamlNode root, Path file, String sha256) {
        Map<String, YamlNode> entries = root.read(ANALYSES);
        if (entries.isEmpty() || entries.size() > MOST_ANALYSES) {
            root.get(ANALYSES)
                    .refuse("must name from 1 to " + MOST_ANALYSES
                            + " analyses, such as {bleeds: {plan: bleeds.yaml}}.");
        }
        Set<String> taken = new HashSet<>();
        List<Protocol.Part> parts = new ArrayList<>();
        entries.forEach((name, node) -> {
            if (!name.matches(NAME) || !taken.add(name.toLowerCase(Locale.ROOT))) {
                node.refuse(
                        "needs a name of its own that can be a folder's: 1 to 64 letters, digits, underscores, dots and hyphens.");
            } else if (node.has(PLAN)) {
                part(name, node, file).ifPresent(parts::add);
            } else {
                node.read(PLAN);
            }
        });
        Map<String, List<Estimand>> estimands = new LinkedHashMap<>();
        parts.forEach(part -> estimands.put(part.name(), part.plan().estimands()));
        return new Protocol(
                root.optional(TITLE),
                parts,
                parts.size() < entries.size() ? null : TestingReader.read(root.read(TESTING), estimands),
                sha256);
    }

    private static Optional<Protocol.Part> part(String name, YamlNode node, Path protocol) {
        try {
            Path file = protocol.resolveSibling(node.read(PLAN).replace('\\', '/'));
            byte[] bytes = YamlDocument.load(file);
            Plan plan = node.has(WITH)
                    ? PlanReader.read(file + " with its changes", bytes, node.get(WITH))
                    : PlanReader.read(file.toString(), bytes);
            return Optional.of(new Protocol.Part(name, plan, file, node.has(WITH) ? Json.bytes(plan) : bytes));
        } catch (InputException | InvalidPathException e) {
            String.valueOf(e.getMessage()).lines().forEach(line -> node.refuse("cannot be read. " + line));
            return Optional.empty();
        }
    }
}
