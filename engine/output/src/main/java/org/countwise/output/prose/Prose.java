package org.countwise.output.prose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.DefaultCollector;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.countwise.document.Figure;
import org.countwise.document.Section;
import org.countwise.shared.text.Product;
import org.jspecify.annotations.Nullable;

/**
 * A file of named Mustache templates for plain text, together with values to fill them with. It is an error for a template to name a value
 * that it was not given. False, empty text and an empty list all skip a section of a template.
 */
public final class Prose {
    private static final Mustache.Compiler COMPILER = Mustache.compiler()
            .escapeHTML(false)
            .emptyStringIsFalse(true)
            .strictSections(true)
            .withCollector(new DefaultCollector() {
                /** Inside the section of a text, a name such as "value" or "empty" would otherwise be looked up in Java's String. */
                @Override
                public Mustache.@Nullable VariableFetcher createFetcher(Object context, String name) {
                    return context instanceof Map ? super.createFetcher(context, name) : null;
                }
            });

    public static final Prose ANSWER = read("answer");
    public static final Prose FIGURES = read("figures");
    public static final Prose REPORT = read("report");
    public static final Prose STUDIES = read("studies");
    public static final Prose SUBMISSION = read("submission");
    public static final Prose TESTING = read("testing");
    static final Prose CONCERNS = read("concerns");
    static final Prose ESTIMANDS = read("estimands");
    static final Prose METHODS = read("methods");
    static final Prose RULES = read("rules");
    static final Prose WARNINGS = read("warnings");

    private final Properties sources;
    private final Map<String, Template> compiled;
    private final Map<String, Object> values;

    private final boolean future;

    private Prose(Properties sources, Map<String, Template> compiled, Map<String, Object> values, boolean future) {
        this.future = future;
        this.sources = sources;
        this.compiled = compiled;
        this.values = values;
    }

    private static Prose read(String name) {
        byte[] file = Product.resource(Prose.class, "/org/countwise/output/templates/" + name + ".properties");
        Properties sources = new Properties();
        try {
            sources.load(new StringReader(new String(file, UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Prose(sources, new ConcurrentHashMap<>(), Map.of(), false);
    }

    /** Returns the same templates with one more value. */
    public Prose with(String name, Object value) {
        Map<String, Object> more = new HashMap<>(values);
        more.put(name, value);
        return new Prose(sources, compiled, more, future);
    }

    /** Returns the same templates, as an analysis plan would word them. */
    Prose inFutureTense() {
        return new Prose(sources, compiled, values, true);
    }

    boolean has(String key) {
        return sources.containsKey(key);
    }

    /** Fills in one template. */
    public String say(String key) {
        String source = requireNonNull(sources.getProperty(key), key);
        return compiled.computeIfAbsent(
                        future ? key + " in future" : key,
                        name -> COMPILER.compile(future ? FutureTense.of(source) : source))
                .execute(values);
    }

    /** Fills in the templates {@code KEY.title} and {@code KEY.caption}. */
    public Figure.Heading heading(String key) {
        return new Figure.Heading(say(key + ".title"), say(key + ".caption"));
    }

    /** Starts a section whose heading is the template {@code KEY.title}, and whose first paragraph is the template {@code KEY}, if there is one. */
    public Section section(String key) {
        return Section.of(say(key + ".title")).paragraph(has(key) ? say(key) : "");
    }
}
