package org.countwise.pooling.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.text.Sha256;

/** One self-contained HTML file: text, tables and figures, with the styles and scripts that draw them. */
public final class Page {
    private static final String ASSETS = "/META-INF/resources/assets/";

    private final Html body = new Html();
    private final List<Figure> figures = new ArrayList<>();
    private final String title;

    public Page(String title) {
        this.title = title;
        body.element("h1", title);
    }

    public Html body() {
        return body;
    }

    public void figures(List<Figure> group) {
        body.markup("<div class=\"figures\">");
        for (Figure figure : group) {
            body.markup("<figure data-figure=\"" + figures.size() + "\"></figure>");
            figures.add(figure);
        }
        body.markup("</div>\n");
    }

    public void write(OutputStream out) throws IOException {
        byte[] style = Product.resource(Page.class, ASSETS + "countwise.css");
        List<byte[]> scripts = Stream.of("echarts.min.js", "chart.js", "figures.js")
                .map(name -> Product.resource(Page.class, ASSETS + name))
                .toList();
        String policy =
                "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src " + hash(style)
                        + "; script-src " + scripts.stream().map(Page::hash).collect(Collectors.joining(" "));
        Html head = new Html()
                .markup(
                        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta http-equiv=\"Content-Security-Policy\" content=\""
                                + policy + "\">")
                .markup(
                        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><link rel=\"icon\" href=\"data:,\">")
                .element("title", title)
                .markup("<style>");
        out.write(head.toString().getBytes(UTF_8));
        out.write(style);
        // In JSON a "<" can only stand inside a string, where its escape means the same and cannot end the script.
        String data = new String(Json.bytes(figures), UTF_8).replace("<", "\\u003c");
        out.write(("</style></head><body><main>\n" + body
                        + "<noscript><p>The figures need JavaScript.</p></noscript></main>\n<script type=\"application/json\" id=\"figure-data\">"
                        + data + "</script>\n")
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
