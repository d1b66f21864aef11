package org.countwise.output.report;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.output.figure.DataTable;
import org.countwise.output.figure.Figure;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.Numbers;

/** One of a study's results: a CSV file, and a section of its report. */
public final class StudyTable {
    private record Row(List<String> labels, double[] numbers) {}

    final String file;
    final List<Figure> figures = new ArrayList<>();
    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();

    public StudyTable(String file, String header) {
        this.file = file;

        this.header = Arrays.asList(header.split(",", -1));
    }

    public void add(List<String> labels, double... numbers) {
        rows.add(new Row(labels, numbers));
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
                csv.numbers(row.numbers).end();
            }
        }
    }

    public DataTable rounded() {
        List<List<String>> cells = rows.stream()
                .map(row -> Stream.concat(
                                row.labels.stream(),
                                Arrays.stream(row.numbers)
                                        .mapToObj(x -> x == Math.rint(x) ? Numbers.exact(x) : Numbers.fixed(x, 3)))
                        .toList())
                .toList();
        return new DataTable(rows.isEmpty() ? 0 : rows.get(0).labels.size(), header, cells);
    }
}
