package org.countwise.input.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.input.plan.keys.EstimandKeys;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads the keys that say how one estimand is estimated and tested, and refuses the combinations that make no sense. */
final class EstimatorReader {
    private final YamlNode item;
    private final SummaryMeasure summary;
    private final EstimandReader.Context context;
    private final EstimatorChoice estimator;
    private final TestChoice test;

    EstimatorReader(YamlNode item, SummaryMeasure summary, EstimandReader.Context context) {
        this.item = item;
        this.summary = summary;
        this.context = context;
        estimator = readEstimator();
        test = readTest();
    }

    EstimatorChoice estimator() {
        return estimator;
    }

    TestChoice test() {
        return test;
    }

    private EstimatorChoice readEstimator() {
        EstimatorChoice standard = summary.estimators().get(0);
        EstimatorChoice chosen = item.read(EstimandKeys.ESTIMATOR, standard);
        if (standard == EstimatorChoice.ANALYSIS_MODEL) {
            item.get(EstimandKeys.ESTIMATOR)
                    .refuseIfPresent("does not go with " + summary.key() + ", whose model is analysis.model.");
        } else if (!summary.estimators().contains(chosen)) {
            item.get(EstimandKeys.ESTIMATOR)
                    .refuse("cannot be " + chosen.key() + " for " + summary.key() + ". Choose "
                            + either(summary.estimators().stream()) + ".");
        }
        return summary.estimators().contains(chosen) ? chosen : standard;
    }

    private TestChoice readTest() {
        TestChoice chosen = item.read(EstimandKeys.TEST);
        YamlNode node = item.get(EstimandKeys.TEST);
        if (!chosen.goesWith(estimator)) {
            List<EstimatorChoice> others =
                    summary.estimators().stream().filter(chosen::goesWith).toList();
            node.refuse("is " + chosen.key()
                    + (others.isEmpty()
                            ? ", which goes with the summary "
                                    + either(Arrays.stream(SummaryMeasure.values())
                                            .filter(one ->
                                                    one.estimators().stream().anyMatch(chosen::goesWith)))
                                    + ", not with " + summary.key() + "."
                            : ", which needs estimator: " + either(others.stream()) + "."));
        } else if (chosen != TestChoice.WALD && item.has(EstimandKeys.NULL_VALUE)) {
            node.refuse("is " + chosen.key()
                    + ", which tests for no difference, so it cannot go with a nullValue. Leave one of them out.");
        } else if (chosen != TestChoice.WALD && context.variance() != PoolingSpec.Variance.RUBIN) {
            node.refuse("is " + chosen.key()
                    + ", whose scores are pooled by Rubin's rules alone. Put rubin first in pooling.variance.");
        }
        return chosen;
    }

    Estimand.Covariance covariance() {
        Estimand.Covariance chosen = item.read(EstimandKeys.COVARIANCE);
        return fits(EstimandKeys.COVARIANCE) ? chosen : Estimand.Covariance.MODEL;
    }

    Estimand.DegreesOfFreedom degreesOfFreedom() {
        Estimand.DegreesOfFreedom chosen = item.read(EstimandKeys.DEGREES_OF_FREEDOM);
        return fits(EstimandKeys.DEGREES_OF_FREEDOM) ? chosen : Estimand.DegreesOfFreedom.SATTERTHWAITE;
    }

    Estimand.Ties ties() {
        Estimand.Ties chosen = item.read(EstimandKeys.TIES);
        return fits(EstimandKeys.TIES) ? chosen : Estimand.Ties.EFRON;
    }

    List<String> strata() {
        List<String> strata = fits(EstimandKeys.STRATA) ? item.read(EstimandKeys.STRATA) : List.of();
        if (!strata.isEmpty() && test == TestChoice.EXACT) {
            item.get(EstimandKeys.STRATA)
                    .refuse(
                            "does not go with Fisher's exact test, which is of one table. Use test: cmh, or leave the strata out.");
        } else if (!strata.isEmpty() && test == TestChoice.WALD && estimator.is(EstimatorChoice.Trait.RANKS)) {
            item.get(EstimandKeys.STRATA)
                    .refuse("needs test: wilcoxon or rank-ancova, since the shift itself is not stratified.");
        }
        return strata;
    }

    /** Null when the estimand takes all of the plan's covariates. */
    @Nullable
    List<String> covariates() {
        YamlNode node = item.get(EstimandKeys.COVARIATES);
        if (!node.present() || !fits(EstimandKeys.COVARIATES)) {
            return null;
        }
        if (estimator.is(EstimatorChoice.Trait.RANKS) && test != TestChoice.RANK_ANCOVA) {
            node.refuse("needs test: rank-ancova, since the shift and Wilcoxon's test adjust for nothing.");
        }
        List<String> known = Stream.concat(
                        context.hasBaseline() ? Stream.of(Estimand.BASELINE) : Stream.empty(),
                        context.covariates().stream())
                .toList();
        List<String> chosen = item.read(EstimandKeys.COVARIATES);
        chosen.stream()
                .filter(name -> !known.contains(name))
                .forEach(name -> node.refuse(Labels.quote(name)
                        + " is not one of the plan's covariates. The imputation model must have every covariate of an analysis."
                        + (known.isEmpty() ? "" : Labels.suggest(name, known))));
        return chosen;
    }

    Estimand.SubgroupModel subgroupModel(List<String> subgroups) {
        YamlNode node = item.get(EstimandKeys.SUBGROUP_MODEL);
        Estimand.SubgroupModel model = item.read(EstimandKeys.SUBGROUP_MODEL);
        if (model == Estimand.SubgroupModel.INTERACTION && fits(EstimandKeys.SUBGROUP_MODEL)) {
            if (!summary.is(SummaryMeasure.Trait.COEFFICIENT)) {
                node.refuse("cannot be interaction for " + summary.key()
                        + ", which is no coefficient of its model. Use separate, or the ratio.");
            } else if (subgroups.isEmpty()) {
                node.refuse("goes with subgroups, the columns whose levels are compared.");
            }
        }
        return model;
    }

    /** Returns whether the key goes with this estimator, and refuses it if it is given and does not. */
    private boolean fits(Key<?> key) {
        if (!key.goesWith(estimator)) {
            item.get(key)
                    .refuseIfPresent("goes with the estimator "
                            + either(Arrays.stream(EstimatorChoice.values()).filter(key::goesWith)) + ", not with "
                            + (estimator == EstimatorChoice.ANALYSIS_MODEL ? summary : estimator).key() + ".");
        }
        return key.goesWith(estimator);
    }

    private static String either(Stream<? extends Keyed> choices) {
        return choices.map(Keyed::key).collect(Collectors.joining(", ")).replaceFirst(", ([^,]*)$", " or $1");
    }
}
