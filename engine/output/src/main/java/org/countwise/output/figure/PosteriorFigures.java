package org.countwise.output.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.countwise.output.prose.Prose;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.fit.SamplerRun;
import org.countwise.shared.math.Sums;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.math.Ranks;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.PosteriorQuantity;

/** The posterior's tables, its trace and rank plots, and the residuals' Q-Q plot. */
public final class PosteriorFigures {
    private static final int PARAMETERS = 4;
    private static final int TRACE_POINTS = 125;
    private static final int BINS = 10;
    private static final int MOST_CHAINS = 8;

    private PosteriorFigures() {}

    public static Table parameters(FittedModel fit) {
        Table table = new Table(1, "Parameter", "Mean", "SD", "2.5%", "97.5%", "R-hat", "Bulk ESS", "Tail ESS");
        for (ParameterSummary p : fit.posterior()) {
            table.row(p.name())
                    .brief(p.mean(), p.sd(), p.lower(), p.upper())
                    .fixed(3, p.rhat())
                    .fixed(0, p.essBulk(), p.essTail());
        }
        return table;
    }

    /** The posterior mean and interval of each quantity that describes the model, such as its rates and rate ratios. */
    public static Table rates(Results results) {
        List<PosteriorQuantity> quantities = PosteriorQuantity.of(
                new ModelLayout(results.trial(), results.plan().imputationModel()),
                results.plan().input().rateScale());
        double[][] draws = extract(
                results, quantities.stream().map(PosteriorQuantity::value).toList());
        Table table = new Table(2, "Quantity", "Visit", "Mean", "2.5%", "97.5%");
        for (int k = 0; k < draws.length; k++) {
            Arrays.sort(draws[k]);
            table.row(quantities.get(k).name(), quantities.get(k).visit())
                    .brief(Sums.mean(draws[k]), Sums.quantile(draws[k], 0.025), Sums.quantile(draws[k], 0.975));
        }
        return table;
    }

    /** Evaluates each quantity at every draw, with the chains one after another. */
    private static double[][] extract(Results results, List<ToDoubleFunction<double[]>> quantities) {
        SamplerRun sampling = results.fit().sampler();
        double[][] draws = new double[quantities.size()][sampling.chains() * sampling.draws()];
        results.details().trace().forEachOrdered(slice -> {
            int at = (slice.chain() - 1) * sampling.draws() + slice.firstIteration() - 1;
            for (double[] draw : slice.draws()) {
                for (int k = 0; k < draws.length; k++) {
                    draws[k][at] = quantities.get(k).applyAsDouble(draw);
                }
                at++;
            }
        });
        return draws;
    }

    /** A trace plot and a rank plot for the last treatment effect, and for each of the parameters that mixed worst. */
    public static List<Figure> chains(Results results) {
        List<ParameterSummary> posterior = results.fit().posterior();
        Stream<Integer> worst = IntStream.range(0, posterior.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> posterior.get(k).essBulk()));
        int lastEffect = new ModelLayout(results.trial(), results.plan().imputationModel())
                .predictor()
                .tau(results.trial().arms().size() - 1, results.trial().visitCount() - 1);
        List<Integer> chosen = Stream.concat(Stream.of(lastEffect), worst)
                .distinct()
                .limit(PARAMETERS)
                .toList();
        double[][] draws = extract(
                results,
                chosen.stream()
                        .<ToDoubleFunction<double[]>>map(k -> draw -> draw[k])
                        .toList());
        List<Figure> figures = new ArrayList<>();
        for (int k = 0; k < draws.length; k++) {
            String name = posterior.get(chosen.get(k)).name();
            figures.add(trace(name, draws[k], results.fit().sampler()));
            figures.add(ranks(name, draws[k], results.fit().sampler()));
        }
        return figures;
    }

    private static Figure trace(String name, double[] draws, SamplerRun sampling) {
        int stride = Math.max(1, sampling.draws() / TRACE_POINTS);
        double[] iterations = IntStream.range(0, sampling.draws() / stride)
                .mapToDouble(k -> k * stride + 1.0)
                .toArray();
        return byChain(
                Prose.FIGURES
                        .with("parameter", name)
                        .with("thinned", stride > 1)
                        .with("stride", stride)
                        .heading("trace"),
                Figure.Axis.linear("Iteration"),
                Figure.Axis.linear("Value"),
                Figure.Mark.THIN,
                iterations,
                sampling,
                (chain, k) -> draws[chain * sampling.draws() + k * stride]);
    }

    private static Figure ranks(String name, double[] draws, SamplerRun sampling) {
        double[] ranks = Ranks.of(draws);
        double[][] percent = new double[sampling.chains()][BINS];
        for (int at = 0; at < ranks.length; at++) {
            percent[at / sampling.draws()][(int) ((ranks[at] - 0.5) / ranks.length * BINS)] += 100.0 / sampling.draws();
        }
        return byChain(
                Prose.FIGURES.with("parameter", name).heading("ranks"),
                Figure.Axis.linear("Tenth of all draws"),
                Figure.Axis.linear("Percent of the chain").withReference(0),
                Figure.Mark.LINE,
                IntStream.rangeClosed(1, BINS).asDoubleStream().toArray(),
                sampling,
                (chain, k) -> percent[chain][k]);
    }

    private static Figure byChain(
            Figure.Heading heading,
            Figure.Axis x,
            Figure.Axis y,
            Figure.Mark mark,
            double[] positions,
            SamplerRun sampling,
            ToDoubleBiFunction<Integer, Integer> value) {
        List<Figure.Series> series = IntStream.range(0, Math.min(MOST_CHAINS, sampling.chains()))
                .mapToObj(chain -> Figure.Series.of("Chain " + (chain + 1), mark, chain))
                .toList();
        Table table = new Table(0, x.label())
                .columns(series.stream().map(Figure.Series::name).toList());
        for (int k = 0; k < positions.length; k++) {
            Table.Row row = table.row().exact(positions[k]);
            for (int chain = 0; chain < series.size(); chain++) {
                double height = value.applyAsDouble(chain, k);
                series.get(chain).add(positions[k], height);
                row.brief(height);
            }
        }
        return new Figure(heading, x, y, series, table, true);
    }

    public static List<Figure> residuals(ModelChecks checks) {
        return List.of(
                quantiles(
                        Prose.FIGURES
                                .with("replicates", Numbers.grouped(checks.replicates()))
                                .heading("marginal"),
                        checks.marginalResiduals()),
                quantiles(Prose.FIGURES.heading("conditional"), checks.conditionalResiduals()));
    }

    private static Figure quantiles(Figure.Heading heading, double[] quantiles) {
        Table table = new Table(0, "Expected", "Residual");
        Figure.Series points = Figure.Series.of("Residuals", Figure.Mark.THIN, 0);
        for (int k = 0; k < quantiles.length; k++) {
            double expected = (k + 0.5) / quantiles.length;
            points.add(expected, quantiles[k]);
            table.row().fixed(4, expected, quantiles[k]);
        }
        return new Figure(
                heading,
                Figure.Axis.linear("Expected uniform quantile"),
                Figure.Axis.linear("Residual quantile"),
                List.of(
                        Figure.Series.of("Perfect fit", Figure.Mark.DASHED, Figure.Series.NEUTRAL)
                                .add(0, 0)
                                .add(1, 1),
                        points),
                table,
                true);
    }
}
