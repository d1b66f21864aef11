package org.countwise.statistics.simulate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.plan.ByArm;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.ImputationModel.Dispersion;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.text.Default;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.ExtraParameter;
import org.countwise.statistics.model.LinearPredictor;
import org.countwise.statistics.model.Margin;
import org.countwise.statistics.model.ModelLayout;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that generate a trial. Under the beta-binomial margin the rates are probabilities, and the ratios are of odds.
 *
 * @param rateRatios by active arm, from 0
 * @param rho one for AR(1) or exchangeable correlation; rho and share for both together; one for each pair of visits, row by row, when unstructured
 * @param zeroShare each arm's value of the margin's {@link ExtraParameter} as it is reported, such as the probability of an excess zero; null when the margin has none
 * @param laterRatios by arm, exp(gamma); null unless counts are recorded after dropout
 * @param byArmEffects by active arm, delta; empty when the covariate has the same effect in all arms
 */
public record TrueParameters(
        PerVisit rates,
        ByArm rateRatios,
        ByArm dispersion,
        double covariateEffect,
        List<Double> rho,
        @Nullable List<Double> zeroShare,
        @Nullable List<Double> laterRatios,
        @Default("[]") List<Double> byArmEffects) {
    /** Draws the parameters from the imputation model's prior. */
    public static TrueParameters fromPrior(Study study, RandomStream random) {
        Study.TrialSpec spec = study.trial();
        Study.TrialSpec.Drawn drawn = Objects.requireNonNull(spec.drawn());
        int visits = spec.visits().size();
        int arms = spec.arms().size();
        Margin margin = Margin.of(spec.family());
        double sd = Math.sqrt(spec.priors().coefficientVariance());
        List<Double> rates =
                logNormal(visits, sd, random).stream().map(margin::rateAt).toList();
        ByArm ratios = logNormal(
                arms - 1,
                study.imputationModel().treatmentEffects() == ImputationModel.Sharing.PER_VISIT ? visits : 1,
                sd,
                random);
        ByArm dispersion = logNormal(
                drawn.dispersion() == Dispersion.PER_ARM ? arms : 1,
                drawn.dispersion() == Dispersion.PER_VISIT ? visits : 1,
                Math.sqrt(spec.priors().logDispersionVariance()),
                random);
        double effect = sd * random.normal();
        List<Double> zeros =
                margin.extra().map(extra -> drawByArm(extra, arms, random)).orElse(null);
        List<Double> later = study.dropout().retrieved() == null ? null : logNormal(arms, sd, random);
        List<Double> psi = Arrays.stream(spec.generating().parameters(visits).drawFromPrior(random))
                .boxed()
                .toList();
        List<Double> deltas = Stream.generate(() -> sd * random.normal())
                .limit(drawn.byArm() ? arms - 1 : 0)
                .toList();
        return new TrueParameters(new PerVisit(rates), ratios, dispersion, effect, psi, zeros, later, deltas);
    }

    private static List<Double> drawByArm(ExtraParameter extra, int arms, RandomStream random) {
        double sd = Math.sqrt(extra.priorVariance());
        double reference = sd * random.normal();
        return IntStream.range(0, arms)
                .mapToObj(arm -> extra.scale().value(reference + (arm == 0 ? 0 : sd * random.normal())))
                .toList();
    }

    private static ByArm logNormal(int arms, int visits, double sd, RandomStream random) {
        return new ByArm(Stream.generate(() -> new PerVisit(logNormal(visits, sd, random)))
                .limit(arms)
                .toList());
    }

    private static List<Double> logNormal(int size, double sd, RandomStream random) {
        return Stream.generate(() -> Math.exp(sd * random.normal())).limit(size).toList();
    }

    /** The dependence's parameters. */
    public double[] psi() {
        return rho.stream().mapToDouble(x -> x).toArray();
    }

    /** The log rate ratio of an arm at a covariate of 0. The reference arm is number 0. */
    public double tau(int arm, int visit) {
        return arm == 0 ? 0 : Math.log(rateRatios.at(arm - 1, visit));
    }

    double delta(int arm) {
        return arm == 0 || byArmEffects.isEmpty() ? 0 : byArmEffects.get(arm - 1);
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
        double[] values = new double[layout.size()];
        Arrays.fill(values, Double.NaN);
        if (study.trial().family() == layout.model().margin()) {
            // A parameter that arms or visits share has a true value only when the truth is the same in all of them.
            Map<Integer, Set<Double>> found = new HashMap<>();
            for (int arm = 0; arm < layout.trial().arms().size(); arm++) {
                offer(
                        arm,
                        layout,
                        study.byArm(),
                        (at, value) -> found.computeIfAbsent(at, key -> new HashSet<>())
                                .add(value));
            }
            found.forEach((at, candidates) ->
                    values[at] = candidates.size() == 1 ? candidates.iterator().next() : Double.NaN);
        }
        double[] fitted = layout.dependence()
                .equivalent(study.trial().generating(), psi(), layout.trial().visitCount());
        System.arraycopy(fitted, 0, values, layout.firstDependence(), fitted.length);
        return values;
    }

    /** Hands over the position and the true value of each parameter that applies to one arm. */
    private void offer(int arm, ModelLayout layout, boolean byArm, BiConsumer<Integer, Double> put) {
        LinearPredictor predictor = layout.predictor();
        Margin margin = layout.margin();
        for (int j = 0; j < layout.trial().visitCount(); j++) {
            put.accept(predictor.eta(j), Math.log(margin.predictorAt(rates.at(j))));
            put.accept(predictor.beta(0, j), covariateEffect);
            put.accept(layout.alpha(arm, j), dispersion.at(arm, j));
            if (arm > 0) {
                put.accept(predictor.tau(arm, j), tau(arm, j));
            }
        }
        if (arm > 0 && byArm) {
            put.accept(predictor.delta(arm, 0), delta(arm));
        }
        if (layout.hasExtra()) {
            put.accept(layout.extra(arm), extraValue(margin, arm, 1) - (arm == 0 ? 0 : extraValue(margin, 0, 1)));
        }
        if (laterRatios != null) {
            put.accept(predictor.gamma(arm), Math.log(laterRatios.get(arm)));
        }
    }
}
