package org.countwise.document.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.swing.text.BadLocationException;
import javax.swing.text.DefaultStyledDocument;
import javax.swing.text.rtf.RTFEditorKit;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.junit.jupiter.api.Test;

class RtfRendererTest extends RendererContract {
    @Override
    String render(Document document) {
        return RtfRenderer.render(document, figure -> Optional.empty());
    }

    /** Reads it back with Java's own RTF parser. */
    @Override
    String visibleText(String rtf) {
        assertThat(rtf).matches("\\p{ASCII}*");
        try {
            DefaultStyledDocument read = new DefaultStyledDocument();
            new RTFEditorKit().read(new StringReader(rtf), read, 0);
            return read.getText(0, read.getLength());
        } catch (IOException | BadLocationException e) {
            throw new AssertionError(e);
        }
    }

    private static List<Integer> cellEdges(String row) {
        return Pattern.compile("\\\\cellx(\\d+)")
                .matcher(row)
                .results()
                .map(match -> Integer.valueOf(match.group(1)))
                .toList();
    }

    @Test
    void onlyTheHeaderRowRepeatsAndLongTextWrapsWithinThePage() {
        Table table = new Table(1, "Assumption", "Value");
        table.row("many words ".repeat(40)).brief(0.5);
        String[] rows = render(Document.of(table)).split("\\\\trowd", -1);
        assertThat(rows).hasSize(3);
        assertThat(rows[1]).contains("\\trhdr");
        assertThat(rows[2]).doesNotContain("\\trhdr").containsSubsequence("\\ql many", "\\qr 0.500");
        assertThat(cellEdges(rows[2])).hasSize(2).isEqualTo(cellEdges(rows[1]));
        // An A4 page is 11,906 twips wide, and each margin takes 1,134.
        assertThat(cellEdges(rows[2]).get(1)).isBetween(9630, 11_906 - 2 * 1134);
        assertThat(cellEdges(rows[2]).get(0)).isGreaterThan(8500);
    }

    @Test
    void headingsHaveTheStylesThatAWordProcessorNavigatesBy() {
        assertThat(render(Document.of(Section.of("Outer").add(Section.of("Inner")))))
                .containsSubsequence("\\s1 heading 1;", "\\s1\\outlinelevel0", "Outer", "\\s2\\outlinelevel1", "Inner");
    }

    @Test
    void aPictureTakesThePlaceOfTheNumbersAndKeepsItsShape() {
        Document document =
                Document.of(new Block.Figures(List.of(figure("Title", "Caption", new Table(0, "Numbers")))));
        RtfRenderer.Picture picture = new RtfRenderer.Picture(new byte[] {(byte) 0x89, 'P', 'N', 'G'}, 200, 100);
        assertThat(RtfRenderer.render(document, figure -> Optional.of(picture)))
                .containsSubsequence(
                        "Title", "Caption", "\\pngblip\\picw200\\pich100\\picwgoal9638\\pichgoal4819", "89504e47}")
                .doesNotContain("Numbers");
    }
}
