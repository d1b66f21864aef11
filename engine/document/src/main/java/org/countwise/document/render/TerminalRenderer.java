package org.countwise.document.render;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Figure;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.shared.text.Labels;

/**
 * Renders a document as plain text, with no character that a terminal would act on. A blank line separates blocks, except those that a
 * section without a heading groups. A figure is shown as the table of its numbers.
 */
public final class TerminalRenderer extends Renderer {
    private TerminalRenderer() {}

    public static String render(Document document) {
        TerminalRenderer renderer = new TerminalRenderer();
        renderer.spaced(document.title(), document.blocks());
        return renderer.out.toString();
    }

    private void spaced(String heading, List<Block> blocks) {
        line(heading);
        for (int k = 0; k < blocks.size(); k++) {
            out.append(k > 0 || !heading.isEmpty() ? "\n" : "");
            block(blocks.get(k), 0);
        }
    }

    private void line(String text) {
        out.append(Labels.printable(text)).append(text.isEmpty() ? "" : "\n");
    }

    @Override
    void section(Section section, int depth) {
        if (section.heading().isEmpty()) {
            blocksOf(section, depth);
        } else {
            spaced(section.heading(), section.blocks());
        }
    }

    @Override
    void table(Table table) {
        Table.Text text = table.printable();
        List<List<String>> rows =
                Stream.concat(Stream.of(text.header()), text.rows().stream()).toList();
        int[] widths = new int[text.header().size()];
        rows.forEach(row ->
                Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length())));
        line(table.caption());
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < widths.length; k++) {
                String padding = " ".repeat(widths[k] - row.get(k).length());
                line.append(k < text.labels() ? row.get(k) + padding : padding + row.get(k))
                        .append("  ");
            }
            out.append(line.toString().stripTrailing()).append('\n');
        }
        table.footnotes().forEach(this::line);
    }

    @Override
    void paragraph(Block.Paragraph paragraph) {
        line(paragraph.text());
    }

    @Override
    void callout(List<String> paragraphs) {
        paragraphs.forEach(this::line);
    }

    @Override
    void bullets(Block.Bullets bullets) {
        bullets.items().forEach(item -> line("- " + item));
    }

    @Override
    void verbatim(String text) {
        text.lines().forEach(line -> out.append(Labels.printable(line)).append('\n'));
    }

    @Override
    void figures(List<Figure> figures) {
        for (Figure figure : figures) {
            line(figure.heading().title());
            line(figure.heading().caption());
            table(figure.table());
        }
    }
}
