package org.countwise.document;

import java.util.List;

/**
 * What a reader is shown, in no particular format. Every text in it is plain text, which each renderer escapes as its format needs.
 *
 * @param title empty when the document has none
 */
public record Document(String title, List<Block> blocks) {
    /** A document without a title. */
    public static Document of(Block... blocks) {
        return new Document("", List.of(blocks));
    }
}
