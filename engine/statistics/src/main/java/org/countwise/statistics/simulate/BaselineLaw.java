package org.countwise.statistics.simulate;

import java.util.stream.IntStream;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.math.Normal;

/** The law of a simulated baseline count, given that it is at least the trial's minimum. */
public final class BaselineLaw {
    /** Quantiles over which the log rate is averaged. */
    private static final int QUANTILES = 2000;

    private final Study.BaselineSpec spec;
    private final NegativeBinomial law;
    private final double eligible;
    private final double centre;

    public BaselineLaw(Study.BaselineSpec spec) {
        this.spec = spec;
        law = new NegativeBinomial(Math.max(SimulatedTrial.POISSON, spec.dispersion()));
        eligible = spec.minimum() == 0 ? 1 : Normal.cdf(-law.score(spec.minimum(), spec.rate() * spec.exposure(), 0));
        centre = IntStream.range(0, QUANTILES)
                .mapToDouble(k -> logRate(count((k + 0.5) / QUANTILES)))
                .average()
                .orElseThrow();
    }

    /** The share of people who reach the minimum. */
    public double eligible() {
        return eligible;
    }

    double count(double uniform) {
        return Math.max(
                spec.minimum(), law.countAt(-Normal.quantile(uniform * eligible), spec.rate() * spec.exposure()));
    }

    double logRate(double count) {
        return Math.log((count + 0.5) / spec.exposure());
    }

    /** The factor on the later rates of a participant with this count. */
    double multiplier(double count) {
        return Math.exp(spec.effect() * (logRate(count) - centre));
    }
}
