package org.countwise.document.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Figure;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;

/**
 * Renders a document as one self-contained HTML page. All its words and numbers are in the markup. Only the figures' charts are left to the
 * page's scripts, which find them as JSON in the element {@code figure-data}.
 */
public final class HtmlRenderer extends Renderer {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">\
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; \
            img-src data:; style-src %s; script-src %s">\
            <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">\
            """;

    /** What a script needs to draw a figure. */
    private record Chart(
            String title, String caption, Figure.Axis x, Figure.Axis y, List<Figure.Series> series, boolean small) {}

    private final List<Chart> charts = new ArrayList<>();

    private HtmlRenderer() {}

    /** Writes the page. Its content security policy allows this style sheet and these scripts, all in UTF-8, and nothing else. */
    public static void write(Document document, byte[] style, List<byte[]> scripts, OutputStream stream)
            throws IOException {
        HtmlRenderer page = new HtmlRenderer();
        page.out.append(HEAD.formatted(
                hash(style), scripts.stream().map(HtmlRenderer::hash).collect(Collectors.joining(" "))));
        page.element(
                "<title>",
                document.title(),
                "</title><style>" + new String(style, UTF_8) + "</style></head><body><main>\n");
        page.element("<h1>", document.title(), "</h1>\n");
        document.blocks().forEach(block -> page.block(block, 0));
        page.out.append(
                "<noscript><p>The figures need JavaScript. Their numbers, and all tables and conclusions, do not.</p></noscript></main>\n");
        // In JSON a "<" can only stand inside a string, where its escape means the same and cannot end the script.
        String data = new String(Json.bytes(page.charts), UTF_8).replace("<", "\\u003c");
        page.out.append("<script type=\"application/json\" id=\"figure-data\">" + data + "</script>\n");
        stream.write(page.out.toString().getBytes(UTF_8));
        for (byte[] script : scripts) {
            stream.write("<script>".getBytes(UTF_8));
            stream.write(script);
            stream.write("</script>\n".getBytes(UTF_8));
        }
        stream.write("</body></html>\n".getBytes(UTF_8));
    }

    private static String hash(byte[] content) {
        return "'sha256-" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Sha256.of(content))) + "'";
    }

    private void element(String open, String text, String close) {
        out.append(open).append(escapeMarkup(text)).append(close);
    }

    @Override
    void section(Section section, int depth) {
        String id = section.id().isEmpty() ? "" : " id=\"" + escapeMarkup(section.id()) + "\"";
        boolean wrapped = section.heading().isEmpty() && !id.isEmpty();
        if (wrapped) {
            out.append("<section" + id + ">\n");
        } else if (!section.heading().isEmpty()) {
            String tag = "h" + Math.min(6, depth + 2);
            element("<" + tag + id + ">", section.heading(), "</" + tag + ">\n");
        }
        blocksOf(section, depth);
        out.append(wrapped ? "</section>\n" : "");
    }

    @Override
    void table(Table table) {
        Table.Text text = table.text();
        if (!table.caption().isEmpty()) {
            element("<p class=\"caption\">", table.caption(), "</p>\n");
        }
        out.append("<div class=\"scroll\" tabindex=\"0\"><table class=\"labels-" + text.labels() + "\"><thead><tr>");
        text.header().forEach(heading -> element("<th scope=\"col\">", heading, "</th>"));
        out.append("</tr></thead><tbody>");
        // HTML lets rows and cells go without end tags, which keeps a long table small.
        for (List<String> row : text.rows()) {
            out.append("<tr>");
            row.forEach(cell -> element("<td>", cell, ""));
        }
        out.append("</table></div>\n");
        table.footnotes().forEach(note -> element("<p class=\"footnote\">", note, "</p>\n"));
    }

    @Override
    void paragraph(Block.Paragraph paragraph) {
        String text = paragraph.text();
        Block.Link link = paragraph.link();
        int at = link == null ? -1 : text.indexOf(link.words());
        if (link == null || at < 0) {
            element("<p>", text, "</p>\n");
        } else {
            element("<p>", text.substring(0, at), "");
            element("<a href=\"" + escapeMarkup(link.target()) + "\">", link.words(), "</a>");
            element("", text.substring(at + link.words().length()), "</p>\n");
        }
    }

    @Override
    void callout(List<String> paragraphs) {
        out.append("<div class=\"lead\">");
        paragraphs.forEach(text -> element("<p>", text, "</p>"));
        out.append("</div>\n");
    }

    @Override
    void bullets(Block.Bullets bullets) {
        out.append(bullets.warnings() ? "<ul class=\"warnings\">" : "<ul class=\"findings\">");
        bullets.items().forEach(item -> element("<li>", item, "</li>"));
        out.append("</ul>\n");
    }

    @Override
    void verbatim(String text) {
        element("<pre>", text, "</pre>\n");
    }

    @Override
    void figures(List<Figure> figures) {
        out.append("<div class=\"figures\">");
        for (Figure figure : figures) {
            Figure.Heading heading = figure.heading();
            out.append("<figure data-figure=\"" + charts.size() + (figure.small() ? "\" class=\"small\">" : "\">"));
            element("<figcaption><strong>", heading.title(), "</strong>");
            element("", heading.caption(), "</figcaption><div class=\"tools\"><details><summary>Numbers</summary>");
            table(figure.table());
            out.append("</details></div></figure>");
            charts.add(new Chart(
                    heading.title(), heading.caption(), figure.x(), figure.y(), figure.series(), figure.small()));
        }
        out.append("</div>\n");
    }
}
