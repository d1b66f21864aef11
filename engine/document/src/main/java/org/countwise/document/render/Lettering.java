package org.countwise.document.render;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.countwise.shared.text.Product;
import org.jspecify.annotations.Nullable;

/**
 * Turns text into outlines in Liberation Sans, which has Helvetica's widths. The font is bundled, so Latin, Greek and Cyrillic text is drawn
 * alike on every machine, even on one without fonts. Any other character comes from the machine's fonts.
 */
final class Lettering {
    private static final double SIZE = 12;

    /** A character's outline, from the start of its baseline, and its width. Both are in pixels. */
    private record Glyph(Shape outline, double width) {}

    private static final Lettering INSTANCE = new Lettering();

    private final Map<Integer, Glyph> glyphs = new HashMap<>();
    private final TrueTypeFont font;

    private Lettering() {
        try {
            font = new TTFParser()
                    .parse(new RandomAccessReadBuffer(Product.resource(
                            Lettering.class, "/org/countwise/document/font/LiberationSans-Regular.ttf")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The outline of a text whose baseline passes through the origin. {@code anchor} is the share of its width that lies to the left. */
    static Shape outline(String text, double anchor) {
        Path2D path = new Path2D.Double();
        double x = 0;
        for (int character : text.codePoints().toArray()) {
            Glyph glyph = INSTANCE.glyph(character);
            path.append(glyph.outline.getPathIterator(AffineTransform.getTranslateInstance(x, 0)), false);
            x += glyph.width;
        }
        return path.createTransformedShape(AffineTransform.getTranslateInstance(-anchor * x, 0));
    }

    private synchronized Glyph glyph(int character) {
        return glyphs.computeIfAbsent(character, key -> {
            try {
                CmapLookup characters = font.getUnicodeCmapLookup(false);
                int id = characters.getGlyphId(character);
                Glyph borrowed = id == 0 ? fromTheMachine(character) : null;
                if (borrowed != null) {
                    return borrowed;
                }
                double scale = SIZE / font.getUnitsPerEm();
                GlyphData data = font.getGlyph().getGlyph(id);
                return new Glyph(
                        AffineTransform.getScaleInstance(scale, -scale)
                                .createTransformedShape(data == null ? new Path2D.Double() : data.getPath()),
                        scale * font.getAdvanceWidth(id));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Returns null on a machine that has no fonts, where Java's font system fails to start. */
    private static @Nullable Glyph fromTheMachine(int character) {
        try {
            var glyphs = new Font(Font.SANS_SERIF, Font.PLAIN, (int) SIZE)
                    .createGlyphVector(new FontRenderContext(null, true, true), Character.toString(character));
            return new Glyph(glyphs.getOutline(), glyphs.getLogicalBounds().getWidth());
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            return null;
        }
    }
}
