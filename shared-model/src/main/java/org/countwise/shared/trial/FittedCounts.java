package org.countwise.shared.trial;

import java.util.ArrayList;
import java.util.List;

/** Says which of a participant's counts enter the fit. The trial must be {@link Trial#asFitted as it is fitted}. */
public final class FittedCounts {
    private FittedCounts() {}

    public static int[] visits(Trial trial, int participant) {
        return trial.modelsLater()
                ? trial.visitsWhere(j -> trial.hasCount(participant, j))
                : trial.retainedVisits(participant);
    }

    /** A split period may give two counts. */
    public static List<PartialPeriods.Part> of(Trial trial, int participant) {
        List<PartialPeriods.Part> counts = new ArrayList<>();
        for (int j : visits(trial, participant)) {
            counts.add(new PartialPeriods.Part(
                    j,
                    trial.countAt(participant, j),
                    trial.exposureAt(participant, j),
                    j < trial.trigger()[participant]));
        }
        if (trial.modelsLater()) {
            counts.addAll(trial.parts(participant));
        }
        return counts;
    }

    /** True when one of them is from the trigger onward. */
    public static boolean informGamma(Trial trial, int participant) {
        return of(trial, participant).stream().anyMatch(part -> !part.retained());
    }
}
