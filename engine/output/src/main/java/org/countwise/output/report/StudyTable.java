package org.countwise.output.report;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.Numbers;

/** One of a study's results: a CSV file, and a section of its report. */
public final class StudyTable {
    private record Row(List<String> labels, double[] numbers, List<String> lastLabels) {}

    final String file;
    final List<Figure> figures = new ArrayList<>();
    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();

    public StudyTable(String file, String header) {
        this.file = file;
        this.header = Arrays.asList(header.split(",", -1));
    }

    public void add(List<String> labels, double... numbers) {
        add(labels, List.of(), numbers);
    }

    /** Adds a row that has labels after its numbers too, since a released file gains columns only at its end. */
    public void add(List<String> labels, List<String> lastLabels, double... numbers) {
        rows.add(new Row(labels, numbers, lastLabels));
    }

    public void add(Figure figure) {
        figures.add(figure);
    }

    public String file() {
        return file;
    }

    public void write(OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, header)) {
            for (Row row : rows) {
                row.labels.forEach(csv::label);
                csv.numbers(row.numbers);
                row.lastLabels.forEach(csv::label);
                csv.end();
            }
        }
    }

    /** The same rows, rounded for reading. The labels after the numbers are left out when all of them are empty. */
    public Table rounded() {
        boolean blank = rows.stream().flatMap(row -> row.lastLabels.stream()).allMatch(String::isEmpty);
        int dropped = blank && !rows.isEmpty() ? rows.get(0).lastLabels.size() : 0;
        Table table = new Table(rows.isEmpty() ? 0 : rows.get(0).labels.size())
                .columns(header.subList(0, header.size() - dropped));
        for (Row row : rows) {
            table.row(row.labels.toArray(String[]::new))
                    .numbers(x -> x == Math.rint(x) ? Numbers.exact(x) : Numbers.fixed(x, 3), row.numbers)
                    .text(row.lastLabels.stream().skip(dropped).toArray(String[]::new));
        }
        return table;
    }
}
