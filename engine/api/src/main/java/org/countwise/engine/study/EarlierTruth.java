package org.countwise.engine.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.ByArm;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.CovariateMoments;
import org.countwise.statistics.dependence.copula.CorrelationStructure;
import org.countwise.statistics.model.ExtraParameter;
import org.countwise.statistics.model.Margin;
import org.countwise.statistics.simulate.TrueParameters;

/**
 * Turns a draw of an earlier fit into the parameters of a simulated trial. That trial has one standard normal covariate, which stands for the
 * weighted sum of all the earlier ones: the log rates get that sum's mean and its variance. An arm that the earlier trial lacked has the
 * reference arm's parameters.
 */
final class EarlierTruth {
    private final EarlierFit fit;
    private final List<String> arms;
    private final boolean ownBaseline;
    private final Margin margin;
    private final Map<String, Integer> positions = new HashMap<>();

    /** With {@code ownBaseline}, the study generates a baseline count and its effect, so the earlier baseline adds no variance. */
    EarlierTruth(EarlierFit fit, List<String> arms, boolean ownBaseline) {
        this.fit = fit;
        this.arms = Stream.concat(
                        Stream.of(fit.arms().get(0)),
                        arms.stream()
                                .skip(1)
                                .map(arm -> fit.arms().contains(arm)
                                        ? arm
                                        : fit.arms().get(0)))
                .toList();
        this.ownBaseline = ownBaseline;
        margin = Margin.of(fit.model().margin());
        fit.names().forEach(name -> positions.put(name, positions.size()));
    }

    TrueParameters of(double[] draw) {
        CovariateMoments covariates = fit.covariates();
        List<String> active = arms.subList(1, arms.size());
        double[] score = varying(byColumn(column -> fit.visits().stream()
                .mapToDouble(visit -> beta(draw, column, visit))
                .average()
                .orElseThrow()));
        double sd = Math.sqrt(Math.max(0, covariates.covariance(score, score)));
        boolean byArm = sd > 0 && fit.names().stream().anyMatch(name -> name.startsWith("delta["));
        int psi = fit.model().correlation() == null
                ? 0
                : CorrelationStructure.of(
                                fit.model().correlation(), fit.visits().size())
                        .size();
        return new TrueParameters(
                byVisit(visit -> margin.rateAt(Math.exp(value(draw, "eta[" + visit + "]")
                        + Sums.dot(covariates.mean(), byColumn(column -> beta(draw, column, visit)))))),
                new ByArm(active.stream()
                        .map(arm -> byVisit(visit ->
                                Math.exp(tau(draw, arm, visit) + Sums.dot(covariates.mean(), delta(draw, arm)))))
                        .toList()),
                fit.model().dispersion() == ImputationModel.Dispersion.PER_ARM
                        ? new ByArm(arms.stream()
                                .map(arm -> PerVisit.all(value(draw, "alpha[" + arm + "]")))
                                .toList())
                        : ByArm.all(byVisit(visit -> value(draw, "alpha[" + visit + "]", "alpha"))),
                sd,
                Arrays.stream(draw, draw.length - psi, draw.length).boxed().toList(),
                margin.extra()
                        .map(extra -> arms.stream()
                                .map(arm -> extra(draw, extra, arm))
                                .toList())
                        .orElse(null),
                null,
                byArm
                        ? active.stream()
                                .map(arm -> covariates.covariance(varying(delta(draw, arm)), score) / sd)
                                .toList()
                        : List.of());
    }

    private double[] varying(double[] coefficients) {
        return IntStream.range(0, coefficients.length)
                .mapToDouble(k ->
                        ownBaseline && fit.covariates().names().get(k).equals(Estimand.BASELINE) ? 0 : coefficients[k])
                .toArray();
    }

    private double beta(double[] draw, String column, String visit) {
        return value(draw, "beta[" + column + "|" + visit + "]", "beta[" + column + "]");
    }

    private double tau(double[] draw, String arm, String visit) {
        return arm.equals(arms.get(0)) ? 0 : value(draw, "tau[" + arm + "|" + visit + "]", "tau[" + arm + "]");
    }

    private double[] delta(double[] draw, String arm) {
        return byColumn(column -> Optional.ofNullable(positions.get("delta[" + arm + "|" + column + "]"))
                .map(k -> draw[k])
                .orElse(0.0));
    }

    private double extra(double[] draw, ExtraParameter extra, String arm) {
        return extra.scale()
                .value(value(draw, extra.name())
                        + (arm.equals(arms.get(0)) ? 0 : value(draw, extra.effectName() + "[" + arm + "]")));
    }

    private double[] byColumn(ToDoubleFunction<String> value) {
        return fit.covariates().names().stream().mapToDouble(value).toArray();
    }

    private PerVisit byVisit(Function<String, Double> value) {
        return new PerVisit(fit.visits().stream().map(value).toList());
    }

    /** The value of the first of these parameters that the fit has. */
    private double value(double[] draw, String... names) {
        return draw[
                Arrays.stream(names)
                        .map(positions::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow(() -> EarlierFit.refusal(
                                EarlierFit.DRAWS + " has no column " + Labels.quote(names[0]) + "."))];
    }
}
