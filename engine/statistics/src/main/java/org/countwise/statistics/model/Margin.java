package org.countwise.statistics.model;

import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;

/** A family of distributions for one count. The linear predictor gives each cell a location: the exposure's factor, times the exponential of the predictor, times any multiplier. */
public interface Margin {
    static Margin of(MarginFamily family) {
        return switch (family) {
            case NEGATIVE_BINOMIAL -> new NegativeBinomialMargin();
            case ZERO_INFLATED -> new ZeroInflatedMargin();
            case BETA_BINOMIAL -> new BetaBinomialMargin();
        };
    }

    /** The factor that an exposure puts on the location. */
    double exposureFactor(double exposure);

    /** The family's members that share one dispersion, the paper's alpha. */
    CountLaw law(double dispersion);

    /** Whether it has the parameters zeta and kappa, for a further chance of a zero. */
    default boolean inflated() {
        return false;
    }

    /** One of its laws with that chance, given as a logit. */
    default CountLaw inflate(CountLaw law, double logit) {
        return law;
    }

    /** Whether no count can be higher than this one, whose latent interval then has no upper end. */
    default boolean highest(int count, double exposure) {
        return false;
    }

    /** The covariates as this margin takes them. */
    default Design design(Trial trial) {
        return Design.of(trial);
    }

    /** A baseline count as a covariate, before it is centred. */
    default double baselineTerm(double count, double exposure) {
        return Math.log((count + 0.5) / exposure);
    }

    /** The exponential of the predictor that gives a count this mean for one unit of exposure, before any further zeros. */
    default double predictorAt(double rate) {
        return rate;
    }
}
