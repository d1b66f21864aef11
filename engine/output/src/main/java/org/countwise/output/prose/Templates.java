package org.countwise.output.prose;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.countwise.shared.text.Product;

/**
 * The Mustache templates that hold the prose. A line that ends in a backslash runs on, without the next one's indent. A
 * name that a template lacks a value for is an error; false, empty text and an empty list all skip a section.
 */
public final class Templates {
    private static final String FOLDER = "/org/countwise/output/templates/";
    static final Mustache.Compiler TEXT =
            Mustache.compiler().escapeHTML(false).emptyStringIsFalse(true).strictSections(true);
    private static final Mustache.Compiler HTML = TEXT.withEscaper(
                    Escapers.simple(new String[][] {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}}))
            .withLoader(name -> new StringReader(markup(name)));
    private static final Map<String, Template> PAGES = new ConcurrentHashMap<>();

    private Templates() {}

    static String source(String file) {
        return new String(Product.resource(Templates.class, FOLDER + file), UTF_8);
    }

    private static String markup(String name) {
        return source(name + ".html").replaceAll("\\\\\n *", "");
    }

    /** Fills in {@code NAME.html}. Values are escaped, but where the template has three braces. */
    public static String html(String name, Map<String, Object> values) {
        return PAGES.computeIfAbsent(name, key -> HTML.compile(markup(key))).execute(values);
    }

    /** From names and values in turn. */
    public static Map<String, Object> values(Object... pairs) {
        Map<String, Object> values = new HashMap<>();
        for (int k = 0; k < pairs.length; k += 2) {
            values.put((String) pairs[k], pairs[k + 1]);
        }
        return values;
    }
}
