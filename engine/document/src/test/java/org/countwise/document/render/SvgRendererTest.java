package org.countwise.document.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.countwise.document.Figure;
import org.countwise.document.Figure.Axis;
import org.countwise.document.Figure.Mark;
import org.countwise.document.Figure.Series;
import org.countwise.document.Figure.Spacing;
import org.countwise.document.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Reads the marks' coordinates as a reader would, against the labelled ticks. */
class SvgRendererTest {
    private static final double PIXELS = 0.03;

    private String svg = "";

    private void draw(Axis x, Axis y, Series... series) {
        svg = SvgRenderer.render(
                new Figure(new Figure.Heading("A <b> & 'c'", "%s\u0001"), x, y, List.of(series), new Table(0), false));
        assertThat(svg).doesNotContain("NaN", "Inf", "=''");
    }

    private List<String> all(String path) {
        try {
            InputSource source = new InputSource(new StringReader(svg.replaceFirst("xmlns='[^']*'", "")));
            NodeList nodes =
                    (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, source, XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(k -> nodes.item(k).getTextContent())
                    .toList();
        } catch (XPathExpressionException e) {
            throw new AssertionError(e);
        }
    }

    private double[] numbers(String path) {
        return all(path).stream()
                .flatMap(text -> Arrays.stream(text.split(" ", -1)))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private double x(String tick) {
        return numbers("//g[@class='x-axis']/text[.='" + tick + "']/@x")[0];
    }

    /** A label's baseline is four pixels below its tick. */
    private double y(String tick) {
        return numbers("//g[@class='y-axis']/text[.='" + tick + "']/@y")[0] - 4;
    }

    private double[] symbols(String mark) {
        return all("//g[@class='" + mark + "']/path/@d").stream()
                .flatMap(path ->
                        Arrays.stream(path.substring(1, path.indexOf('m')).split(" ", -1)))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static void assertAt(double[] found, double... expected) {
        assertThat(found).containsExactly(expected, within(PIXELS));
    }

    @ParameterizedTest
    @EnumSource(names = {"LINE", "THIN", "FAINT", "DASHED"})
    void aLineJoinsItsPoints(Mark mark) {
        draw(
                Axis.linear("x"),
                Axis.linear("y"),
                Series.of("s", mark, 0).add(0, 10).add(3, 40).add(10, 0));
        assertAt(
                numbers("//g[@class='" + mark.key() + "']/polyline/@points"),
                x("0"),
                y("10"),
                (x("2") + x("4")) / 2,
                y("40"),
                x("10"),
                y("0"));
        assertThat(y("40")).isLessThan(y("0"));
        assertThat(x("10") - x("6")).isPositive().isCloseTo(x("4") - x("0"), within(PIXELS));
        assertThat(symbols(mark.key())).hasSize(mark == Mark.LINE ? 6 : 0);
        assertThat(svg.contains("stroke-dasharray")).isEqualTo(mark == Mark.DASHED);
    }

    @Test
    void logAndSquareRootAxesSpaceTheirValuesSo() {
        draw(
                Axis.of("x", Spacing.LOG),
                Axis.of("y", Spacing.SQRT),
                Series.of("", Mark.POINTS, 0)
                        .add(1, 0)
                        .add(10, 25)
                        .add(100, 100)
                        .add(0, 1));
        // The point at zero has no place on a log axis.
        assertAt(
                symbols("points"),
                x("1"),
                y("0"),
                (x("1") + x("100")) / 2,
                (y("0") + y("100")) / 2,
                x("100"),
                y("100"));
    }

    @Test
    void intervalsRunBetweenTheirLimitsInLanesFromTheTopDown() {
        draw(
                Axis.of("Ratio", Spacing.LOG).withReference(1),
                Axis.of("Rule", List.of("first", "second")),
                Series.of("a", Mark.INTERVALS, 0).add(1, 0, 0.5, 2).add(2, 1, 1, 5),
                Series.of("b", Mark.INTERVALS, 1).add(0.5, 1, 0.2, 1));
        double lane = 0.38 * (y("second") - y("first"));
        assertThat(lane).isPositive();
        assertAt(numbers("//g[@class='intervals']/line/@x1"), x("0.5"), x("1"), x("0.2"));
        assertAt(numbers("//g[@class='intervals']/line/@x2"), x("2"), x("5"), x("1"));
        assertAt(
                symbols("intervals"),
                x("1"),
                y("first"),
                x("2"),
                y("second") - lane / 2,
                x("0.5"),
                y("second") + lane / 2);
        assertAt(numbers("//g[@class='reference']/line/@x1"), x("1"));
    }

    @Test
    void barsStartAtZero() {
        draw(
                Axis.linear("Percent"),
                Axis.of("Pattern", List.of("a", "b")),
                Series.of("arm", Mark.BARS, 0).add(80, 0).add(20, 1));
        assertAt(numbers("//g[@class='bars']/rect/@x"), x("0"), x("0"));
        assertAt(numbers("//g[@class='bars']/rect/@width"), x("80") - x("0"), x("20") - x("0"));
        assertThat(numbers("//g[@class='bars']/rect/@y")[1] + numbers("//g[@class='bars']/rect/@height")[1] / 2)
                .isCloseTo(y("b"), within(PIXELS));
    }

    @Test
    void tilesAreShadedByVerdictAndPartedWhereItChanges() {
        draw(
                Axis.of("Omega", List.of("0", "1")),
                Axis.of("Multiplier", List.of("1", "2")),
                Series.of("1.25", Mark.TILES, 0)
                        .add(0, 0, 0.0001, -1)
                        .add(1, 0, 0.02, -1)
                        .add(0, 1, 0.005, -1)
                        .add(1, 1, 0.5, 0));
        double x = (x("0") + x("1")) / 2;
        double y = (y("1") + y("2")) / 2;
        assertThat(all("//g[@class='tiles']/rect/@fill")).containsExactly("#2b7bba", "#bdd7e7", "#6baed6", "#ededed");
        assertAt(numbers("//g[@class='tiles']/rect[4]/@x"), x);
        assertAt(numbers("//g[@class='tiles']/line/@x1"), x, x);
        assertAt(numbers("//g[@class='tiles']/line/@y1"), y, y);
        assertAt(numbers("//g[@class='tiles']/line/@x2"), 2 * x("1") - x, x);
        assertThat(all("/svg/text"))
                .containsSubsequence(
                        "below 1.25, p < 0.001", "below 1.25, p < 0.01", "significantly below 1.25", "not significant");
    }

    @Test
    void aSpanStretchesTheAxesAndDrawsNothing() {
        draw(
                Axis.linear("x"),
                Axis.linear("y").withReference(50),
                Series.of("", Mark.POINTS, 0).add(1, 20),
                Series.of("", Mark.SPAN, 0).add(0, 0).add(10, 100));
        assertAt(symbols("points"), x("10") - 0.9 * (x("10") - x("0")), y("0") + 0.2 * (y("100") - y("0")));
        assertAt(numbers("//g[@class='reference']/line/@y1"), (y("0") + y("100")) / 2);
        assertThat(all("//g[@class='span']/*")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Spacing.class)
    void aFigureWithNoPointsOrOneIsStillDrawn(Spacing spacing) {
        Axis axis = new Axis("label", spacing, List.of("a", "b"), null);
        draw(axis, axis);
        assertThat(all("//g[@class='x-axis']/text")).isNotEmpty();
        draw(axis, axis, Series.of("", Mark.FAINT, 0).add(1, 1));
        assertThat(symbols("faint")).hasSize(2);
    }

    @Test
    void usersTextStaysTextAndLongLabelsKeepBothEnds() {
        draw(
                Axis.linear("<x>"),
                Axis.of("安慰剂", List.of("start" + "-middle".repeat(30) + "-end")),
                Series.of("a&b'", Mark.BARS, 0).add(1, 0));
        assertThat(all("//title | //text")).contains("A <b> & 'c'", "<x>", "安慰剂", "a&b'");
        assertThat(all("//g[@class='y-axis']/text"))
                .singleElement()
                .asString()
                .startsWith("start")
                .contains("…")
                .endsWith("-end");
    }
}
