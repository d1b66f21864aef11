package org.countwise.document.render;

import java.util.List;
import org.countwise.document.Block;
import org.countwise.document.Figure;
import org.countwise.document.Section;
import org.countwise.document.Table;

/** Walks through a document's blocks. A subclass appends each kind of block to {@link #out} in its own format. */
abstract class Renderer {
    final StringBuilder out = new StringBuilder();

    /** Renders a block that lies inside {@code depth} sections with headings. */
    final void block(Block block, int depth) {
        if (block instanceof Section section) {
            section(section, depth);
        } else if (block instanceof Table table) {
            table(table);
        } else if (block instanceof Block.Paragraph paragraph) {
            paragraph(paragraph);
        } else if (block instanceof Block.Callout callout) {
            callout(callout.paragraphs());
        } else if (block instanceof Block.Bullets bullets) {
            bullets(bullets);
        } else if (block instanceof Block.Verbatim verbatim) {
            verbatim(verbatim.text());
        } else {
            figures(((Block.Figures) block).figures());
        }
    }

    final void blocksOf(Section section, int depth) {
        section.blocks().forEach(block -> block(block, section.heading().isEmpty() ? depth : depth + 1));
    }

    abstract void section(Section section, int depth);

    abstract void table(Table table);

    abstract void paragraph(Block.Paragraph paragraph);

    abstract void callout(List<String> paragraphs);

    abstract void bullets(Block.Bullets bullets);

    abstract void verbatim(String text);

    abstract void figures(List<Figure> figures);

    /** Escapes text for an element or a quoted attribute of HTML or XML. */
    static String escapeMarkup(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
