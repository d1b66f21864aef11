package org.countwise.document.render;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Figure;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Product;

/** Renders a document in Rich Text Format, on A4 pages. The result is all ASCII, because every other character is escaped. */
public final class RtfRenderer extends Renderer {
    /** A PNG image and its size in pixels. */
    public record Picture(byte[] png, int width, int height) {}

    /** A4's sides and the margins. RTF measures in twips, of which an inch has 1,440. */
    private static final int SHORT_SIDE = 11_906;

    private static final int LONG_SIDE = 16_838;
    private static final int MARGIN = 1134;

    /** What a picture leaves of its page's height for the margins, its title and its notes. */
    private static final int BESIDE_A_PICTURE = 4600;

    private static final int CHARACTER_WIDTH = 95;
    private static final int CELL_PADDING = 70;
    private static final String HEAD = """
            {\\rtf1\\ansi\\ansicpg1252\\deff0\\uc1
            {\\fonttbl{\\f0\\fswiss Arial;}{\\f1\\fmodern Courier New;}}
            {\\stylesheet{\\s0 Normal;}{\\s1 heading 1;}{\\s2 heading 2;}{\\s3 heading 3;}}
            """;
    private static final String BODY = "\\sb60\\sa120\\fs20";
    private static final String CAPTION = "\\keepn\\sb120\\sa60\\fs18";

    private final Function<Figure, Optional<Picture>> pictures;

    /** True when each section at the top is a numbered table or figure, on a page of its own. */
    private final boolean exhibits;

    private final int textWidth;
    private final int pageHeight;
    private boolean started;

    private RtfRenderer(Function<Figure, Optional<Picture>> pictures, boolean exhibits) {
        this.exhibits = exhibits;
        textWidth = (exhibits ? LONG_SIDE : SHORT_SIDE) - 2 * MARGIN;
        pageHeight = exhibits ? SHORT_SIDE : LONG_SIDE;
        this.pictures = pictures;
    }

    /** Renders a document. A figure for which {@code pictures} has no picture is set as the table of its numbers. */
    public static String render(Document document, Function<Figure, Optional<Picture>> pictures) {
        return new RtfRenderer(pictures, false).whole(document);
    }

    /** Renders a document whose sections are numbered tables and figures. Each starts a landscape page, and the document's title heads every page. */
    public static String renderExhibits(Document document, Function<Figure, Optional<Picture>> pictures) {
        return new RtfRenderer(pictures, true).whole(document);
    }

    private String whole(Document document) {
        out.append(HEAD).append("\\paperw" + (textWidth + 2 * MARGIN) + "\\paperh" + pageHeight);
        List.of("l", "r", "t", "b").forEach(side -> out.append("\\marg" + side + MARGIN));
        out.append(exhibits ? "\\widowctrl\\landscape\n" : "\\widowctrl\n");
        if (exhibits) {
            out.append("{\\header\\pard\\plain\\fs16 " + escape(document.title()) + "\\par}\n");
        }
        out.append(
                "{\\footer\\pard\\plain\\qr\\fs16 Countwise " + Product.VERSION
                        + ", page {\\field{\\*\\fldinst PAGE}{\\fldrslt 1}} of {\\field{\\*\\fldinst NUMPAGES}{\\fldrslt 1}}\\par}\n");
        write("\\keepn\\sa200\\b\\fs32", exhibits ? "" : document.title());
        document.blocks().forEach(block -> block(block, 0));
        return out.append("}\n").toString();
    }

    /** Writes a paragraph with this formatting, unless its text is empty. */
    private void write(String format, String text) {
        if (!text.isEmpty()) {
            out.append("\\pard\\plain" + format + " " + escape(text) + "\\par\n");
        }
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (char c : Labels.printable(text).toCharArray()) {
            if (c > '~') {
                // RTF takes a UTF-16 code unit as a signed number, followed by a question mark for readers that lack
                // Unicode.
                escaped.append("\\u").append((short) c).append("\\'3f");
            } else {
                escaped.append(c == '\\' || c == '{' || c == '}' ? "\\" : "").append(c);
            }
        }
        return escaped.toString();
    }

    @Override
    void section(Section section, int depth) {
        int level = Math.min(depth, 2);
        write(
                "\\s" + (level + 1) + "\\outlinelevel" + level + "\\keepn\\sb280\\sa80\\b\\fs"
                        + (exhibits ? 21 : 26 - 3 * level) + (exhibits && started && depth == 0 ? "\\pagebb" : ""),
                section.heading());
        started = true;
        blocksOf(section, depth);
    }

