package org.countwise.statistics.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.Dependence;
import org.countwise.statistics.dependence.DependenceParameters;

/**
 * The imputation model of one trial, and the position of each of its parameters in a vector. The linear predictor's coefficients come first,
 * then the margin's {@link ExtraParameter} for each arm if it has one, then the dispersions alpha, and last the parameters of the dependence.
 */
public final class ModelLayout {
    private final Trial trial;
    private final ImputationModel model;
    private final Margin margin;
    private final LinearPredictor predictor;
    private final Dependence dependence;
    private final DependenceParameters dependenceParameters;
    private final int firstExtra;
    private final int firstDispersion;
    private final List<String> dispersionNames;

    /** The position of alpha, by arm and then visit. */
    private final int[] alphas;

    public ModelLayout(Trial trial, ImputationModel model) {
        this(trial, model, Dependence.of(model));
    }

    /** The model's margins, joined by this dependence. */
    public ModelLayout(Trial trial, ImputationModel model, Dependence dependence) {
        this(trial, model, dependence, Margin.of(model.margin()).design(trial));
    }

    private ModelLayout(Trial trial, ImputationModel model, Dependence dependence, Design design) {
        this.trial = trial;
        this.model = model;
        this.dependence = dependence;
        margin = Margin.of(model.margin());
        predictor = new LinearPredictor(trial, model, design);
        dependenceParameters = dependence.parameters(trial.visitCount());
        firstExtra = predictor.size();
        firstDispersion =
                firstExtra + (margin.extra().isPresent() ? trial.arms().size() : 0);
        // Arms and visits share a dispersion when it has the same name for them.
        List<String> byArmAndVisit = trial.arms().stream()
                .flatMap(arm -> trial.visits().stream().map(visit -> dispersionName(arm, visit)))
                .toList();
        dispersionNames = byArmAndVisit.stream().distinct().toList();
        alphas = byArmAndVisit.stream()
                .mapToInt(name -> firstDispersion + dispersionNames.indexOf(name))
                .toArray();
    }

    private String dispersionName(String arm, String visit) {
        return switch (model.dispersion()) {
            case PER_VISIT -> "alpha[" + visit + "]";
            case PER_ARM -> "alpha[" + arm + "]";
            case COMMON -> "alpha";
        };
    }

    /** The same model for a bootstrap sample. It keeps this trial's centring and scaling, so that the sampler's coordinates mean the same in both. */
    public ModelLayout forSample(Trial sample) {
        Design own = predictor.design();
        return new ModelLayout(
                sample,
                model,
                dependence,
                new Design(own.names(), margin.design(sample).values(), own.centre(), own.scale()));
    }

    /** The same model, with its dependence in the {@link Dependence#robust} form. */
    public ModelLayout robust() {
        return new ModelLayout(trial, model, dependence.robust(), predictor.design());
    }

    public Trial trial() {
        return trial;
    }

    public ImputationModel model() {
        return model;
    }

    public Margin margin() {
        return margin;
    }

    public LinearPredictor predictor() {
        return predictor;
    }

    public Dependence dependence() {
        return dependence;
    }

    public DependenceParameters dependenceParameters() {
        return dependenceParameters;
    }

    public boolean hasExtra() {
        return firstDispersion > firstExtra;
    }

    /** The position of the extra parameter's value for arm 0, which is the reference arm, and of its effect for any other. */
    public int extra(int arm) {
        return firstExtra + arm;
    }

    /** The extra parameter's value in an arm that keeps some share of its effect on it. It is 0 when the margin has none. */
    public double extraValue(double[] parameters, int arm, double share) {
        return !hasExtra() ? 0 : parameters[extra(0)] + (arm == 0 ? 0 : share * parameters[extra(arm)]);
    }

    /** The position of the dispersion that applies to an arm at a visit. */
    public int alpha(int arm, int visit) {
        return alphas[arm * trial.visitCount() + visit];
    }

    public int firstDispersion() {
        return firstDispersion;
    }

    public int firstDependence() {
        return firstDispersion + dispersionNames.size();
    }

    public int size() {
        return firstDependence() + dependenceParameters.size();
    }

    /** A copy of the dependence's part of a parameter vector. */
    public double[] dependencePart(double[] parameters) {
        return Arrays.copyOfRange(parameters, firstDependence(), size());
    }

    /**
     * The paper's transformation h, from the sampler's coordinates to the natural scale. The coordinates are the coefficients of centred and scaled
     * covariates, xi = log alpha, and the dependence's unconstrained ones.
     */
    public double[] natural(double[] raw) {
        double[] natural = raw.clone();
        predictor.toNatural(raw, natural);
        for (int k = firstDispersion; k < firstDependence(); k++) {
            natural[k] = Math.exp(raw[k]);
        }
        double[] psi = dependenceParameters.natural(dependencePart(raw));
        System.arraycopy(psi, 0, natural, firstDependence(), psi.length);
        return natural;
    }

    /** The parameters' names, as {@code posterior.csv} has them. */
    public List<String> names() {
        List<String> names = new ArrayList<>(predictor.names());
        margin.extra().ifPresent(extra -> {
            names.add(extra.name());
            trial.arms().stream().skip(1).forEach(arm -> names.add(extra.effectName() + "[" + arm + "]"));
        });
        names.addAll(dispersionNames);
        names.addAll(dependenceParameters.names(trial.visits()));
        return names;
    }
}
