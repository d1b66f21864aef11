package org.countwise.statistics.estimand;

import org.countwise.shared.trial.Trial;

/** Works out {@link org.countwise.shared.result.Analysis#imputedRates}, from which the report shows what each rule imputes. */
final class ImputedRates {
    private ImputedRates() {}

    static double[] of(Trial trial, int[] counts) {
        int visits = trial.visitCount();
        double[] rates = new double[trial.arms().size() * visits];
        double[] exposure = new double[rates.length];
        int[] cells = new int[rates.length];
        for (int i = 0; i < trial.size(); i++) {
            for (int j = 0; j < visits; j++) {
                if (trial.isImputed(i, j)) {
                    int at = trial.arm()[i] * visits + j;
                    rates[at] += counts[trial.cell(i, j)];
                    exposure[at] += trial.exposureAt(i, j);
                    cells[at]++;
                }
            }
        }
        for (int at = 0; at < rates.length; at++) {
            rates[at] = cells[at] == 0 ? 0 : rates[at] * cells[at] / exposure[at];
        }
        return rates;
    }
}
