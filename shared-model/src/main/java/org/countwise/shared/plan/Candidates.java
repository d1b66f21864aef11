package org.countwise.shared.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The choices whose every combination {@code compare} fits. A list that is null stands for the plan's own choice. */
public record Candidates(
        @Nullable List<ImputationModel.Family> margin,
        @Nullable List<Correlation> correlation,
        @Nullable List<ImputationModel.Sharing> dispersion,
        @Nullable List<ImputationModel.Sharing> treatmentEffects) {
    public List<ImputationModel> around(ImputationModel own) {
        List<ImputationModel> models = new ArrayList<>();
        for (ImputationModel.Family family : requireNonNullElse(margin, List.of(own.family()))) {
            for (Correlation structure : requireNonNullElse(correlation, List.of(own.correlation()))) {
                for (ImputationModel.Sharing dispersions : requireNonNullElse(dispersion, List.of(own.dispersions()))) {
                    for (ImputationModel.Sharing effects :
                            requireNonNullElse(treatmentEffects, List.of(own.effects()))) {
                        models.add(new ImputationModel(
                                own.covariateEffects(), structure, own.priors(), family, dispersions, effects));
                    }
                }
            }
        }
        return models;
    }

    /** The models that differ from one in a single key. With one visit, only the margin makes a difference. */
    public static List<ImputationModel> neighbours(ImputationModel own, int visits) {
        List<ImputationModel.Sharing> both = List.of(ImputationModel.Sharing.values());
        return Stream.of(
                        new Candidates(List.of(ImputationModel.Family.values()), null, null, null),
                        new Candidates(null, List.of(Correlation.values()), null, null),
                        new Candidates(null, null, both, null),
                        new Candidates(null, null, null, both))
                .limit(visits == 1 ? 1 : 4)
                .flatMap(candidates -> candidates.around(own).stream())
                .filter(model -> !model.equals(own))
                .toList();
    }
}
