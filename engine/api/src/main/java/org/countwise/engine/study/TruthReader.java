package org.countwise.engine.study;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.countwise.engine.study.StudyKeys.TrialKeys;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueTypes;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.ByArm;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.text.Labels;
import org.countwise.statistics.dependence.copula.CorrelationStructure;
import org.countwise.statistics.simulate.TrueParameters;
import org.jspecify.annotations.Nullable;

/** Reads the true parameters of a study's trials. */
record TruthReader(YamlNode trial, List<String> arms, int visits) {

    /** {@code earlier} gives each parameter that the study leaves out. When it is null, the study must state them. */
    TrueParameters read(MarginFamily margin, @Nullable Correlation correlation, @Nullable TrueParameters earlier) {
        Key<List<Double>> zeros = margin == MarginFamily.HURDLE ? TrialKeys.ZERO_ODDS : TrialKeys.ZERO_SHARE;
        if (margin != MarginFamily.ZERO_INFLATED) {
            trial.get(TrialKeys.ZERO_SHARE).refuseIfPresent("goes with the margin zero-inflated.");
        }
        if (margin != MarginFamily.HURDLE) {
            trial.get(TrialKeys.ZERO_ODDS).refuseIfPresent("goes with the margin hurdle.");
        }
        List<String> active = arms.subList(1, arms.size());
        Predicate<Key<?>> wanted = key -> earlier == null || trial.has(key);
        TrueParameters stated = new TrueParameters(
                wanted.test(TrialKeys.RATES)
                        ? trial.perVisit(
                                TrialKeys.RATES.narrowedTo(ValueTypes.oneOrMore(StudyTrialReader.rates(margin))),
                                visits)
                        : PerVisit.all(1),
                wanted.test(TrialKeys.RATE_RATIOS)
                        ? byArm(trial, TrialKeys.RATE_RATIOS, active, visits)
                        : ByArm.all(PerVisit.all(1)),
                trial.has(TrialKeys.DISPERSION) || (earlier == null && !trial.has(TrialKeys.FRAILTY))
                        ? byArm(trial, TrialKeys.DISPERSION, arms, visits)
                        : ByArm.all(PerVisit.all(0)),
                trial.read(TrialKeys.COVARIATE_EFFECT),
                trial.read(TrialKeys.RHO),
                margin.has(MarginFamily.Trait.ZERO_PARAMETERS) && wanted.test(zeros) ? eachOf(arms, zeros) : null,
                trial.has(TrialKeys.LATER_RATIOS) ? eachOf(arms, TrialKeys.LATER_RATIOS) : null,
                trial.has(TrialKeys.BY_ARM_EFFECT) ? eachOf(active, TrialKeys.BY_ARM_EFFECT) : List.of());
        TrueParameters truth = earlier == null ? stated : over(trial, stated).apply(earlier);
        checkDependence(truth, correlation);
        return truth;
    }

    /** Returns the function that replaces, in an earlier fit's parameters, those that the study states. */
    static UnaryOperator<TrueParameters> over(YamlNode trial, TrueParameters stated) {
        Set<String> keys = trial.entries().keySet();
        return earlier -> {
            Function<Key<?>, TrueParameters> source = key -> keys.contains(key.name()) ? stated : earlier;
            return new TrueParameters(
                    source.apply(TrialKeys.RATES).rates(),
                    source.apply(TrialKeys.RATE_RATIOS).rateRatios(),
                    source.apply(TrialKeys.DISPERSION).dispersion(),
                    source.apply(TrialKeys.COVARIATE_EFFECT).covariateEffect(),
                    source.apply(TrialKeys.RHO).rho(),
                    source.apply(keys.contains(TrialKeys.ZERO_ODDS.name()) ? TrialKeys.ZERO_ODDS : TrialKeys.ZERO_SHARE)
                            .zeroShare(),
                    stated.laterRatios(),
                    source.apply(TrialKeys.BY_ARM_EFFECT).byArmEffects());
        };
    }

    private void checkDependence(TrueParameters truth, @Nullable Correlation correlation) {
        YamlNode rho = trial.get(TrialKeys.RHO);
        if (correlation == null) {
            rho.refuseIfPresent("goes with the copula, not with the gamma frailty.");
            if (truth.dispersion().values().stream()
                    .anyMatch(own -> own.values().size() > 1)) {
                trial.get(TrialKeys.DISPERSION).refuse("must be the same at all visits under the gamma frailty.");
            }
            return;
        }
        CorrelationStructure structure = CorrelationStructure.of(correlation, visits);
        if (truth.rho().size() != structure.size()) {
            rho.refuse("needs " + Labels.count(structure.size(), "value") + " for " + correlation.key()
                    + " correlation over " + Labels.count(visits, "visit") + ".");
        } else if (!structure.allows(truth.psi())) {
            rho.refuse("does not make a positive definite correlation matrix.");
        }
    }

    /** Reads a key that has one number, or one for each visit, or a map of either for each of some arms. */
    static ByArm byArm(YamlNode section, Key<List<Double>> key, List<String> arms, int visits) {
        YamlNode node = section.get(key);
        if (!node.isMap()) {
            return ByArm.all(section.perVisit(key, visits));
        }
        node.entries().forEach((arm, value) -> {
            if (!arms.contains(arm)) {
                value.refuse("is not one of the arms that it is for." + Labels.suggest(arm, arms));
            }
        });
        return new ByArm(arms.stream()
                .map(arm -> node.perVisit(new Section().required(arm, key.type(), key.help()), visits))
                .toList());
    }

    /** Reads a required key that has one number for each of some arms, or one for all of them. */
    private List<Double> eachOf(List<String> some, Key<List<Double>> key) {
        YamlNode node = trial.get(key).required();
        List<Double> values = trial.read(key);
        if (values.size() != 1 && values.size() != some.size()) {
            node.refuseIfPresent(
                    "must have one number for each of the arms " + Labels.list(some) + ", or one for all.");
            return Collections.nCopies(some.size(), 0.5);
        }
        return values.size() == 1 ? Collections.nCopies(some.size(), values.get(0)) : values;
    }
}
