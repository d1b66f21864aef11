package org.countwise.document.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.junit.jupiter.api.Test;

class TerminalRendererTest extends RendererContract {
    @Override
    String render(Document document) {
        return TerminalRenderer.render(document);
    }

    @Override
    String visibleText(String rendered) {
        return rendered;
    }

    @Test
    void labelsGoLeftNumbersGoRightAndOnlyGroupsAreTight() {
        Table table = new Table(1, "Rule", "Rate ratio", "Note").caption("Results");
        table.row("jump").brief(0.5).text("");
        table.row("continues").brief(12.25).text("x");
        assertThat(render(new Document(
                        "Title",
                        List.of(Section.group().paragraph("One").paragraph("").paragraph("Two"), table))))
                .isEqualTo("""
                Title

                One
                Two

                Results
                Rule       Rate ratio  Note
                jump            0.500
                continues      12.250     x
                """);
    }

    @Test
    void controlCharactersBecomeSpaces() {
        Table table = new Table(1, "a\tb");
        table.row("c\u001b[2Jd");
        assertThat(render(Document.of(new Block.Paragraph("e\rf"), table))).isEqualTo("e f\n\na b\nc [2Jd\n");
    }
}
