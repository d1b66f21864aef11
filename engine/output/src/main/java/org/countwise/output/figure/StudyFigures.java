package org.countwise.output.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.simulate.Sample;

/** The figures of a simulation study. */
public final class StudyFigures {
    private StudyFigures() {}

    /** A mean for each category of each series, with two Monte Carlo errors on either side and a line at zero. */
    public static Figure means(
            Legend legend, String quantity, Figure.Axis categories, Map<String, List<Sample>> samples) {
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
        return new Figure(
                legend, new Figure.Axis(quantity, "linear", List.of(), 0.0), categories, series, table, false);
    }

    /** How many trials put a quantity's rank in each tenth. */
    public static Figure ranks(String name, long[] bins, int total) {
        DataTable table = DataTable.of(0, "Tenth", "Trials");
        Figure.Series shares = Figure.Series.of("", Figure.Mark.LINE, 0);
        for (int bin = 0; bin < bins.length; bin++) {
            shares.add(bin + 1, 100.0 * bins[bin] / total);
            table.add("" + (bin + 1), "" + bins[bin]);
        }
        return new Figure(
                Legend.of("calibration", "quantity", name, "mcse", Numbers.fixed(30 / Math.sqrt(total), 1)),
                Figure.Axis.linear("Tenth of the ranks"),
                new Figure.Axis("Percent of trials", "linear", List.of(), 10.0),
                List.of(
                        shares,
                        Figure.Series.of("", Figure.Mark.SPAN, -1).add(1, 0).add(1, 20)),
                table,
                true);
    }
}
