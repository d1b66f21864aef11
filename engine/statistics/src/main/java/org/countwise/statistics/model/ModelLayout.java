package org.countwise.statistics.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;

/**
 * Where each parameter of the imputation model stands in a vector: eta by visit, tau by active arm and visit, beta
 * by covariate column (and visit), alpha by visit, then the correlation's parameters.
 */
public final class ModelLayout {
    private final Trial trial;
    private final Design design;
    private final boolean perVisit;
    private final Margin margin;
    private final CorrelationStructure correlation;
    private final int visits;
    private final int firstBeta;
    private final int firstAlpha;

    public ModelLayout(Trial trial, ImputationModel model) {
        this(trial, model, Design.of(trial));
    }

    /** With the covariates on a given centre and scale. */
    public ModelLayout(Trial trial, ImputationModel model, Design design) {
        this.trial = trial;
        this.design = design;
        visits = trial.visitCount();
        perVisit = model.covariateEffects() == CovariateEffects.PER_VISIT;
        margin = Margin.of(model);
        correlation = CorrelationStructure.of(model.correlation(), visits);
        firstBeta = trial.arms().size() * visits;
        firstAlpha = firstBeta + design.columns() * (perVisit ? visits : 1);
    }

    public Trial trial() {
        return trial;
    }

    public Design design() {
        return design;
    }

    public boolean perVisit() {
        return perVisit;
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
        return arm * visits + visit;
    }

    public int beta(int column, int visit) {
        return firstBeta + (perVisit ? column * visits + visit : column);
    }

    public int alpha(int visit) {
        return firstAlpha + visit;
    }

    public int firstRho() {
        return firstAlpha + visits;
    }

    public int size() {
        return firstRho() + correlation.size();
    }

    /** The correlation's part of a parameter vector. */
    public double[] rho(double[] parameters) {
        return Arrays.copyOfRange(parameters, firstRho(), size());
    }

    public List<String> names() {
        String[] names = new String[firstRho()];
        for (int j = 0; j < visits; j++) {
            String visit = trial.visits().get(j);
            names[eta(j)] = "eta[" + visit + "]";
            names[alpha(j)] = "alpha[" + visit + "]";
            for (int arm = 1; arm < trial.arms().size(); arm++) {
                names[tau(arm, j)] = "tau[" + trial.arms().get(arm) + "|" + visit + "]";
            }
            for (int k = 0; k < design.columns(); k++) {
                names[beta(k, j)] = "beta[" + design.names().get(k) + (perVisit ? "|" + visit : "") + "]";
            }
        }
        List<String> all = new ArrayList<>(Arrays.asList(names));
        all.addAll(correlation.names(trial.visits()));
        return all;
    }
}
