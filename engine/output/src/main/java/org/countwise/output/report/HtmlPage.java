package org.countwise.output.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.countwise.document.Document;
import org.countwise.document.render.HtmlRenderer;
import org.countwise.shared.text.Product;

/** Writes a document as a page with Countwise's style sheet and the scripts that draw its figures. */
final class HtmlPage {
    private HtmlPage() {}

    static void write(Document document, OutputStream out) throws IOException {
        List<byte[]> scripts = List.of(asset("echarts.min.js"), asset("chart.js"), asset("figures.js"));
        HtmlRenderer.write(document, asset("countwise.css"), scripts, out);
    }

    private static byte[] asset(String name) {
        return Product.resource(HtmlPage.class, "/META-INF/resources/assets/" + name);
    }
}
