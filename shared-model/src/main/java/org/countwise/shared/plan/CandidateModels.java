package org.countwise.shared.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.text.Default;

/** The models that {@code compare} fits: every combination of these choices. An empty list means the plan's own choice. */
public record CandidateModels(
        @Default("[]") List<MarginFamily> margin,
        @Default("[]") List<Correlation> correlation,
        @Default("[]") List<ImputationModel.Sharing> dispersion,
        @Default("[]") List<ImputationModel.Sharing> treatmentEffects) {

    /** Every combination, with the rest of each model taken from the plan's own. */
    public List<ImputationModel> around(ImputationModel own) {
        List<ImputationModel> models = new ArrayList<>();
        for (MarginFamily family : orOwn(margin, own.margin())) {
            for (Correlation structure : orOwn(correlation, own.correlation())) {
                for (ImputationModel.Sharing dispersions : orOwn(dispersion, own.dispersion())) {
                    for (ImputationModel.Sharing effects : orOwn(treatmentEffects, own.treatmentEffects())) {
                        models.add(new ImputationModel(
                                own.covariateEffects(), structure, own.priors(), family, dispersions, effects));
                    }
                }
            }
        }
        return models;
    }

    private static <T> List<T> orOwn(List<T> choices, T own) {
        return choices.isEmpty() ? List.of(own) : choices;
    }

    /** The models that differ from the given one in a single key. With one visit, only the margin makes a difference. */
    public static List<ImputationModel> neighbours(ImputationModel own, int visits) {
        List<ImputationModel.Sharing> both = List.of(ImputationModel.Sharing.values());
        return Stream.of(
                        new CandidateModels(List.of(MarginFamily.values()), List.of(), List.of(), List.of()),
                        new CandidateModels(List.of(), List.of(Correlation.values()), List.of(), List.of()),
                        new CandidateModels(List.of(), List.of(), both, List.of()),
                        new CandidateModels(List.of(), List.of(), List.of(), both))
                .limit(visits == 1 ? 1 : 4)
                .flatMap(candidates -> candidates.around(own).stream())
                .filter(model -> !model.equals(own))
                .toList();
    }
}