    @Override
    void table(Table table) {
        Table.Text text = table.text();
        int[] widths = widths(text);
        write(CAPTION, table.caption());
        row(text.header(), text.labels(), widths, true);
        text.rows().forEach(row -> row(row, text.labels(), widths, false));
        table.footnotes().forEach(note -> write("\\sb40\\fs16", note));
        // Two tables with no paragraph between them would merge.
        out.append("\\pard\\plain\\fs12\\par\n");
    }

    private void row(List<String> cells, int labels, int[] widths, boolean header) {
        out.append("\\trowd\\trkeep\\trgaph" + CELL_PADDING + (header ? "\\trhdr" : ""));
        String borders =
                header ? "\\clvertalb\\clbrdrt\\brdrs\\brdrw15\\clbrdrb\\brdrs\\brdrw15" : "\\clbrdrb\\brdrs\\brdrw2";
        for (int k = 0, edge = 0; k < widths.length; k++) {
            edge += widths[k];
            out.append(borders).append("\\cellx").append(edge);
        }
        for (int k = 0; k < widths.length; k++) {
            out.append("\n\\pard\\plain\\intbl\\sb20\\sa20" + (exhibits ? "\\fs18" : "\\fs16"))
                    .append(header ? "\\keepn\\b" : "");
            out.append(k < labels ? "\\ql " : "\\qr ")
                    .append(escape(cells.get(k)))
                    .append("\\cell");
        }
        out.append("\\row\n");
    }

    /** Gives each column room for its longest word, and shares the rest of the page among the columns whose cells would otherwise wrap. */
    private int[] widths(Table.Text table) {
        int[] least = new int[table.header().size()];
        int[] wanted = new int[least.length];
        Stream.concat(Stream.of(table.header()), table.rows().stream()).forEach(row -> {
            for (int k = 0; k < least.length; k++) {
                wanted[k] = Math.max(wanted[k], widthOf(row.get(k)));
                for (String word : row.get(k).split(" ", -1)) {
                    least[k] = Math.max(least[k], Math.min(textWidth / 4, widthOf(word)));
                }
            }
        });
        double needed = Arrays.stream(least).sum();
        // The columns that want little are served first, so that a column of sentences wraps before one of intervals
        // does.
        int[] widths = least.clone();
        double spare = Math.max(0, textWidth - needed);
        int[] order = IntStream.range(0, least.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> wanted[k] - least[k]))
                .mapToInt(k -> k)
                .toArray();
        for (int k = 0; k < order.length; k++) {
            int more = (int) Math.min(wanted[order[k]] - least[order[k]], spare / (order.length - k));
            widths[order[k]] += more;
            spare -= more;
        }
        return Arrays.stream(widths)
                .map(width -> (int) (width * Math.min(1, textWidth / needed)))
                .toArray();
    }

    private static int widthOf(String text) {
        return CHARACTER_WIDTH * (text.length() + 1) + 2 * CELL_PADDING;
    }

    @Override
    void paragraph(Block.Paragraph paragraph) {
        write(BODY, paragraph.text());
    }

    @Override
    void callout(List<String> paragraphs) {
        paragraphs.forEach(text -> write("\\li200\\brdrl\\brdrs\\brdrw40\\brsp120" + BODY, text));
    }

    @Override
    void bullets(Block.Bullets bullets) {
        bullets.items().forEach(item -> write("\\li280\\fi-280\\tx280" + BODY + "\\bullet\\tab", item));
    }

    @Override
    void verbatim(String text) {
        text.lines().forEach(line -> write("\\f1\\fs16", line.isEmpty() ? " " : line));
    }

    @Override
    void figures(List<Figure> figures) {
        for (Figure figure : figures) {
            if (!exhibits) {
                write("\\keepn\\sb200\\b\\fs20", figure.heading().title());
                write(CAPTION, figure.heading().caption());
            }
            pictures.apply(figure)
                    .ifPresentOrElse(picture -> picture(picture, figure.small()), () -> table(figure.table()));
            write("\\sb40\\fs16", exhibits ? figure.heading().caption() : "");
        }
    }

    private void picture(Picture picture, boolean small) {
        double scale = Math.min(
                (small ? 0.6 : 1) * textWidth / picture.width,
                (double) (pageHeight - BESIDE_A_PICTURE) / picture.height);
        out.append("\\pard\\plain\\sa120{\\pict\\pngblip\\picw" + picture.width + "\\pich" + picture.height);
        out.append(
                "\\picwgoal" + Math.round(scale * picture.width) + "\\pichgoal" + Math.round(scale * picture.height));
        for (int at = 0; at < picture.png.length; at += 64) {
            out.append('\n').append(HexFormat.of().formatHex(picture.png, at, Math.min(at + 64, picture.png.length)));
        }
        out.append("}\\par\n");
    }
}
