package org.countwise.output.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.countwise.output.prose.Prose;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.simulate.MonteCarloSample;
import org.countwise.statistics.simulate.PowerCurves;
import org.countwise.statistics.simulate.PowerRow;
import org.countwise.statistics.simulate.PowerTally;

/** The figures of a simulation study. */
public final class StudyFigures {
    private StudyFigures() {}

    /** Plots the bias of each parameter's posterior mean. */
    public static Figure bias(List<String> parameters, List<MonteCarloSample> errors) {
        return means(
                Prose.FIGURES.heading("bias"), "Bias", Figure.Axis.of("Parameter", parameters), Map.of("", errors));
    }

    /** Plots how far each rule's estimates lie from those of the complete data, by visit. */
    public static Figure differences(
            String trueOmega, List<String> visits, Map<String, List<MonteCarloSample>> byRule) {
        return means(
                Prose.FIGURES.with("trueOmega", trueOmega).heading("difference"),
                "Mean difference in log rate ratio",
                Figure.Axis.of("Visit", visits),
                byRule);
    }

    /** Plots a mean for each category of each series, with two Monte Carlo errors on either side and a line at zero. */
    private static Figure means(
            Figure.Heading heading,
            String quantity,
            Figure.Axis categories,
            Map<String, List<MonteCarloSample>> samples) {
        Table table = new Table(2, "Series", categories.label(), quantity, "Monte Carlo error");
        List<Figure.Series> series = new ArrayList<>();
        samples.forEach((label, byCategory) -> {
            Figure.Series marks = Figure.Series.of(label, Figure.Mark.INTERVALS, series.size());
            series.add(marks);
            for (int k = 0; k < byCategory.size(); k++) {
                MonteCarloSample sample = byCategory.get(k);
                marks.add(sample.mean(), k, sample.mean() - 2 * sample.mcse(), sample.mean() + 2 * sample.mcse());
                table.row(label, categories.categories().get(k)).fixed(4, sample.mean(), sample.mcse());
            }
        });
        return new Figure(heading, Figure.Axis.linear(quantity).withReference(0), categories, series, table, false);
    }

    /** Plots the power against the size, with a line for each of these rows. */
    public static Figure power(String question, PoolingSpec.Variance method, List<PowerRow> rows, PowerCurves curves) {
        Table table = new Table(1, "Rule", "Participants", "Power, %", "Monte Carlo error");
        List<Figure.Series> series = new ArrayList<>();
        for (PowerRow row : rows) {
            Figure.Series line = Figure.Series.of(row.rule(), Figure.Mark.LINE, series.size());
            series.add(line);
            for (PowerTally tally : curves.of(row)) {
                line.add(tally.participants(), 100 * tally.power());
                table.row(row.rule()).exact(tally.participants()).fixed(1, 100 * tally.power(), 100 * tally.mcse());
            }
        }
        int smallest = curves.sizes().get(0);
        series.add(Figure.Series.of("", Figure.Mark.SPAN, Figure.Series.NEUTRAL)
                .add(smallest, 0)
                .add(smallest, 100));
        Figure.Axis power = Figure.Axis.linear("Power, %");
        return new Figure(
                Prose.STUDIES
                        .with("question", question)
                        .with("method", Prose.STUDIES.say("method." + method.key()))
                        .with("searched", curves.search().isPresent())
                        .heading("curve"),
                Figure.Axis.linear("Participants in all"),
                curves.search()
                        .map(search -> power.withReference(100 * search.target()))
                        .orElse(power),
                series,
                table,
                false);
    }

    /** Plots how many trials put a quantity's rank in each tenth. */
    public static Figure ranks(String name, long[] bins, int total) {
        Table table = new Table(0, "Tenth", "Trials");
        Figure.Series shares = Figure.Series.of("", Figure.Mark.LINE, 0);
        for (int bin = 0; bin < bins.length; bin++) {
            shares.add(bin + 1, 100.0 * bins[bin] / total);
            table.row().exact(bin + 1, (double) bins[bin]);
        }
        return new Figure(
                Prose.FIGURES
                        .with("quantity", name)
                        .with("mcse", Numbers.fixed(30 / Math.sqrt(total), 1))
                        .heading("calibration"),
                Figure.Axis.linear("Tenth of the ranks"),
                Figure.Axis.linear("Percent of trials").withReference(10),
                List.of(
                        shares,
                        Figure.Series.of("", Figure.Mark.SPAN, Figure.Series.NEUTRAL)
                                .add(1, 0)
                                .add(1, 20)),
                table,
                true);
    }
}
