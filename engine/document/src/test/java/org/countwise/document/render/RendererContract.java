package org.countwise.document.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Figure;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every renderer of documents must do. A renderer's test extends this, and says how to read its format back. */
abstract class RendererContract {
    abstract String render(Document document);

    /** The text that a reader of the rendered document would see. */
    abstract String visibleText(String rendered);

    static Figure figure(String title, String caption, Table table) {
        Figure.Series series = Figure.Series.of("", Figure.Mark.LINE, 0).add(1, 2);
        return new Figure(
                new Figure.Heading(title, caption),
                Figure.Axis.linear("x"),
                Figure.Axis.linear("y"),
                List.of(series),
                table,
                false);
    }

    /** A document with every kind of block, which takes its texts in reading order. */
    private static Document everyBlock(Supplier<String> text) {
        String title = text.get();
        Section outer = Section.of(text.get()).withId("outer").paragraph(text.get());
        String linked = text.get();
        outer.add(new Block.Paragraph(linked, new Block.Link(linked, "#outer")));
        outer.callout(List.of(text.get(), text.get()))
                .bullets(List.of(text.get(), text.get()))
                .warnings(List.of(text.get()));
        outer.add(Section.group().add(Section.of(text.get()).add(table(text)).add(new Block.Verbatim(text.get()))));
        return new Document(
                title, List.of(outer, Section.group().figures(List.of(figure(text.get(), text.get(), table(text))))));
    }

    private static Table table(Supplier<String> text) {
        String caption = text.get();
        Table table = new Table(1, text.get(), text.get()).caption(caption);
        table.row(text.get(), text.get());
        table.row(text.get(), text.get());
        return table.footnote(text.get());
    }

    private void assertShowsEveryText(Supplier<String> source) {
        List<String> texts = new ArrayList<>();
        Document document = everyBlock(() -> {
            texts.add("w" + texts.size() + source.get() + "w");
            return texts.get(texts.size() - 1);
        });
        assertThat(texts).hasSize(29);
        assertThat(visibleText(render(document))).containsSubsequence(texts);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain words",
                "<b>&amp;\"</script><!--",
                "{\\rtf1 \\par}}\\'e9\\",
                "{{x}} %s $1",
                "Плацебо 安慰剂 é 𝛼 ≥"
            })
    void everyTextAppearsAsItIsAndInOrder(String text) {
        assertShowsEveryText(() -> text);
    }

    @Test
    void randomTextStaysText() {
        int[] alphabet = "<>&\"'\\{}#;u?019- aé−安𝛼".codePoints().toArray();
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            assertShowsEveryText(() -> new String(
                    random.ints(12, 0, alphabet.length).map(k -> alphabet[k]).toArray(), 0, 12));
        }
    }

    @Test
    void everyNumberAppearsAsItsCellPrintsIt() {
        Table table = new Table(0, "a", "b", "c", "d", "e", "f", "g");
        table.row()
                .brief(0.61749)
                .fixed(1, -2.26)
                .rounded(1.5)
                .exact(7)
                .grouped(12_345)
                .pValue(1e-9)
                .percent(33.3);
        String[] printed = {"0.617", "-2.3", "1.5", "7", "12,345", "<0.0001", "33%"};
        assertThat(visibleText(render(Document.of(table)))).containsSubsequence(printed);
        assertThat(visibleText(render(Document.of(new Block.Figures(List.of(figure("", "", table)))))))
                .containsSubsequence(printed);
    }

    @Test
    void aTableWithoutRowsKeepsItsHeader() {
        assertThat(visibleText(render(Document.of(new Table(1, "Rule", "Value")))))
                .containsSubsequence("Rule", "Value");
    }

    @Test
    void aRowThatLacksACellIsRefused() {
        Table table = new Table(1, "Rule", "Value");
        table.row("j2r");
        assertThatIllegalStateException()
                .isThrownBy(() -> render(Document.of(table)))
                .withMessage("a row has 1 cells for 2 columns");
    }

    @Test
    void theSameDocumentGivesTheSameBytes() {
        assertThat(render(everyBlock(() -> "x"))).isEqualTo(render(everyBlock(() -> "x")));
    }
}
