package org.countwise.shared.plan;

import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.plan.ImputationModel.Dispersion;
import org.countwise.shared.plan.ImputationModel.Sharing;
import org.countwise.shared.text.Default;

/** The models that {@code compare} fits: every combination of these choices that makes a model. An empty list means the plan's own choice. */
public record CandidateModels(
        @Default("[]") List<MarginFamily> margin,
        @Default("[]") List<Correlation> correlation,
        @Default("[]") List<Dispersion> dispersion,
        @Default("[]") List<Sharing> treatmentEffects,
        @Default("[]") List<DependenceFamily> dependence) {
    /** Every combination, with the rest of each model taken from the plan's own. */
    public List<ImputationModel> around(ImputationModel own) {
        List<ImputationModel> models = new ArrayList<>();
        for (DependenceFamily joined : orOwn(dependence, own.dependence())) {
            for (MarginFamily family : orOwn(margin, own.margin())) {
                for (Correlation structure :
                        orOwn(correlation, own.correlation() == null ? Correlation.AR1 : own.correlation())) {
                    for (Dispersion dispersions : orOwn(dispersion, own.dispersion())) {
                        for (Sharing effects : orOwn(treatmentEffects, own.treatmentEffects())) {
                            boolean shared = joined.sharesOneMultiplier();
                            models.add(new ImputationModel(
                                    own.covariateEffects(),
                                    shared ? null : structure,
                                    own.priors(),
                                    family,
                                    shared && dispersions == Dispersion.PER_VISIT ? Dispersion.COMMON : dispersions,
                                    effects,
                                    joined));
                        }
                    }
                }
            }
        }
        return models.stream()
                .filter(model -> !model.dependence().sharesOneMultiplier()
                        || model.margin().has(MarginFamily.Trait.GAMMA_POISSON))
                .distinct()
                .toList();
    }

    private static <T> List<T> orOwn(List<T> choices, T own) {
        return choices.isEmpty() ? List.of(own) : choices;
    }

    /**
     * The models that differ from the given one in a single key. The frailty's neighbours under the copula have AR(1) and exchangeable
     * correlation. With one visit, only the margin and a dispersion for each arm make a difference.
     */
    public static List<ImputationModel> neighbours(ImputationModel own, int visits) {
        List<CandidateModels> changes = new ArrayList<>();
        changes.add(new CandidateModels(List.of(MarginFamily.values()), List.of(), List.of(), List.of(), List.of()));
        if (visits == 1) {
            Dispersion other = own.dispersion() == Dispersion.PER_ARM ? Dispersion.COMMON : Dispersion.PER_ARM;
            changes.add(new CandidateModels(List.of(), List.of(), List.of(other), List.of(), List.of()));
        } else {
            List<Correlation> structures = own.correlation() == null
                    ? List.of(Correlation.AR1, Correlation.EXCHANGEABLE)
                    : List.of(Correlation.values());
            changes.add(new CandidateModels(
                    List.of(), structures, List.of(), List.of(), List.of(DependenceFamily.values())));
            changes.add(new CandidateModels(List.of(), List.of(), List.of(Dispersion.values()), List.of(), List.of()));
            changes.add(new CandidateModels(List.of(), List.of(), List.of(), List.of(Sharing.values()), List.of()));
        }
        return changes.stream()
                .flatMap(candidates -> candidates.around(own).stream())
                .filter(model -> !model.equals(own))
                .toList();
    }
}
