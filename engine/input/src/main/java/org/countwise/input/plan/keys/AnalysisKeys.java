package org.countwise.input.plan.keys;

import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.ValueTypes.LABELS;
import static org.countwise.input.plan.yaml.ValueTypes.choice;
import static org.countwise.input.plan.yaml.ValueTypes.either;
import static org.countwise.input.plan.yaml.ValueTypes.oneOrMore;
import static org.countwise.input.plan.yaml.ValueTypes.whole;
import static org.countwise.input.plan.yaml.ValueTypes.wholeFrom;

import java.util.List;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.PoolingSpec.DegreesOfFreedom;
import org.countwise.shared.plan.PoolingSpec.Variance;

/** The keys of a plan's {@code analysis} and {@code pooling}. */
public interface AnalysisKeys {
    Section SECTION = new Section();
    Key<AnalysisSpec.Model> MODEL = SECTION.optional(
            "model",
            choice(AnalysisSpec.Model.class, """
            nb-gee: Sandwich variance (nb-gee)
            nb-glmm: Mixed model (nb-glmm)
            nb-glm: Independent visits (nb-glm)
            external: Your own analysis (external)
            """),
            AnalysisSpec.Model.NB_GLMM,
            "The model that gives the rate ratios at each visit.");
    Key<AnalysisSpec.Information> INFORMATION = SECTION.optional(
            "information",
            choice(AnalysisSpec.Information.class, """
            expected: Expected, as in R
            observed: Observed, as in SAS
            """),
            "The information matrix behind the covariance of nb-glm and of the rate estimands.");

    interface Pooling {
        ValueType<Variance> METHODS = choice(Variance.class, """
                rubin: Rubin's: the convention
                anchored: Information-anchored
                bootstrap: Bootstrap: slower
                """);

        Section SECTION = new Section();
        Key<DegreesOfFreedom> DEGREES_OF_FREEDOM = SECTION.optional(
                "degreesOfFreedom",
                choice(DegreesOfFreedom.class, """
                rubin: Rubin's
                barnard-rubin: Barnard and Rubin's, for small samples
                """),
                PoolingSpec.DEFAULT.degreesOfFreedom(),
                "The degrees of freedom of a pooled estimate.");
        Key<Double> CONFIDENCE = SECTION.optional(
                "confidence",
                Range.open(0, 1, "a number between 0 and 1, such as 0.95"),
                PoolingSpec.DEFAULT.confidence(),
                "The level of the confidence intervals.");
        Key<Double> COMPLETE_DATA_DF = SECTION.optional(
                        "completeDataDf",
                        POSITIVE.publishedAs(
                                either(POSITIVE, new ValueType.Schema("{\"enum\": [\"Inf\", \"Infinity\"]}"))),
                        "The degrees of freedom if nothing were missing; by default participants less coefficients.")
                .onlyWith(DEGREES_OF_FREEDOM, method -> method == DegreesOfFreedom.BARNARD_RUBIN);
        Key<List<Variance>> VARIANCE = SECTION.optional(
                "variance",
                oneOrMore(METHODS),
                PoolingSpec.DEFAULT.variance(),
                "The estimands' variance methods. The conclusion uses the first.");
        Key<YamlNode> BOOTSTRAP =
                SECTION.optional("bootstrap", Bootstrap.SECTION, "The settings of the bootstrap variance.");
    }

    interface Bootstrap {
        Section SECTION = new Section();
        Key<Integer> SAMPLES = SECTION.optional(
                "samples", wholeFrom(100), PoolingSpec.Bootstrap.DEFAULT.samples(), "The number of bootstrap samples.");
        Key<Integer> IMPUTATIONS = SECTION.optional(
                "imputations",
                whole(2, 100),
                PoolingSpec.Bootstrap.DEFAULT.imputations(),
                "The imputations of each sample.");
        Key<List<String>> STRATA = SECTION.optional(
                "strata", LABELS, "Participants are drawn within arms, and within these columns' levels.");
    }
}
