package org.countwise.pooling.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.pooling.results.Results;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.math.Ranks;
import org.countwise.shared.math.Sums;
import org.countwise.shared.model.ModelLayout;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;

/** The posterior's tables, its trace and rank plots, and the residuals' Q-Q plot. */
final class PosteriorFigures {
    private static final int PARAMETERS = 4;
    private static final int TRACE_POINTS = 125;
    private static final int BINS = 10;
    private static final int MOST_CHAINS = 8;

    private PosteriorFigures() {}

    static DataTable parameters(FitSummary fit) {
        DataTable table = DataTable.of(1, "Parameter", "Mean", "SD", "2.5%", "97.5%", "R-hat", "Bulk ESS", "Tail ESS");
        for (FitSummary.Parameter p : fit.posterior()) {
            table.add(
                    p.name(),
                    Numbers.brief(p.mean()),
                    Numbers.brief(p.sd()),
                    Numbers.brief(p.lower()),
                    Numbers.brief(p.upper()),
                    Numbers.fixed(p.rhat(), 3),
                    Numbers.fixed(p.essBulk(), 0),
                    Numbers.fixed(p.essTail(), 0));
        }
        return table;
    }

    /** The reference arm's rates, with numeric covariates at their means, and the rate ratios. */
    static DataTable rates(Results results) {
        Trial trial = results.trial();
        ModelLayout layout = new ModelLayout(trial, results.plan().imputationModel());
        List<ToDoubleFunction<double[]>> quantities = new ArrayList<>();
        List<List<String>> labels = new ArrayList<>();
        for (int cell = 0; cell < trial.arms().size() * trial.visitCount(); cell++) {
            int arm = cell / trial.visitCount();
            int j = cell % trial.visitCount();
            labels.add(List.of(
                    (arm == 0 ? "Rate: " : "Rate ratio: ")
                            + Labels.named("arm", trial.arms().get(arm)),
                    trial.visits().get(j)));
            quantities.add(draw -> {
                double log = draw[arm == 0 ? layout.eta(j) : layout.tau(arm, j)];
                for (int k = 0; arm == 0 && k < layout.design().columns(); k++) {
                    log += layout.design().centre()[k] * draw[layout.beta(k, j)];
                }
                return Math.exp(log);
            });
        }
        double[][] draws = extract(results, quantities);
        DataTable table = DataTable.of(2, "Quantity", "Visit", "Mean", "2.5%", "97.5%");
        for (int k = 0; k < draws.length; k++) {
            Arrays.sort(draws[k]);
            table.add(
                    labels.get(k).get(0),
                    labels.get(k).get(1),
                    Numbers.brief(Sums.mean(draws[k])),
                    Numbers.brief(Sums.quantile(draws[k], 0.025)),
                    Numbers.brief(Sums.quantile(draws[k], 0.975)));
        }
        return table;
    }

    /** Each quantity's draws, chain after chain. */
    private static double[][] extract(Results results, List<ToDoubleFunction<double[]>> quantities) {
        FitSummary.Sampling sampling = results.fit().sampler();
        double[][] draws = new double[quantities.size()][sampling.chains() * sampling.draws()];
        int at = 0;
        for (int part = 1; part <= results.fit().traceParts(); part++) {
            for (double[] draw : results.details().trace(part).draws()) {
                for (int k = 0; k < draws.length; k++) {
                    draws[k][at] = quantities.get(k).applyAsDouble(draw);
                }
                at++;
            }
        }
        return draws;
    }

    /** For the last treatment effect, and the parameters that mixed worst. */
    static List<Figure> chains(Results results) {
        List<FitSummary.Parameter> posterior = results.fit().posterior();
        Stream<Integer> worst = IntStream.range(0, posterior.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> posterior.get(k).essBulk()));
        int lastEffect = results.trial().arms().size() * results.trial().visitCount() - 1;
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

    private static Figure trace(String name, double[] draws, FitSummary.Sampling sampling) {
        int stride = Math.max(1, sampling.draws() / TRACE_POINTS);
        double[] iterations = IntStream.range(0, sampling.draws() / stride)
                .mapToDouble(k -> k * stride + 1.0)
                .toArray();
        return byChain(
                "Trace of " + name,
                stride == 1 ? "Every kept draw." : "One kept draw in " + stride + ". The chains should overlap.",
                Figure.Axis.linear("Iteration"),
                Figure.Axis.linear("Value"),
                Figure.Mark.THIN,
                iterations,
                sampling,
                (chain, k) -> draws[chain * sampling.draws() + k * stride]);
    }

    private static Figure ranks(String name, double[] draws, FitSummary.Sampling sampling) {
        double[] ranks = Ranks.of(draws);
        double[][] percent = new double[sampling.chains()][BINS];
        for (int at = 0; at < ranks.length; at++) {
            percent[at / sampling.draws()][(int) ((ranks[at] - 0.5) / ranks.length * BINS)] += 100.0 / sampling.draws();
        }
        return byChain(
                "Ranks of " + name,
                "Each chain should put about 10% of its draws in each tenth of all the draws.",
                Figure.Axis.linear("Tenth of all draws"),
                new Figure.Axis("Percent of the chain", "linear", List.of(), 0.0),
                Figure.Mark.LINE,
                IntStream.rangeClosed(1, BINS).asDoubleStream().toArray(),
                sampling,
                (chain, k) -> percent[chain][k]);
    }

    private static Figure byChain(
            String title,
            String caption,
            Figure.Axis x,
            Figure.Axis y,
            Figure.Mark mark,
            double[] positions,
            FitSummary.Sampling sampling,
            ToDoubleBiFunction<Integer, Integer> value) {
        List<Figure.Series> series = IntStream.range(0, Math.min(MOST_CHAINS, sampling.chains()))
                .mapToObj(chain -> Figure.Series.of("Chain " + (chain + 1), mark, chain))
                .toList();
        DataTable table = DataTable.of(
                0,
                Stream.concat(Stream.of(x.label()), series.stream().map(Figure.Series::name))
                        .toArray(String[]::new));
        for (int k = 0; k < positions.length; k++) {
            String[] row = new String[series.size() + 1];
            row[0] = Numbers.exact(positions[k]);
            for (int chain = 0; chain < series.size(); chain++) {
                double height = value.applyAsDouble(chain, k);
                series.get(chain).add(positions[k], height);
                row[chain + 1] = Numbers.brief(height);
            }
            table.add(row);
        }
        return new Figure(title, caption, x, y, series, table, true);
    }

    static Figure residuals(String title, String caption, double[] quantiles) {
        DataTable table = DataTable.of(0, "Expected", "Residual");
        Figure.Series points = Figure.Series.of("Residuals", Figure.Mark.THIN, 0);
        for (int k = 0; k < quantiles.length; k++) {
            double expected = (k + 0.5) / quantiles.length;
            points.add(expected, quantiles[k]);
            table.add(Numbers.fixed(expected, 4), Numbers.fixed(quantiles[k], 4));
        }
        return new Figure(
                title,
                caption,
                Figure.Axis.linear("Expected uniform quantile"),
                Figure.Axis.linear("Residual quantile"),
                List.of(
                        Figure.Series.of("Perfect fit", Figure.Mark.DASHED, -1)
                                .add(0, 0)
                                .add(1, 1),
                        points),
                table,
                true);
    }
}
