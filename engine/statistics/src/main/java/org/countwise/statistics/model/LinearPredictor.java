package org.countwise.statistics.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.Elementwise;

/**
 * The model of the log rate: eta(j) + tau(arm, j) + x'delta(arm) + x'beta(j), where tau and delta are 0 in the reference arm, and only the
 * covariates that are {@code byArm} have a delta. For a count that is fitted from the
 * trigger onward, gamma(arm) takes the place of tau and delta. Under a margin whose location is an odds, read log odds for log rate.
 *
 * <p>These coefficients come first in a parameter vector, in the order eta, tau, beta, delta, gamma. On the natural scale they apply to the
 * covariates as the user gave them, and in the sampler's coordinates to covariates that are centred and scaled.
 */
public final class LinearPredictor {
    private final Trial trial;
    private final Design design;
    private final int visits;

    /** How many taus each active arm has: 1, or one for each visit. */
    private final int taus;

    /** How many betas each column of the design has: 1, or one for each visit. */
    private final int betas;

    /** The columns of the design whose effects differ by arm. */
    private final int[] byArm;

    private final int firstBeta;
    private final int firstDelta;
    private final int firstGamma;
    private final ImputationModel model;

    LinearPredictor(Trial trial, ImputationModel model, Design design) {
        this.trial = trial;
        this.model = model;
        this.design = design;
        visits = trial.visitCount();
        taus = model.treatmentEffects() == ImputationModel.Sharing.PER_VISIT ? visits : 1;
        betas = model.covariateEffects() == CovariateEffects.PER_VISIT ? visits : 1;
        firstBeta = visits + (trial.arms().size() - 1) * taus;
        byArm = Design.byArmColumns(trial.covariates());
        firstDelta = firstBeta + design.columns() * betas;
        firstGamma = firstDelta + (trial.arms().size() - 1) * byArm.length;
    }

    public Design design() {
        return design;
    }

    public int size() {
        return firstGamma + (trial.modelsLater() ? trial.arms().size() : 0);
    }

    /** The position of eta(j) in a parameter vector. */
    public int eta(int visit) {
        return visit;
    }

    /** The position of tau for an active arm. The active arms are numbered from 1. */
    public int tau(int arm, int visit) {
        return visits + (arm - 1) * taus + (taus > 1 ? visit : 0);
    }

    public int beta(int column, int visit) {
        return firstBeta + column * betas + (betas > 1 ? visit : 0);
    }

    /** The position of delta for an active arm, and for the kth of the columns whose effects differ by arm. */
    public int delta(int arm, int k) {
        return firstDelta + (arm - 1) * byArm.length + k;
    }

    /** The position of gamma for any arm. The reference arm is number 0. */
    public int gamma(int arm) {
        return firstGamma + arm;
    }

    List<String> names() {
        String[] names = new String[size()];
        List<String> arms = trial.arms();
        for (int j = 0; j < visits; j++) {
            String visit = trial.visits().get(j);
            names[eta(j)] = "eta[" + visit + "]";
            for (int arm = 1; arm < arms.size(); arm++) {
                names[tau(arm, j)] = "tau[" + arms.get(arm)
                        + (model.treatmentEffects() == ImputationModel.Sharing.PER_VISIT ? "|" + visit : "") + "]";
            }
            for (int k = 0; k < design.columns(); k++) {
                names[beta(k, j)] = "beta[" + design.names().get(k)
                        + (model.covariateEffects() == CovariateEffects.PER_VISIT ? "|" + visit : "") + "]";
            }
        }
        forEachDelta((arm, k) -> names[delta(arm, k)] =
                "delta[" + arms.get(arm) + "|" + design.names().get(byArm[k]) + "]");
        for (int arm = 0; gamma(arm) < size(); arm++) {
            names[gamma(arm)] = "gamma[" + arms.get(arm) + "]";
        }
        return List.of(names);
    }

    /** The reference arm's log rate r(j) = eta(j) + x'beta(j) for one participant, from parameters on the natural scale. */
    public double reference(double[] natural, int participant, int visit) {
        return plusCovariates(natural[eta(visit)], natural, design.values(), participant, visit);
    }

