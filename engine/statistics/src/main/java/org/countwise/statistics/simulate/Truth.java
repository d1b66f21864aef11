package org.countwise.statistics.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.plan.PerVisit;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CorrelationStructure;
import org.countwise.statistics.model.ModelLayout;

/**
 * The parameters that generate a trial.
 *
 * @param rho one for AR(1) or exchangeable correlation; one for each pair of visits, row by row, when unstructured
 */
public record Truth(
        PerVisit rates, PerVisit rateRatios, PerVisit dispersion, double covariateEffect, List<Double> rho) {
    /** A draw from the imputation model's prior. Correlations are uniform on a cube, and kept when they are valid. */
    public static Truth fromPrior(Study.TrialSpec spec, RandomStream random) {
        int visits = spec.visits().size();
        double sd = Math.sqrt(spec.priors().coefficientVariance());
        PerVisit rates = logNormal(visits, sd, random);
        PerVisit ratios = logNormal(visits, sd, random);
        PerVisit dispersion = logNormal(visits, Math.sqrt(spec.priors().logDispersionVariance()), random);
        double effect = sd * random.normal();
        CorrelationStructure structure = CorrelationStructure.of(spec.correlation(), visits);
        while (true) {
            List<Double> rho = Stream.generate(() -> 2 * random.uniform() - 1)
                    .limit(structure.size())
                    .toList();
            Truth truth = new Truth(rates, ratios, dispersion, effect, rho);
            if (new Cholesky(visits).factor(truth.matrix(structure), visits)) {
                return truth;
            }
        }
    }

    private static PerVisit logNormal(int visits, double sd, RandomStream random) {
        return new PerVisit(Stream.generate(() -> Math.exp(sd * random.normal()))
                .limit(visits)
                .toList());
    }

    public double[] matrix(CorrelationStructure structure) {
        return structure.matrix(rho.stream().mapToDouble(x -> x).toArray());
    }

    /** The true value of each of the fitted model's parameters; NaN for a rho that has no counterpart. */
    public double[] parameters(Study study, ModelLayout layout) {
        int visits = layout.trial().visitCount();
        double[] values = new double[layout.size()];
        double[] matrix = matrix(CorrelationStructure.of(study.trial().correlation(), visits));
        int pair = layout.firstRho();
        for (int j = 0; j < visits; j++) {
            values[layout.eta(j)] = Math.log(rates.at(j));
            values[layout.tau(1, j)] = Math.log(rateRatios.at(j));
            values[layout.beta(0, j)] = covariateEffect;
            values[layout.alpha(j)] = dispersion.at(j);
            for (int k = j + 1; k < visits && pair < values.length; k++) {
                values[pair++] = matrix[j * visits + k];
            }
        }
        double[] implied = layout.correlation().matrix(layout.rho(values));
        if (IntStream.range(0, matrix.length).anyMatch(at -> Math.abs(implied[at] - matrix[at]) > 1e-12)) {
            Arrays.fill(values, layout.firstRho(), values.length, Double.NaN);
        }
        return values;
    }
}
