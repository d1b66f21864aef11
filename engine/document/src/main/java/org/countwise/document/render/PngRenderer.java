package org.countwise.document.render;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.countwise.document.Figure;

/** Draws a figure as PNG, by painting the few kinds of shape that {@link SvgRenderer} writes. So the two pictures always agree. */
public final class PngRenderer {
    /** Pixels for each of the SVG's. A wide figure then has 300 to the inch at a width of 9 inches. */
    private static final int SCALE = 3;

    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE]-?\\d+)?");

    private final XMLStreamReader svg;
    private final Graphics2D canvas;
    private final Deque<AffineTransform> groups = new ArrayDeque<>();

    private PngRenderer(XMLStreamReader svg, BufferedImage image) {
        this.svg = svg;
        canvas = image.createGraphics();
        canvas.scale(SCALE, SCALE);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    public static RtfRenderer.Picture render(Figure figure) {
        if (System.getProperty("java.awt.headless") == null) {
            // Otherwise Java would look for the screen that DISPLAY names, and fail when that has gone.
            System.setProperty("java.awt.headless", "true");
        }
        try {
            XMLStreamReader svg = XMLInputFactory.newDefaultFactory()
                    .createXMLStreamReader(new StringReader(SvgRenderer.render(figure)));
            svg.nextTag();
            BufferedImage image = new BufferedImage(
                    (int) (SCALE * number(svg, "width", 0)),
                    (int) (SCALE * number(svg, "height", 0)),
                    BufferedImage.TYPE_3BYTE_BGR);
            new PngRenderer(svg, image).paint();
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            try (var out = new MemoryCacheImageOutputStream(png)) {
                ImageIO.write(image, "png", out);
            }
            return new RtfRenderer.Picture(png.toByteArray(), image.getWidth(), image.getHeight());
        } catch (XMLStreamException | IOException e) {
            throw new IllegalStateException("a figure's SVG could not be painted", e);
        }
    }

    private void paint() throws XMLStreamException {
        while (svg.hasNext()) {
            svg.next();
            if (svg.isStartElement()) {
                element();
            } else if (svg.isEndElement() && svg.getLocalName().equals("g")) {
                canvas.setTransform(groups.pop());
            }
        }
        canvas.dispose();
    }

    private void element() throws XMLStreamException {
        canvas.setRenderingHint(
                RenderingHints.KEY_ANTIALIASING,
                text("shape-rendering").isEmpty()
                        ? RenderingHints.VALUE_ANTIALIAS_ON
                        : RenderingHints.VALUE_ANTIALIAS_OFF);
        canvas.setComposite(AlphaComposite.SrcOver.derive((float) number(svg, "opacity", 1)));
        switch (svg.getLocalName()) {
            case "g" -> {
                groups.push(canvas.getTransform());
                double[] moves = numbers(text("transform"));
                if (moves.length > 0) {
                    canvas.translate(moves[0], moves[1]);
                    canvas.rotate(Math.toRadians(moves[2]));
                }
            }
            case "line" -> draw(new Line2D.Double(at("x1"), at("y1"), at("x2"), at("y2")));
            case "rect" -> draw(new Rectangle2D.Double(at("x"), at("y"), at("width"), at("height")));
            case "polyline" -> draw(through(numbers(text("points"))));
            case "path" -> draw(symbol(text("d")));
            case "text" -> {
                AffineTransform place = AffineTransform.getTranslateInstance(at("x"), at("y"));
                double anchor = List.of("start", "middle", "end").indexOf(text("text-anchor")) / 2.0;
                canvas.setColor(colour(SvgCanvas.INK));
                canvas.fill(place.createTransformedShape(Lettering.outline(svg.getElementText(), anchor)));
            }
            case "title", "desc" -> {}
            default -> throw new XMLStreamException("there is no painter for " + svg.getLocalName());
        }
    }

    private void draw(Shape shape) {
        if (text("fill").startsWith("#")) {
            canvas.setColor(colour(text("fill")));
            canvas.fill(shape);
        }
        if (text("stroke").startsWith("#")) {
            double[] dashes = numbers(text("stroke-dasharray"));
            canvas.setColor(colour(text("stroke")));
            canvas.setStroke(new BasicStroke(
                    (float) number(svg, "stroke-width", 1),
                    BasicStroke.CAP_BUTT,
                    BasicStroke.JOIN_MITER,
                    4,
                    dashes.length == 0 ? null : new float[] {(float) dashes[0], (float) dashes[1]},
                    0));
            canvas.draw(shape);
        }
    }

    private static Path2D through(double[] points) {
        Path2D path = new Path2D.Double();
        for (int k = 0; k < points.length; k += 2) {
            if (k == 0) {
                path.moveTo(points[0], points[1]);
            } else {
                path.lineTo(points[k], points[k + 1]);
            }
        }
        return path;
    }

    /** A symbol's path has its centre, and then either the two arcs of a circle or the steps around a polygon. */
    private static Shape symbol(String path) {
        double[] steps = numbers(path);
        if (path.contains("a")) {
            return new Ellipse2D.Double(steps[0] + steps[2], steps[1] + steps[2], -2 * steps[2], -2 * steps[2]);
        }
        for (int k = 2; k < steps.length; k++) {
            steps[k] += steps[k - 2];
        }
        Path2D polygon = through(Arrays.copyOfRange(steps, 2, steps.length));
        polygon.closePath();
        return polygon;
    }

    private static Color colour(String code) {
        return Color.decode(code.length() == 4 ? code.replaceAll("\\w", "$0$0") : code);
    }

    private String text(String attribute) {
        return Objects.requireNonNullElse(svg.getAttributeValue(null, attribute), "");
    }

    private double at(String attribute) {
        return number(svg, attribute, 0);
    }

    private static double number(XMLStreamReader svg, String attribute, double otherwise) {
        String text = svg.getAttributeValue(null, attribute);
        return text == null ? otherwise : Double.parseDouble(text);
    }

    private static double[] numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group()))
                .toArray();
    }
}
