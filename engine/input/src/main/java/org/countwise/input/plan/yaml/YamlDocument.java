package org.countwise.input.plan.yaml;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.countwise.input.table.Encodings;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.FileErrors;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** A YAML or JSON document. Its size, its depth and the expansion of its aliases are limited. */
public final class YamlDocument {
    private static final int DEEPEST = 30;
    private static final int MOST_PLACES = 1_000_000;

    private final String name;
    private final Problems problems = new Problems();
    private final Set<String> reported = new HashSet<>();
    private final boolean hasLines;

    /** The paths of the maps that hold a misspelt choice, each with its closing dot. */
    private final Set<String> doubtful = new HashSet<>();

    private int places;

    private YamlDocument(String name, boolean hasLines) {
        this.name = name;
        this.hasLines = hasLines;
    }

    /** Reads the document with {@code reader}, and throws every problem that was found. */
    public static <T> T read(String name, byte[] bytes, Function<YamlNode, T> reader) {
        return read(new YamlDocument(name, true), bytes, UnaryOperator.identity(), reader);
    }

    /** The same after a JSON merge patch (RFC 7386). Its values come from two files, so its problems name no line. */
    public static <T> T readPatched(String name, byte[] bytes, YamlNode patch, Function<YamlNode, T> reader) {
        return read(new YamlDocument(name, false), bytes, patch::patch, reader);
    }

    /** The same for maps and lists that a program has built, whose problems have no line to name. */
    public static <T> T of(String name, Map<String, ?> values, Function<YamlNode, T> reader) {
        return read(new YamlDocument(name, false), Json.bytes(values), UnaryOperator.identity(), reader);
    }

    private static <T> T read(
            YamlDocument document, byte[] bytes, UnaryOperator<@Nullable Node> change, Function<YamlNode, T> reader) {
        String name = document.name;
        Limit.PLAN_BYTES.check(bytes.length, "", name + " has");
        String text = decode(bytes);
        YamlNode root = new YamlNode(document, change.apply(document.parse(text)), "", 1);
        if (!root.isMap()) {
            throw new InputException("", name + " is not a YAML or JSON map of keys and values.");
        }
        if (text.contains(": " + YamlNode.UNCHOSEN)) {
            root.refuseUnchosen();
            document.problems.throwIfAny();
        }
        T value = reader.apply(root);
        document.problems.throwIfAny();
        return value;
    }

    /** Reads a file, but stops one byte past the limit on a plan's size, so that a huge file is refused without being loaded. */
    public static byte[] load(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes((int) Math.min(Integer.MAX_VALUE - 8, Limit.PLAN_BYTES.value() + 1));
        } catch (IOException e) {
            throw new InputException("", FileErrors.cannotRead(file, e));
        }
    }

    private static String decode(byte[] bytes) {
        try {
            String text = new String(bytes, Encodings.detect(() -> new ByteArrayInputStream(bytes)));
            text = text.replace("\uFEFF", "").replace('\u00A0', ' ');
            // JSON may be indented with tabs, which YAML forbids; inside its strings a tab is always escaped.
            return text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private @Nullable Node parse(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(DEEPEST);
        options.setMergeOnCompose(true);
        options.setCodePointLimit(Integer.MAX_VALUE);
        try {
            return new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
                    .getSingleNode();
        } catch (MarkedYAMLException e) {
            String place = e.getProblemMark() == null
                    ? ""
                    : ", line " + (e.getProblemMark().getLine() + 1);
            throw new InputException(
                    "",
                    name + place + ": not valid YAML or JSON: " + Labels.printable(String.valueOf(e.getProblem()))
                            + ".");
        } catch (YAMLException e) {
            throw new InputException("", name + " cannot be read as YAML or JSON: " + e.getMessage() + ".");
        } catch (StackOverflowError e) {
            throw tooLarge();
        }
    }

    void countVisit(String path) {
        if (++places > MOST_PLACES || path.length() > 100 * DEEPEST) {
            throw tooLarge();
        }
    }

    private InputException tooLarge() {
        return new InputException("", name + " is nested too deeply, or its aliases expand too far.");
    }

    void misspeltChoice(String path) {
        doubtful.add(path.substring(0, path.lastIndexOf('.') + 1));
    }

    boolean isBesideMisspeltChoice(String path) {
        return doubtful.stream().anyMatch((path + ".")::startsWith);
    }

    /** Records a problem once, however often its place is read. */
    void problem(String path, int line, String message) {
        String text = name + (hasLines ? ", line " + line : "") + ": " + message;
        if (reported.add(text)) {
            problems.add(path, text);
        }
    }
}
