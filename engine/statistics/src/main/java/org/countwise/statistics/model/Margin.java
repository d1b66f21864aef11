package org.countwise.statistics.model;

import java.util.Optional;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;

/**
 * A family of distributions for one count. A member has a location, a dispersion and at most one extra parameter. The location is the
 * exposure factor, times the exponential of the linear predictor, times any multiplier. The defaults suit a margin whose predictor is a log rate.
 *
 * <p>What a plan and a trial must satisfy to use a margin is declared by its {@link MarginFamily}, since it is checked as they are read.
 */
public interface Margin {
    static Margin of(MarginFamily family) {
        return switch (family) {
            case NEGATIVE_BINOMIAL -> new NegativeBinomialMargin();
            case ZERO_INFLATED -> new ZeroInflatedMargin();
            case BETA_BINOMIAL -> new BetaBinomialMargin();
            case HURDLE -> new HurdleMargin();
        };
    }

    /** The law with this dispersion, which is the paper's alpha, before any extra parameter is applied. */
    CountLaw law(double dispersion);

    /** The margin's extra parameter and its prior, if it has one. */
    default Optional<ExtraParameter> extra() {
        return Optional.empty();
    }

    /** Applies a value of the extra parameter to one of this margin's {@link #law}s. */
    default CountLaw withExtra(CountLaw law, double value) {
        return law;
    }

    /** The report's name for the exponential of the predictor. */
    default String locationName() {
        return "Rate";
    }

    /** The factor by which an exposure multiplies the location. */
    default double exposureFactor(double exposure) {
        return exposure;
    }

    /** True when no count can be higher than this one. */
    default boolean highest(int count, double exposure) {
        return false;
    }

    /** The trial's covariates, with the baseline on the scale of this margin's predictor. */
    default Design design(Trial trial) {
        return Design.of(trial);
    }

    /** A count on the scale of the predictor, with a half added so that a zero stays finite. A baseline count enters the model as this, centred. */
    default double baselineTerm(double count, double exposure) {
        return Math.log((count + 0.5) / exposure);
    }

    /** The exponential of the predictor that gives this mean count for one unit of exposure, before any extra parameter is applied. */
    default double predictorAt(double rate) {
        return rate;
    }

    /** The inverse of {@link #predictorAt}. */
    default double rateAt(double predictor) {
        return predictor;
    }
}
