package org.countwise.statistics.dependence.frailty;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.gamma.LogGamma;
import org.countwise.shared.trial.FittedCounts;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.JointLaw;
import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.math.LogRatio;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.math.RisingProduct;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.Parameters;

/** The joint distribution of the counts under the gamma frailty, at one value of the parameters. It is negative multinomial. */
final class FrailtyLaw implements JointLaw {
    private final Parameters parameters;
    private final Trial trial;
    private final Map<Double, RisingProduct> rising = new ConcurrentHashMap<>();

    FrailtyLaw(Parameters parameters) {
        this.parameters = parameters;
        trial = parameters.trial();
    }

    private double alpha(int participant) {
        return parameters.law(participant, 0, 0, 1).dispersion();
    }

    @Override
    public void replicate(int participant, RandomStream random, int[] counts) {
        double b = Multiplier.prior(alpha(participant)).draw(random);
        for (int j : trial.retainedVisits(participant)) {
            counts[trial.cell(participant, j)] = Multiplier.complete(
                    PartialCount.NOTHING,
                    b * parameters.assigned(participant, j).mean(),
                    random.normal());
        }
    }

    @Override
    public double[] conditionalResiduals(int participant, RandomStream random) {
        int[] visits = trial.retainedVisits(participant);
        double[] residuals = new double[visits.length];
        Multiplier law = Multiplier.prior(alpha(participant));
        for (int k = 0; k < visits.length; k++) {
            int count = trial.countAt(participant, visits[k]);
            double mean = parameters.assigned(participant, visits[k]).mean();
            residuals[k] = law.residual(count, mean, random.uniform());
            law = law.given(count, mean);
        }
        return residuals;
    }

    @Override
    public double logProbability(int participant, int points, RandomStream random) {
        double log = 0;
        double expected = 0;
        int total = 0;
        for (PartialPeriods.Part part : FittedCounts.of(trial, participant)) {
            CellLaw whole = part.retained()
                    ? parameters.assigned(participant, part.visit())
                    : parameters.later(participant, part.visit());
            double mean = whole.mean() * part.exposure() / whole.exposure();
            log += part.count() == 0 ? 0 : part.count() * Math.log(mean) - LogGamma.value(part.count() + 1.0);
            expected += mean;
            total += part.count();
        }
        double alpha = alpha(participant);
        double x = alpha * expected;
        return log
                + rising.computeIfAbsent(alpha, RisingProduct::new).value(total)
                - (total * x + expected) * LogRatio.value(x);
    }
}
