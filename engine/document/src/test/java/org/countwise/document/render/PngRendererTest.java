package org.countwise.document.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PngRendererTest {
    private static Figure figure(Figure.Series series, String label) {
        return new Figure(
                new Figure.Heading("t", "c"),
                Figure.Axis.linear(label),
                Figure.Axis.linear("y"),
                List.of(series),
                new Table(1, "a"),
                false);
    }

    private static BufferedImage image(Figure figure) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(PngRenderer.render(figure).png()));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void eachSymbolIsPaintedWhereTheSvgHasIt(int style) throws IOException {
        Figure figure = figure(
                Figure.Series.of("", Figure.Mark.POINTS, style)
                        .add(1, 2)
                        .add(3, 7)
                        .add(4, 3),
                "x");
        BufferedImage image = image(figure);
        double scale = image.getWidth() / 900.0;
        assertThat(java.util.regex.Pattern.compile("<path d='M(\\S+) ([\\d.]+)m")
                        .matcher(SvgRenderer.render(figure))
                        .results()
                        .toList())
                .hasSize(3)
                .allSatisfy(centre -> {
                    int x = (int) (scale * Double.parseDouble(centre.group(1)));
                    int y = (int) (scale * Double.parseDouble(centre.group(2)));
                    assertThat(new Color(image.getRGB(x, y))).isEqualTo(Color.decode(SvgCanvas.colour(style)));
                    assertThat(new Color(image.getRGB(x, y - (int) (8 * scale))))
                            .isNotEqualTo(Color.decode(SvgCanvas.colour(style)));
                });
    }

    @ParameterizedTest
    @EnumSource(Figure.Mark.class)
    void everyMarkIsPaintedTheSameEachTime(Figure.Mark mark) {
        Figure figure =
                figure(Figure.Series.of("name", mark, 5).add(1, 0, 0.5, 1).add(2, 1, 0.001, -1), "x");
        assertThat(PngRenderer.render(figure).png())
                .startsWith(0x89, 'P', 'N', 'G')
                .isEqualTo(PngRenderer.render(figure).png());
    }

    /** In Helvetica, a capital M is 0.833 of the font's size wide, and a capital is about 0.7 of it high. */
    @Test
    void lettersHaveHelveticasSizeAndOtherAlphabetsTheirOwnShapes() {
        assertThat(Lettering.outline("MMMM", 1).getBounds2D().getMinX()).isCloseTo(-4 * 0.833 * 12, within(1.1));
        assertThat(Lettering.outline("M", 0).getBounds2D().getMinY()).isCloseTo(-0.7 * 12, within(0.3));
        assertThat(Stream.of("Ж", "β", "é", "≥")
                        .map(text -> Lettering.outline(text, 0).getBounds2D()))
                .doesNotHaveDuplicates();
    }
}
