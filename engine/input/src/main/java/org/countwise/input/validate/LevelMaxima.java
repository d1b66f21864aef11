package org.countwise.input.validate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Finds the largest retained count at each level of each categorical covariate. */
final class LevelMaxima {
    private LevelMaxima() {}

    /**
     * Calls {@code onLevel} with each level's name and its largest retained count at the visits, or −1 when it has
     * none.
     */
    static void forEach(Trial trial, IntPredicate visits, ObjIntConsumer<String> onLevel) {
        int[] chosen = trial.visitsWhere(visits);
        for (Column covariate : trial.covariates()) {
            List<String> levels = covariate.levels();
            int[] codes = covariate.codes();
            if (levels == null || codes == null) {
                continue;
            }
            int[] largest = new int[levels.size()];
            Arrays.fill(largest, -1);
            for (int i = 0; i < trial.size(); i++) {
                for (int j : chosen) {
                    largest[codes[i]] = Math.max(largest[codes[i]], trial.retained(i, j) ? trial.countAt(i, j) : -1);
                }
            }
            for (int k = 0; k < largest.length; k++) {
                onLevel.accept(Labels.printable(covariate.name()) + " " + Labels.quote(levels.get(k)), largest[k]);
            }
        }
    }
}
