package org.countwise.statistics.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;

/** Successes in n trials, where n is the exposure, and the chance of one is beta with the shapes p / alpha and (1 − p) / alpha. The location is the odds p / (1 − p). */
record BetaBinomialMargin() implements Margin {
    @Override
    public String locationName() {
        return "Odds";
    }

    @Override
    public double exposureFactor(double exposure) {
        return 1;
    }

    @Override
    public CountLaw law(double dispersion) {
        return new BetaBinomialLaw(dispersion);
    }

    @Override
    public boolean highest(int count, double exposure) {
        return count == exposure;
    }

    @Override
    public double baselineTerm(double count, double exposure) {
        return Math.log((count + 0.5) / (exposure - count + 0.5));
    }

    @Override
    public double predictorAt(double rate) {
        return rate / (1 - rate);
    }

    @Override
    public double rateAt(double odds) {
        return odds / (1 + odds);
    }

    /** The baseline enters as centred log odds. A baseline that was not recorded is put at the mean. */
    @Override
    public Design design(Trial trial) {
        Baseline baseline = trial.baseline();
        if (baseline == null) {
            return Design.of(trial);
        }
        double[] logits = IntStream.range(0, trial.size())
                .mapToDouble(i -> baselineTerm(baseline.count()[i], baseline.exposure()[i]))
                .toArray();
        double mean = Sums.mean(Arrays.stream(logits).filter(Double::isFinite).toArray());
        List<Column> covariates = new ArrayList<>(trial.covariates());
        covariates.set(
                0,
                Column.numeric(
                        covariates.get(0).name(),
                        Arrays.stream(logits)
                                .map(logit -> Double.isFinite(logit) ? logit - mean : 0)
                                .toArray()));
        return Design.of(covariates, trial.size());
    }
}
