package org.countwise.document;

import java.util.ArrayList;
import java.util.List;

/**
 * Blocks under a heading, whose level follows from how deeply the section is nested. The methods that add blocks skip empty text and
 * empty lists, so that callers need not test for them.
 *
 * @param heading empty for a section that only groups its blocks
 * @param id what links and style sheets call the section; empty when nothing refers to it
 */
public record Section(String heading, String id, List<Block> blocks) implements Block {
    public static Section of(String heading) {
        return new Section(heading, "", new ArrayList<>());
    }

    /** A section without a heading. */
    public static Section group() {
        return of("");
    }

    public Section withId(String newId) {
        return new Section(heading, newId, blocks);
    }

    public Section add(Block block) {
        return add(List.of(block));
    }

    public Section add(List<? extends Block> more) {
        blocks.addAll(more);
        return this;
    }

    public Section paragraph(String text) {
        return text.isEmpty() ? this : add(new Paragraph(text));
    }

    public Section paragraphs(List<String> texts) {
        texts.forEach(this::paragraph);
        return this;
    }

    public Section callout(List<String> paragraphs) {
        return paragraphs.isEmpty() ? this : add(new Callout(paragraphs));
    }

    public Section bullets(List<String> items) {
        return items.isEmpty() ? this : add(new Bullets(items, false));
    }

    public Section warnings(List<String> items) {
        return items.isEmpty() ? this : add(new Bullets(items, true));
    }

    public Section figures(List<Figure> figures) {
        return figures.isEmpty() ? this : add(new Figures(figures));
    }
}
