package org.countwise.document.render;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Figure;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.shared.text.Labels;

/** Renders a document as Markdown with pipe tables. A figure is shown as the table of its numbers. */
public final class MarkdownRenderer extends Renderer {
    /** An underscore within a word has no effect, so it is left readable. */
    private static final Pattern MARKUP = Pattern.compile(
            "[\\\\`*\\[\\]<>|#&~$]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])|^[-+=]|(?<=^\\d{1,9})[.)](?= |$)");

    private MarkdownRenderer() {}

    public static String render(Document document) {
        MarkdownRenderer renderer = new MarkdownRenderer();
        renderer.write("# ", document.title(), "");
        document.blocks().forEach(block -> renderer.block(block, 0));
        return renderer.out.toString().stripTrailing() + "\n";
    }

    private static String escape(String text) {
        return MARKUP.matcher(Labels.printable(text).strip()).replaceAll("\\\\$0");
    }

    private void write(String before, String text, String after) {
        if (!text.isEmpty()) {
            out.append(before).append(escape(text)).append(after).append("\n\n");
        }
    }

    @Override
    void section(Section section, int depth) {
        write("#".repeat(Math.min(6, depth + 2)) + " ", section.heading(), "");
        blocksOf(section, depth);
    }

    @Override
    void table(Table table) {
        Table.Text text = table.text();
        write("", table.caption(), "");
        row(text.header());
        out.append(
                "|" + "---|".repeat(text.labels()) + "--:|".repeat(text.header().size() - text.labels()) + "\n");
        text.rows().forEach(this::row);
        out.append('\n');
        table.footnotes().forEach(note -> write("", note, ""));
    }

    private void row(List<String> cells) {
        out.append(cells.stream().map(MarkdownRenderer::escape).collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    @Override
    void paragraph(Block.Paragraph paragraph) {
        write("", paragraph.text(), "");
    }

    @Override
    void callout(List<String> paragraphs) {
        paragraphs.forEach(text -> write("> ", text, ""));
    }

    @Override
    void bullets(Block.Bullets bullets) {
        bullets.items().forEach(item -> out.append("- ").append(escape(item)).append('\n'));
        out.append('\n');
    }

    @Override
    void verbatim(String text) {
        text.lines()
                .forEach(line ->
                        out.append("    ").append(Labels.printable(line)).append('\n'));
        out.append('\n');
    }

    @Override
    void figures(List<Figure> figures) {
        for (Figure figure : figures) {
            write("**", figure.heading().title(), "**");
            write("", figure.heading().caption(), "");
            table(figure.table());
        }
    }
}
