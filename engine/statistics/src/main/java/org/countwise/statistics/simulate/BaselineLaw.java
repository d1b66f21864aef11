package org.countwise.statistics.simulate;

import java.util.stream.IntStream;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.Margin;

/** The law of a simulated baseline count, given that it is at least the trial's minimum. */
public final class BaselineLaw {
    /** The baseline term's expectation is its mean over this many equally spaced quantiles. */
    private static final int QUANTILES = 2000;

    private final Study.BaselineSpec spec;
    private final Margin margin;
    private final CellLaw law;
    private final double eligible;
    private final double centre;

    public BaselineLaw(Study.BaselineSpec spec, MarginFamily family) {
        this.spec = spec;
        margin = Margin.of(family);
        law = new CellLaw(
                margin.law(Math.max(SimulatedTrial.POISSON, spec.dispersion())),
                margin.predictorAt(spec.rate()) * margin.exposureFactor(spec.exposure()),
                spec.exposure());
        eligible = spec.minimum() == 0 ? 1 : Normal.cdf(-law.score(spec.minimum(), 0));
        centre = IntStream.range(0, QUANTILES)
                .mapToDouble(k -> margin.baselineTerm(count((k + 0.5) / QUANTILES), spec.exposure()))
                .average()
                .orElseThrow();
    }

    /** The share of people who reach the minimum. */
    public double eligible() {
        return eligible;
    }

    double count(double uniform) {
        return Math.max(spec.minimum(), law.countAt(-Normal.quantile(uniform * eligible)));
    }

    /** The factor on the later rates of a participant with this count. */
    double multiplier(double count) {
        return Math.exp(spec.effect() * (margin.baselineTerm(count, spec.exposure()) - centre));
    }
}
