package org.countwise.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Figure;
import org.countwise.document.Section;
import org.countwise.document.Table;

/** Numbered tables and figures, each with its title above its population, and its notes beneath. Each is a section of the document. */
public final class Exhibits {
    /** A longer table goes on to another page, with its title, its header and its notes. */
    private static final int ROWS_ON_A_PAGE = 16;

    private final String title;
    private int tableCount;
    private final List<Block> tables = new ArrayList<>();
    private final List<Block> pictures = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();

    Exhibits(String title) {
        this.title = title;
    }

    /** Adds a table, whose caption becomes its first footnote. */
    void table(String heading, String population, Table table, List<String> notes) {
        Stream.concat(Stream.of(table.caption()), notes.stream())
                .filter(note -> !note.isEmpty())
                .forEach(table::footnote);
        tableCount++;
        List<Table> parts = table.parts(ROWS_ON_A_PAGE);
        for (int k = 0; k < parts.size(); k++) {
            tables.add(Section.of("Table " + tableCount + (k == 0 ? "" : " (continued)") + ". " + heading)
                    .paragraph(population)
                    .add(parts.get(k)));
        }
    }

    /** Adds figures, with a note after each one's caption. */
    void figures(String population, List<Figure> more, String note) {
        for (Figure plain : more) {
            Figure.Heading heading =
                    new Figure.Heading(plain.heading().title(), (plain.heading().caption() + " " + note).strip());
            Figure figure = new Figure(heading, plain.x(), plain.y(), plain.series(), plain.table(), plain.small());
            figures.add(figure);
            pictures.add(Section.of(
                            "Figure " + figures.size() + ". " + figure.heading().title())
                    .paragraph(population)
                    .figures(List.of(figure)));
        }
    }

    /** The figures, in the order of their numbers. */
    public List<Figure> figures() {
        return figures;
    }

    /** The tables, and then the figures. */
    public Document document() {
        return new Document(
                title, Stream.concat(tables.stream(), pictures.stream()).toList());
    }
}
