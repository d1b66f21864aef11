package org.countwise.statistics.simulate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Scale;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.ExtraParameter;
import org.countwise.statistics.model.LinearPredictor;
import org.countwise.statistics.model.Margin;
import org.countwise.statistics.model.ModelLayout;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that generate a trial. Under the beta-binomial margin the rates are probabilities, and the ratios are of odds.
 *
 * @param rho one for AR(1) or exchangeable correlation; rho and share for both together; one for each pair of visits, row by row, when unstructured
 * @param zeroShare each arm's value of the margin's {@link ExtraParameter} as it is reported, such as the probability of an excess zero; null when the margin has none
 * @param laterRatios by arm, exp(gamma); null unless counts are recorded after dropout
 */
public record TrueParameters(
        PerVisit rates,
        PerVisit rateRatios,
        PerVisit dispersion,
        double covariateEffect,
        List<Double> rho,
        @Nullable List<Double> zeroShare,
        @Nullable List<Double> laterRatios) {
    /** Draws the parameters from the imputation model's prior. */
    public static TrueParameters fromPrior(Study study, RandomStream random) {
        Study.TrialSpec spec = study.trial();
        ImputationModel model = study.imputationModel();
        int visits = spec.visits().size();
        Margin margin = Margin.of(spec.family());
        double sd = Math.sqrt(spec.priors().coefficientVariance());
        List<Double> rates =
                logNormal(visits, sd, random).stream().map(margin::rateAt).toList();
        List<Double> ratios =
                logNormal(model.treatmentEffects() == ImputationModel.Sharing.PER_VISIT ? visits : 1, sd, random);
        List<Double> dispersion = logNormal(
                model.dispersion() == ImputationModel.Sharing.PER_VISIT ? visits : 1,
                Math.sqrt(spec.priors().logDispersionVariance()),
                random);
        double effect = sd * random.normal();
        List<Double> zeros =
                margin.extra().map(extra -> drawByArm(extra, random)).orElse(null);
        List<Double> later = study.dropout().retrieved() == null ? null : logNormal(2, sd, random);
        List<Double> psi = Arrays.stream(spec.dependence().parameters(visits).drawFromPrior(random))
                .boxed()
                .toList();
        return new TrueParameters(
                new PerVisit(rates), new PerVisit(ratios), new PerVisit(dispersion), effect, psi, zeros, later);
    }

    private static List<Double> drawByArm(ExtraParameter extra, RandomStream random) {
        double sd = Math.sqrt(extra.priorVariance());
        double reference = sd * random.normal();
        return List.of(extra.scale().value(reference), extra.scale().value(reference + sd * random.normal()));
    }

    private static List<Double> logNormal(int size, double sd, RandomStream random) {
        return Stream.generate(() -> Math.exp(sd * random.normal())).limit(size).toList();
    }

    /** The dependence's parameters. */
    public double[] psi() {
        return rho.stream().mapToDouble(x -> x).toArray();
    }

    /** The value of the margin's extra parameter in an arm that keeps some share of its effect on it. It is 0 when the margin has none. */
    double extraValue(Margin margin, int arm, double share) {
        if (zeroShare == null) {
            return 0;
        }
        Scale scale = margin.extra().orElseThrow().scale();
        double reference = scale.estimate(zeroShare.get(0));
        return reference + share * (scale.estimate(zeroShare.get(arm)) - reference);
    }

    /** The true value of each of the fitted model's parameters; NaN for one that has no counterpart. */
    public double[] parameters(Study study, ModelLayout layout) {
        int visits = layout.trial().visitCount();
        double[] values = new double[layout.size()];
        Arrays.fill(values, Double.NaN);
        if (study.trial().family() == layout.model().margin()) {
            LinearPredictor predictor = layout.predictor();
            Margin margin = layout.margin();
            // A parameter that visits share has a true value only when the truth is the same at all of them.
            Map<Integer, Set<Double>> found = new HashMap<>();
            BiConsumer<Integer, Double> put = (at, value) ->
                    found.computeIfAbsent(at, key -> new HashSet<>()).add(value);
            for (int j = 0; j < visits; j++) {
                put.accept(predictor.eta(j), Math.log(margin.predictorAt(rates.at(j))));
                put.accept(predictor.tau(1, j), Math.log(rateRatios.at(j)));
                put.accept(predictor.beta(0, j), covariateEffect);
                put.accept(layout.alpha(0, j), dispersion.at(j));
                put.accept(layout.alpha(1, j), dispersion.at(j));
            }
            if (layout.hasExtra()) {
                put.accept(layout.extra(0), extraValue(margin, 0, 1));
                put.accept(layout.extra(1), extraValue(margin, 1, 1) - extraValue(margin, 0, 1));
            }
            for (int arm = 0; laterRatios != null && arm < 2; arm++) {
                put.accept(predictor.gamma(arm), Math.log(laterRatios.get(arm)));
            }
            found.forEach((at, candidates) ->
                    values[at] = candidates.size() == 1 ? candidates.iterator().next() : Double.NaN);
        }
        double[] fitted = layout.dependence().equivalent(study.trial().dependence(), psi(), visits);
        System.arraycopy(fitted, 0, values, layout.firstDependence(), fitted.length);
        return values;
    }
}
