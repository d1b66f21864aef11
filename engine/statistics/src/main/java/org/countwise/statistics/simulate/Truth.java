package org.countwise.statistics.simulate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Scale;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CorrelationStructure;
import org.countwise.statistics.model.ModelLayout;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that generate a trial. Under the beta-binomial margin the rates are probabilities, and the ratios are of odds.
 *
 * @param rho one for AR(1) or exchangeable correlation; rho and share for both together; one for each pair of visits, row by row, when unstructured
 * @param zeroShare by arm, the further chance of a zero; null unless the margin is zero-inflated
 * @param laterRatios by arm, exp(gamma); null unless counts are recorded after dropout
 */
public record Truth(
        PerVisit rates,
        PerVisit rateRatios,
        PerVisit dispersion,
        double covariateEffect,
        List<Double> rho,
        @Nullable List<Double> zeroShare,
        @Nullable List<Double> laterRatios) {
    /** A draw from the imputation model's prior. Correlations are uniform on a cube, and kept when they are valid. */
    public static Truth fromPrior(Study study, RandomStream random) {
        Study.TrialSpec spec = study.trial();
        ImputationModel model = study.imputationModel();
        int visits = spec.visits().size();
        double sd = Math.sqrt(spec.priors().coefficientVariance());
        List<Double> rates = logNormal(visits, sd, random).stream()
                .map(x -> spec.family() == MarginFamily.BETA_BINOMIAL ? x / (1 + x) : x)
                .toList();
        List<Double> ratios =
                logNormal(model.treatmentEffects() == ImputationModel.Sharing.PER_VISIT ? visits : 1, sd, random);
        List<Double> dispersion = logNormal(
                model.dispersion() == ImputationModel.Sharing.PER_VISIT ? visits : 1,
                Math.sqrt(spec.priors().logDispersionVariance()),
                random);
        double effect = sd * random.normal();
        List<Double> odds = spec.family() == MarginFamily.ZERO_INFLATED
                ? logNormal(2, Math.sqrt(ImputationModel.Priors.ZERO_VARIANCE), random)
                : null;
        List<Double> zeros = odds == null
                ? null
                : Stream.of(odds.get(0), odds.get(0) * odds.get(1))
                        .map(x -> x / (1 + x))
                        .toList();
        List<Double> later = study.dropout().retrieved() == null ? null : logNormal(2, sd, random);
        CorrelationStructure structure = CorrelationStructure.of(spec.correlation(), visits);
        while (true) {
            List<Double> rho = Stream.generate(() -> spec.correlation() == Correlation.AR1_EXCHANGEABLE
                            ? random.uniform()
                            : 2 * random.uniform() - 1)
                    .limit(structure.size())
                    .toList();
            Truth truth = new Truth(
                    new PerVisit(rates), new PerVisit(ratios), new PerVisit(dispersion), effect, rho, zeros, later);
            if (new Cholesky(visits).factor(truth.matrix(structure), visits)) {
                return truth;
            }
        }
    }

    private static List<Double> logNormal(int size, double sd, RandomStream random) {
        return Stream.generate(() -> Math.exp(sd * random.normal())).limit(size).toList();
    }

    public double[] matrix(CorrelationStructure structure) {
        return structure.matrix(rho.stream().mapToDouble(x -> x).toArray());
    }

    /** The logit of the further chance of a zero in an arm that keeps some share of its kappa. */
    double zeroLogit(int arm, double share) {
        if (zeroShare == null) {
            return 0;
        }
        double zeta = Scale.LOGIT.estimate(zeroShare.get(0));
        return zeta + share * (Scale.LOGIT.estimate(zeroShare.get(arm)) - zeta);
    }

    /** The true value of each of the fitted model's parameters; NaN for one that has no counterpart. */
    public double[] parameters(Study study, ModelLayout layout) {
        int visits = layout.trial().visitCount();
        double[] values = new double[layout.size()];
        Arrays.fill(values, Double.NaN);
        if (study.trial().family() == layout.model().margin()) {
            Map<Integer, Set<Double>> found = new HashMap<>();
            BiConsumer<Integer, Double> put = (at, value) ->
                    found.computeIfAbsent(at, key -> new HashSet<>()).add(value);
            for (int j = 0; j < visits; j++) {
                put.accept(layout.eta(j), Math.log(layout.margin().predictorAt(rates.at(j))));
                put.accept(layout.tau(1, j), Math.log(rateRatios.at(j)));
                put.accept(layout.beta(0, j), covariateEffect);
                put.accept(layout.alpha(j), dispersion.at(j));
            }
            if (zeroShare != null) {
                put.accept(layout.zeta(), zeroLogit(0, 1));
                put.accept(layout.kappa(1), zeroLogit(1, 1) - zeroLogit(0, 1));
            }
            for (int arm = 0; laterRatios != null && arm < 2; arm++) {
                put.accept(layout.gamma(arm), Math.log(laterRatios.get(arm)));
            }
            found.forEach((at, candidates) ->
                    values[at] = candidates.size() == 1 ? candidates.iterator().next() : Double.NaN);
        }
        double[] psi = correlations(study.trial().correlation(), layout);
        System.arraycopy(psi, 0, values, layout.firstRho(), psi.length);
        return values;
    }

    /** The fitted structure's parameters that give the true matrix; none when no such are known. */
    private double[] correlations(Correlation generated, ModelLayout layout) {
        int visits = layout.trial().visitCount();
        if (generated == layout.model().correlation()) {
            return rho.stream().mapToDouble(x -> x).toArray();
        }
        double[] matrix = matrix(CorrelationStructure.of(generated, visits));
        double[] pairs = Arrays.copyOf(
                IntStream.range(0, matrix.length)
                        .filter(at -> at % visits > at / visits)
                        .mapToDouble(at -> matrix[at])
                        .toArray(),
                layout.correlation().size());
        double[] implied = layout.correlation().matrix(pairs);
        return IntStream.range(0, matrix.length).anyMatch(at -> Math.abs(implied[at] - matrix[at]) > 1e-12)
                ? new double[0]
                : pairs;
    }
}
