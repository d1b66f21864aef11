package org.countwise.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.output.figure.DataTable;
import org.countwise.output.figure.Figure;
import org.countwise.output.prose.Templates;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.text.Sha256;

/** One self-contained HTML file: a template's text, tables and figures, with the styles and scripts that draw them. */
final class Page {
    private static final String ASSETS = "/META-INF/resources/assets/";

    private final List<Figure> figures = new ArrayList<>();

    /** The values for the template {@code figures}. */
    Map<String, Object> figures(List<Figure> group) {
        figures.addAll(group);
        return Map.of(
                "numbers",
                IntStream.range(figures.size() - group.size(), figures.size())
                        .boxed()
                        .toList());
    }

    /** The values for the template {@code table}. */
    static Map<String, Object> table(DataTable table) {
        return Map.of("labels", table.labels(), "header", table.header(), "rows", table.rows());
    }

    /** The values for the template {@code list}. */
    static Map<String, Object> list(String style, List<String> items) {
        return Map.of("style", style, "items", items);
    }

    void write(String title, String template, Map<String, Object> values, OutputStream out) throws IOException {
        byte[] style = Product.resource(Page.class, ASSETS + "countwise.css");
        List<byte[]> scripts = Stream.of("echarts.min.js", "chart.js", "figures.js")
                .map(name -> Product.resource(Page.class, ASSETS + name))
                .toList();
        // In JSON a "<" can only stand inside a string, where its escape means the same and cannot end the script.
        String data = new String(Json.bytes(figures), UTF_8).replace("<", "\\u003c");
        out.write(Templates.html(
                        "page",
                        Map.of(
                                "title",
                                title,
                                "style",
                                new String(style, UTF_8),
                                "styleHash",
                                hash(style),
                                "scriptHashes",
                                scripts.stream().map(Page::hash).collect(Collectors.joining(" ")),
                                "body",
                                Templates.html(template, values),
                                "figures",
                                data))
                .getBytes(UTF_8));
        for (byte[] script : scripts) {
            out.write("<script>".getBytes(UTF_8));
            out.write(script);
            out.write("</script>\n".getBytes(UTF_8));
        }
        out.write("</body></html>\n".getBytes(UTF_8));
    }

    private static String hash(byte[] content) {
        return "'sha256-" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Sha256.of(content))) + "'";
    }
}
