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
    private final String title;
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
        tables.add(Section.of("Table " + (tables.size() + 1) + ". " + heading)
                .paragraph(population)
                .add(table.caption("")));
    }

    void figures(String population, List<Figure> more) {
        for (Figure figure : more) {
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
