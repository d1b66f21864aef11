package org.countwise.cli.simulate;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.pooling.report.DataTable;
import org.countwise.pooling.report.Figure;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.Numbers;

/** One of a study's results: a CSV file, and a section of its report. */
final class StudyTable {
    private record Row(List<String> labels, double[] numbers) {}

    final String file;
    final String title;
    final String explanation;
    final List<Figure> figures = new ArrayList<>();
    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();

    StudyTable(String file, String title, String explanation, String header) {
        this.file = file;
        this.title = title;
        this.explanation = explanation;
        this.header = Arrays.asList(header.split(",", -1));
    }

    void add(List<String> labels, double... numbers) {
        rows.add(new Row(labels, numbers));
    }

    /** Draws a mean for each category of each series, with two Monte Carlo errors on either side and a line at zero. */
    void plot(String name, String quantity, Figure.Axis categories, Map<String, List<Sample>> samples) {
        DataTable table = DataTable.of(2, "Series", categories.label(), quantity, "Monte Carlo error");
        List<Figure.Series> series = new ArrayList<>();
        samples.forEach((label, byCategory) -> {
            Figure.Series marks = Figure.Series.of(label, Figure.Mark.INTERVALS, series.size());
            series.add(marks);
            for (int k = 0; k < byCategory.size(); k++) {
                Sample sample = byCategory.get(k);
                marks.add(sample.mean(), k, sample.mean() - 2 * sample.mcse(), sample.mean() + 2 * sample.mcse());
                table.add(
                        label,
                        categories.categories().get(k),
                        Numbers.fixed(sample.mean(), 4),
                        Numbers.fixed(sample.mcse(), 4));
            }
        });
        figures.add(new Figure(
                name,
                "Bars are two Monte Carlo errors on either side.",
                new Figure.Axis(quantity, "linear", List.of(), 0.0),
                categories,
                series,
                table,
                false));
    }

    void write(OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, header)) {
            for (Row row : rows) {
                row.labels.forEach(csv::label);
                csv.numbers(row.numbers).end();
            }
        }
    }

    DataTable rounded() {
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