    /** The same, with the numeric covariates at their means and the categorical ones at their reference levels. */
    public double referenceAtCentre(double[] natural, int visit) {
        return plusCovariates(natural[eta(visit)], natural, design.centre(), 0, visit);
    }

    /** An arm's effect on one participant, tau + x'delta, from parameters on the natural scale. It is 0 for the reference arm. */
    public double effect(double[] natural, int arm, int participant, int visit) {
        return arm == 0 ? 0 : natural[tau(arm, visit)] + deltaTerm(natural, arm, design.values(), participant);
    }

    /** The same, with the numeric covariates at their means and the categorical ones at their reference levels. */
    public double effectAtCentre(double[] natural, int arm, int visit) {
        return arm == 0 ? 0 : natural[tau(arm, visit)] + deltaTerm(natural, arm, design.centre(), 0);
    }

    /** x'delta for an active arm, where x is one row of a row-major matrix. */
    private double deltaTerm(double[] parameters, int arm, double[] matrix, int row) {
        double sum = 0;
        for (int k = 0; k < byArm.length; k++) {
            sum += matrix[row * design.columns() + byArm[k]] * parameters[delta(arm, k)];
        }
        return sum;
    }

    private void forEachDelta(BiConsumer<Integer, Integer> armAndColumn) {
        for (int arm = 1; arm < trial.arms().size(); arm++) {
            for (int k = 0; k < byArm.length; k++) {
                armAndColumn.accept(arm, k);
            }
        }
    }

    /** How far one column moves a participant's log rate from the log rate at that column's centre. */
    public double covariateShift(double[] natural, int participant, int visit, int column) {
        return (design.value(participant, column) - design.centre()[column]) * natural[beta(column, visit)];
    }

    /** Adds x'beta(j) to {@code sum}, where x is one row of a row-major matrix. */
    private double plusCovariates(double sum, double[] parameters, double[] matrix, int row, int visit) {
        int columns = design.columns();
        double total = sum;
        for (int k = 0; k < columns; k++) {
            total += matrix[row * columns + k] * parameters[beta(k, visit)];
        }
        return total;
    }

    /** The position of the tau or gamma in a fitted count's log rate, or −1 when it has neither. */
    int effectPosition(int arm, int visit, boolean fromTrigger) {
        return fromTrigger ? gamma(arm) : arm == 0 ? -1 : tau(arm, visit);
    }

    /**
     * Writes each fitted count's location, which is its exposure factor times exp(log rate), from the sampler's coordinates. The exponential is
     * taken in two factors that many counts share, because a sampler calls this at every step.
     */
    public void locate(double[] raw, FittedCells cells, double[] locations) {
        int arms = trial.arms().size();
        double[] rates = new double[(trial.modelsLater() ? 2 : 1) * arms * visits];
        for (int at = 0; at < rates.length; at++) {
            int effect = effectPosition(at / visits % arms, at % visits, at >= arms * visits);
            rates[at] = Elementary.exp(raw[eta(at % visits)] + (effect < 0 ? 0 : raw[effect]));
        }
        for (int c = 0; c < cells.size; c++) {
            locations[c] = cells.exposureFactor[c] * rates[cells.rateIndex[c]];
        }
        if (design.columns() > 0) {
            if (betas > 1) {
                applyBetasByVisit(raw, cells, locations);
            } else {
                applyCommonBetas(raw, cells, locations);
            }
            applyDeltas(raw, cells, locations);
        }
    }

    private void applyBetasByVisit(double[] raw, FittedCells cells, double[] locations) {
        for (int c = 0; c < cells.size; c++) {
            locations[c] *=
                    Elementary.exp(plusCovariates(0, raw, cells.covariates, cells.participant[c], cells.visit[c]));
        }
    }

    private void applyCommonBetas(double[] raw, FittedCells cells, double[] locations) {
        double[] factors = new double[cells.participants];
        for (int k = 0; k < design.columns(); k++) {
            Elementwise.addMultiple(cells.covariateColumns[k], raw[beta(k, 0)], factors, factors.length);
        }
        Elementwise.exp(factors, factors, factors.length);
        for (int c = 0; c < cells.size; c++) {
            locations[c] *= factors[cells.participant[c]];
        }
    }

