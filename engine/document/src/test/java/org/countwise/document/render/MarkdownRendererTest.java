package org.countwise.document.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Table;
import org.junit.jupiter.api.Test;

class MarkdownRendererTest extends RendererContract {
    @Override
    String render(Document document) {
        return MarkdownRenderer.render(document);
    }

    /** In CommonMark a backslash before punctuation stands for that character, except in a block of code. */
    @Override
    String visibleText(String rendered) {
        return rendered.lines()
                .map(line -> line.startsWith("    ") ? line : line.replaceAll("\\\\(\\p{Punct})", "$1"))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void textThatLooksLikeMarkupIsEscaped() {
        Table table = new Table(1, "a|b", "n");
        table.row("<b>*x*</b> [y](z) _u_ a_b", "1");
        assertThat(render(Document.of(new Block.Paragraph("1. # - one"), new Block.Paragraph("- two"), table)))
                .isEqualTo("""
1\\. \\# - one

\\- two

| a\\|b | n |
|---|--:|
| \\<b\\>\\*x\\*\\</b\\> \\[y\\](z) \\_u\\_ a_b | 1 |
""");
    }
}
