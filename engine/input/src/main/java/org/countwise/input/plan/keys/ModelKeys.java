package org.countwise.input.plan.keys;

import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.ValueTypes.choice;
import static org.countwise.input.plan.yaml.ValueTypes.oneOrMore;
import static org.countwise.input.plan.yaml.ValueTypes.whole;
import static org.countwise.input.plan.yaml.ValueTypes.wholeFrom;

import java.util.List;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.DependenceFamily;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.ImputationModel.Dispersion;
import org.countwise.shared.plan.ImputationModel.Sharing;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.SamplerSpec;

/** The keys of a plan's {@code imputationModel}, {@code compare} and {@code sampler}. */
public interface ModelKeys {
    ValueType<MarginFamily> MARGINS = choice(MarginFamily.class, """
            negative-binomial: Negative binomial
            zero-inflated: Zero-inflated: excess zeros
            beta-binomial: Beta-binomial: days out of those recorded
            hurdle: Hurdle: more or fewer zeros
            """);
    ValueType<Correlation> CORRELATIONS = choice(Correlation.class, """
            ar1: AR(1): fades with distance
            ar1-exchangeable: AR(1) that fades to a floor
            exchangeable: Exchangeable
            unstructured: Unstructured
            independent: Independent
            """);
    String SHARING_WORDS = """
            per-visit: One for each visit
            common: One for all visits
            """;
    ValueType<Sharing> SHARING = choice(Sharing.class, SHARING_WORDS);

    Section SECTION = new Section();
    Key<DependenceFamily> DEPENDENCE = SECTION.optional(
            "dependence",
            choice(DependenceFamily.class, """
            gaussian-copula: Gaussian copula
            gamma-frailty: Gamma frailty: one multiplier on all of a participant's rates
            """),
            DependenceFamily.GAUSSIAN_COPULA,
            "How a participant's counts are joined.");
    Key<MarginFamily> MARGIN = SECTION.optional(
                    "margin", MARGINS, MarginFamily.NEGATIVE_BINOMIAL, "The distribution of one count.")
            .choicesDependOn(
                    DEPENDENCE,
                    (margin, dependence) ->
                            !dependence.sharesOneMultiplier() || margin.has(MarginFamily.Trait.GAMMA_POISSON));
    Key<Correlation> CORRELATION = SECTION.optional(
                    "correlation", CORRELATIONS, Correlation.AR1, "The correlation between a participant's visits.")
            .onlyWith(DEPENDENCE, dependence -> !dependence.sharesOneMultiplier());
    Key<Dispersion> DISPERSION = SECTION.optional(
                    "dispersion",
                    choice(Dispersion.class, SHARING_WORDS + "per-arm: One for each arm"),
                    "Which counts share a dispersion. By default each visit has its own, and under the gamma frailty all share one.")
            .choicesDependOn(
                    DEPENDENCE,
                    (dispersion, dependence) ->
                            !dependence.sharesOneMultiplier() || dispersion != Dispersion.PER_VISIT);
    Key<Sharing> TREATMENT_EFFECTS = SECTION.optional(
            "treatmentEffects", SHARING, Sharing.PER_VISIT, "Whether each visit has its own treatment effects.");
    Key<CovariateEffects> COVARIATE_EFFECTS = SECTION.optional(
            "covariateEffects",
            choice(CovariateEffects.class, SHARING_WORDS),
            CovariateEffects.COMMON,
            "Whether each visit has its own covariate coefficients.");
    Key<YamlNode> PRIORS = SECTION.optional("priors", Priors.SECTION, "The variances of the normal priors.");

    interface Priors {
        Section SECTION = new Section();
        Key<Double> COEFFICIENTS = SECTION.optional(
                "coefficientVariance",
                POSITIVE,
                ImputationModel.Priors.PUBLISHED.coefficientVariance(),
                "The prior variance of each coefficient.");
        Key<Double> LOG_DISPERSION = SECTION.optional(
                "logDispersionVariance",
                POSITIVE,
                ImputationModel.Priors.PUBLISHED.logDispersionVariance(),
                "The prior variance of each log dispersion.");
    }

    interface Compare {
        Section SECTION = new Section();
        Key<List<MarginFamily>> MARGIN = several(ModelKeys.MARGIN);
        Key<List<Correlation>> CORRELATION = several(ModelKeys.CORRELATION);
        Key<List<Dispersion>> DISPERSION = several(ModelKeys.DISPERSION);
        Key<List<Sharing>> TREATMENT_EFFECTS = several(ModelKeys.TREATMENT_EFFECTS);
        Key<List<DependenceFamily>> DEPENDENCE = several(ModelKeys.DEPENDENCE);

        private static <T> Key<List<T>> several(Key<T> key) {
            return SECTION.optional(key.name(), oneOrMore(key.type()), key.help());
        }
    }

    interface Sampler {
        Section SECTION = new Section();
        Key<SamplerSpec.Method> METHOD = SECTION.optional(
                "method",
                choice(SamplerSpec.Method.class, """
                auto: Chosen by Countwise
                published: The paper's sampler
                """),
                SamplerSpec.DEFAULT.method(),
                "The algorithm that samples the posterior.");
        Key<Integer> CHAINS =
                SECTION.optional("chains", whole(1, 64), SamplerSpec.DEFAULT.chains(), "The number of chains.");
        Key<Integer> WARMUP = SECTION.optional(
                "warmup", iterations(0), "Each chain's warm-up iterations; by default the method decides.");
        Key<Integer> DRAWS = SECTION.optional(
                "draws", iterations(10), "Each chain's kept draws; by default enough to meet minEss and maxRhat.");
        Key<Double> MIN_ESS = SECTION.optional(
                "minEss",
                Range.atLeast(0),
                SamplerSpec.DEFAULT.minEss(),
                "The smallest effective sample size that is accepted.");
        Key<Double> MAX_RHAT = SECTION.optional(
                "maxRhat", Range.atLeast(1), SamplerSpec.DEFAULT.maxRhat(), "The largest R-hat that is accepted.");

        private static ValueType<Integer> iterations(int least) {
            return whole(least, 10_000_000).publishedAs(wholeFrom(least));
        }
    }
}
