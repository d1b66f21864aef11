package org.countwise.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One part of a document. */
public sealed interface Block
        permits Section, Table, Block.Paragraph, Block.Callout, Block.Bullets, Block.Verbatim, Block.Figures {
    /** A paragraph of prose, some of whose words may be a link. */
    record Paragraph(String text, @Nullable Link link) implements Block {
        public Paragraph(String text) {
            this(text, null);
        }
    }

    /** Makes the first occurrence of {@code words} in a paragraph a link to a relative path, or to a section's id after "#". */
    record Link(String words, String target) {}

    /** Paragraphs that stand out from the text around them, such as a conclusion. */
    record Callout(List<String> paragraphs) implements Block {}

    /** A list with bullets. A list of warnings stands out from the text around it. */
    record Bullets(List<String> items, boolean warnings) implements Block {}

    /** Text whose line breaks and spaces are kept, such as code. */
    record Verbatim(String text) implements Block {}

    /** Figures that belong together. Small ones may be set side by side. */
    record Figures(List<Figure> figures) implements Block {}
}
