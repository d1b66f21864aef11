package org.countwise.statistics.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;

/**
 * Where each parameter of the imputation model stands in a vector: eta by visit, tau by active arm (and visit), beta by covariate column (and visit), any gamma by arm,
 * any zeta and kappa by active arm, alpha (by visit), then the correlation's parameters.
 */
public final class ModelLayout {
    private final Trial trial;
    private final ImputationModel model;
    private final Design design;
    private final Margin margin;
    private final CorrelationStructure correlation;
    private final int visits;
    // How many of each there are for one arm or column: 1, or one for each visit.
    private final int taus;
    private final int betas;
    private final int alphas;
    private final int firstBeta;
    private final int firstGamma;
    private final int zeta;
    private final int firstAlpha;

    public ModelLayout(Trial trial, ImputationModel model) {
        this(
                trial,
                model,
                Margin.of(model.margin()).design(trial),
                CorrelationStructure.of(model.correlation(), trial.visitCount()));
    }

    private ModelLayout(Trial trial, ImputationModel model, Design design, CorrelationStructure correlation) {
        this.trial = trial;
        this.model = model;
        this.design = design;
        this.correlation = correlation;
        margin = Margin.of(model.margin());
        visits = trial.visitCount();
        taus = model.treatmentEffects() == ImputationModel.Sharing.PER_VISIT ? visits : 1;
        betas = perVisit() ? visits : 1;
        alphas = model.dispersion() == ImputationModel.Sharing.PER_VISIT ? visits : 1;
        int arms = trial.arms().size();
        firstBeta = visits + (arms - 1) * taus;
        firstGamma = firstBeta + design.columns() * betas;
        zeta = firstGamma + (trial.modelsLater() ? arms : 0);
        firstAlpha = zeta + (margin.inflated() ? arms : 0);
    }

    /** For a bootstrap sample. It keeps this trial's centre and scale, so that a sampler's coordinates mean the same. */
    public ModelLayout of(Trial sample) {
        return new ModelLayout(
                sample,
                model,
                new Design(design.names(), margin.design(sample).values(), design.centre(), design.scale()),
                correlation);
    }

    /** With {@link CorrelationStructure#lightTailed} coordinates. */
    public ModelLayout lightTailed() {
        return new ModelLayout(trial, model, design, correlation.lightTailed());
    }

    public Trial trial() {
        return trial;
    }

    public ImputationModel model() {
        return model;
    }

    public Design design() {
        return design;
    }

    /** Whether the covariates' effects are. */
    public boolean perVisit() {
        return model.covariateEffects() == CovariateEffects.PER_VISIT;
    }

    public Margin margin() {
        return margin;
    }

    public CorrelationStructure correlation() {
        return correlation;
    }

    public int eta(int visit) {
        return visit;
    }

    /** For an active arm, numbered from 1. */
    public int tau(int arm, int visit) {
        return visits + (arm - 1) * taus + (taus > 1 ? visit : 0);
    }

    public int beta(int column, int visit) {
        return firstBeta + column * betas + (betas > 1 ? visit : 0);
    }

    /** For any arm, numbered from 0. */
    public int gamma(int arm) {
        return firstGamma + arm;
    }

    public int zeta() {
        return zeta;
    }

    /** For an active arm, numbered from 1. */
    public int kappa(int arm) {
        return zeta + arm;
    }

    public int alpha(int visit) {
        return firstAlpha + (alphas > 1 ? visit : 0);
    }

    public int firstRho() {
        return firstAlpha + alphas;
    }

    public int size() {
        return firstRho() + correlation.size();
    }

    /** The correlation's part of a parameter vector. */
    public double[] rho(double[] parameters) {
        return Arrays.copyOfRange(parameters, firstRho(), size());
    }

    /** The logit of the further chance of a zero in an arm that keeps some share of its kappa; 0 when the margin has none. */
    public double zeroLogit(double[] parameters, int arm, double share) {
        return !margin.inflated() ? 0 : parameters[zeta] + (arm == 0 ? 0 : share * parameters[kappa(arm)]);
    }

    public List<String> names() {
        String[] names = new String[firstRho()];
        List<String> arms = trial.arms();
        for (int j = 0; j < visits; j++) {
            String visit = trial.visits().get(j);
            names[eta(j)] = "eta[" + visit + "]";
            names[alpha(j)] =
                    model.dispersion() == ImputationModel.Sharing.PER_VISIT ? "alpha[" + visit + "]" : "alpha";
            for (int arm = 1; arm < arms.size(); arm++) {
                names[tau(arm, j)] = "tau[" + arms.get(arm)
                        + (model.treatmentEffects() == ImputationModel.Sharing.PER_VISIT ? "|" + visit : "") + "]";
            }
            for (int k = 0; k < design.columns(); k++) {
                names[beta(k, j)] = "beta[" + design.names().get(k) + (perVisit() ? "|" + visit : "") + "]";
            }
        }
        IntStream.range(0, zeta - firstGamma).forEach(arm -> names[gamma(arm)] = "gamma[" + arms.get(arm) + "]");
        IntStream.range(0, firstAlpha - zeta)
                .forEach(arm -> names[zeta + arm] = arm == 0 ? "zeta" : "kappa[" + arms.get(arm) + "]");
        List<String> all = new ArrayList<>(Arrays.asList(names));
        all.addAll(correlation.names(trial.visits()));
        return all;
    }
}