    private void applyDeltas(double[] raw, FittedCells cells, double[] locations) {
        int[] start = cells.start;
        double[] x = cells.covariates;
        for (int i = 0; i < cells.participants && byArm.length > 0; i++) {
            double factor = cells.arm[i] == 0 ? 1 : Elementary.exp(deltaTerm(raw, cells.arm[i], x, i));
            for (int c = start[i]; c < start[i + 1]; c++) {
                locations[c] *= cells.effect[c] < firstGamma ? factor : 1;
            }
        }
    }

    /**
     * Applies the chain rule to {@link #locate}, and adds the result to {@code gradient}.
     *
     * @param byLogRate a function's derivative in the log rate of each fitted count
     */
    public void addGradient(FittedCells cells, double[] byLogRate, double[] gradient) {
        int arms = trial.arms().size();
        double[] byRate = new double[2 * arms * visits];
        for (int c = 0; c < cells.size; c++) {
            byRate[cells.rateIndex[c]] += byLogRate[c];
        }
        for (int at = 0; at < (trial.modelsLater() ? 2 : 1) * arms * visits; at++) {
            int effect = effectPosition(at / visits % arms, at % visits, at >= arms * visits);
            gradient[eta(at % visits)] += byRate[at];
            if (effect >= 0) {
                gradient[effect] += byRate[at];
            }
        }
        if (betas > 1) {
            addBetasByVisit(cells, byLogRate, gradient);
        } else if (design.columns() > 0) {
            addCommonBetas(cells, byLogRate, gradient);
        }
        for (int k = 0; k < byArm.length; k++) {
            for (int c = 0; c < cells.size; c++) {
                if (cells.effect[c] >= 0 && cells.effect[c] < firstGamma) {
                    int i = cells.participant[c];
                    gradient[delta(cells.arm[i], k)] +=
                            byLogRate[c] * cells.covariates[i * design.columns() + byArm[k]];
                }
            }
        }
    }

    private void addBetasByVisit(FittedCells cells, double[] byLogRate, double[] gradient) {
        int columns = design.columns();
        for (int c = 0; c < cells.size; c++) {
            int row = cells.participant[c] * columns;
            int first = beta(0, cells.visit[c]);
            for (int k = 0; k < columns; k++) {
                gradient[first + k * betas] += byLogRate[c] * cells.covariates[row + k];
            }
        }
    }

    private void addCommonBetas(FittedCells cells, double[] byLogRate, double[] gradient) {
        double[] byParticipant = cells.sumByParticipant(byLogRate);
        for (int k = 0; k < design.columns(); k++) {
            gradient[beta(k, 0)] += Elementwise.dot(byParticipant, cells.covariateColumns[k], cells.participants);
        }
    }

    /** Undoes the centring and scaling of the covariates. {@code natural} must start as a copy of {@code raw}. */
    void toNatural(double[] raw, double[] natural) {
        forEachDelta((arm, k) -> {
            natural[delta(arm, k)] /= design.scale()[byArm[k]];
            for (int j = 0; j < taus; j++) {
                natural[tau(arm, j)] -= natural[delta(arm, k)] * design.centre()[byArm[k]];
            }
        });
        for (int j = 0; j < visits; j++) {
            for (int k = 0; k < design.columns(); k++) {
                double beta = raw[beta(k, j)] / design.scale()[k];
                natural[beta(k, j)] = beta;
                natural[eta(j)] -= beta * design.centre()[k];
            }
        }
    }

    /** The prior variances in the sampler's coordinates, when each coefficient has this variance on the natural scale, and eta has it at the covariates' centre. */
    double[] priorVariances(double variance) {
        double[] variances = new double[size()];
        Arrays.fill(variances, variance);
        forEachDelta((arm, k) -> variances[delta(arm, k)] *= design.scale()[byArm[k]] * design.scale()[byArm[k]]);
        for (int j = 0; j < visits; j++) {
            for (int k = 0; k < design.columns(); k++) {
                variances[beta(k, j)] = variance * design.scale()[k] * design.scale()[k];
            }
        }
        return variances;
    }
}
