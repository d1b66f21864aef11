package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/** A file of named templates for plain text. */
public final class Prose {
    private final Properties sources = new Properties();
    private final Map<String, Template> compiled = new ConcurrentHashMap<>();

    /** Reads {@code NAME.properties}. */
    public Prose(String name) {
        try {
            sources.load(new StringReader(Templates.source(name + ".properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean has(String key) {
        return sources.containsKey(key);
    }

    /** Fills in one template, from names and values in turn. */
    public String say(String key, Object... pairs) {
        return compiled.computeIfAbsent(
                        key, name -> Templates.TEXT.compile(requireNonNull(sources.getProperty(name), name)))
                .execute(Templates.values(pairs));
    }
}
