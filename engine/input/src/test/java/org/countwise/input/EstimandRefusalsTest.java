package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.input.validate.RuleChecks;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An estimand that makes no sense, in itself or for the trial, is refused with the reason. */
class EstimandRefusalsTest {
    private static final String PLAN = """
   data: {participant: id, arm: arm, count: {1: y}, keep: [site]}
   arms: {reference: P}
   visits: [1]
   plannedExposure: 1
   baseline: {count: base, exposure: 1, missing: mean}
   covariates: [x, sex]
   """;

    /** Site "lone" has one participant. One in site "unknown" has no baseline count, and one in site "zero" has a count of 0. */
    private static final String DATA = IntStream.range(0, 120)
            .mapToObj(i -> String.join(
                    ",",
                    "p" + i,
                    i % 2 == 0 ? "P" : "T",
                    "" + i % 7,
                    i == 1 ? "" : i == 3 ? "0" : "" + (1 + i % 5),
                    "" + i % 11,
                    i % 3 == 0 ? "F" : "M",
                    i < 2 ? "unknown" : i < 4 ? "zero" : i == 4 ? "lone" : "usual",
                    "t" + i,
                    "" + i % 20))
            .collect(Collectors.joining("\n", "id,arm,y,base,x,sex,site,town,weight\n", "\n"));

    private static ValidatedTrial read(String keys, String more) {
        return Inputs.read(PLAN + "estimands: [{name: e, summary: " + keys + "}]\n" + more, DATA);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
   rate-ratio, estimator: mmrm | estimator cannot be mmrm for rate-ratio. Choose negative-binomial, scaled-poisson or lwyy.
   visit-rate-ratio, estimator: scaled-poisson | estimator does not go with visit-rate-ratio, whose model is analysis.model.
   rate-ratio, test: wilcoxon | test is wilcoxon, which goes with the summary percent-change-shift or rate-shift, not with rate-ratio.
   responder-odds-ratio, reduction: 100, test: cmh | test is cmh, which needs estimator: mantel-haenszel.
   rate-shift, test: wilcoxon, nullValue: 1 | test is wilcoxon, which tests for no difference
   rate-shift, covariance: sandwich | covariance goes with the estimator negative-binomial, scaled-poisson, ancova or logistic, not with hodges-lehmann.
   change-difference, degreesOfFreedom: kenward-roger | degreesOfFreedom goes with the estimator mmrm, not with ancova.
   rate-ratio, strata: [sex] | strata goes with the estimator mantel-haenszel, hodges-lehmann, lwyy or cox, not with negative-binomial.
   rate-shift, strata: [sex] | strata needs test: wilcoxon or rank-ancova
   responder-difference, reduction: 100, estimator: mantel-haenszel, test: exact, strata: [sex] | strata does not go with Fisher's exact test
   responder-difference, reduction: 100, estimator: mantel-haenszel, covariates: [x] | not with mantel-haenszel.
   rate-shift, test: wilcoxon, covariates: [x] | covariates needs test: rank-ancova
   rate-ratio, covariates: [site] | "site" is not one of the plan's covariates.
   visit-rate-ratio, covariates: [x] | not with visit-rate-ratio.
   visit-rate-ratio, where: {sex: F} | where goes with a summary that has a model of its own
   rate-ratio, where: {sex: []} | must list at least one value.
   rate-ratio, plus: 2 | plus goes with geometric-mean-ratio
   rate-difference, subgroups: [sex], subgroupModel: interaction | subgroupModel cannot be interaction for rate-difference
   rate-ratio, subgroupModel: interaction | subgroupModel goes with subgroups
   change-difference, estimator: mmrm, subgroups: [sex], subgroupModel: interaction | not with mmrm.
   rate-ratio, compare: [[High, P]] | compares "High", which is no arm of the trial.
   rate-ratio, subgroups: [x] | has subgroups by "x", which is numeric.
   rate-shift, test: wilcoxon, strata: [weight] | has strata by "weight", which is numeric.
   rate-shift, test: wilcoxon, strata: [town] | has strata by "town", which has 120 levels.
   rate-ratio, where: {site: [usual, usuel]} | is for those whose site is "usuel", which nobody has.
   rate-ratio, where: {site: lone} | has nobody in T once its where is applied.
   change-difference | is measured against the baseline, and that of participant "p1" was filled in
   rate-shift, test: rank-ancova | adjusts for the baseline rate, and that of participant "p1" was filled in
   percent-change-shift, where: {site: [usual, zero]} | which participant "p3" does not have: their baseline is 0.
   """)
    void isRefused(String keys, String message) {
        assertThatThrownBy(() -> read(keys, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anArmIsNotComparedWithItselfUnderAnotherSpelling() {
        assertThatThrownBy(() -> Inputs.read(
                        PLAN + "estimands: [{name: e, summary: rate-ratio, compare: [['1', '1.0']]}]",
                        DATA.replace(",T,", ",1,")))
                .hasMessageContaining("names one arm in two ways");
    }

    @Test
    void aTestNeedsRubinsRulesToLead() {
        assertThatThrownBy(() -> read("rate-shift, test: wilcoxon", "pooling: {variance: [anchored, rubin]}"))
                .hasMessageContaining("Put rubin first in pooling.variance.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"percent-change-shift, where: {site: usual}", "rate-shift, test: rank-ancova, covariates: [x]"})
    void aBaselineThatIsNotUsedIsNoObstacle(String keys) {
        assertThat(read(keys, "").trial().size()).isEqualTo(120);
    }

    /** The fit was stored before the estimand was asked for, with neither its columns nor the baseline rates. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   rate-ratio, where: {site: a} | picks participants by "site", which was not stored with the fit.
   rate-shift, test: wilcoxon, strata: [site] | has strata by "site", which was not stored with the fit.
   change-difference | needs each participant's baseline rate, which was not stored with this fit.
   """)
    void isRefusedForAStoredFit(String keys, String message) {
        Plan plan = Trials.plan(2, "estimands: [{name: e, summary: " + keys + "}]");
        Problems problems = new Problems();
        RuleChecks.checkLatest(
                new Workload(plan, plan.estimands(), new TreeMap<>(Map.of(1, plan.ruleSet()))),
                plan,
                Trials.random(new Random(1), 30, 2),
                problems);
        assertThatThrownBy(problems::throwIfAny).hasMessageContaining(message);
    }
}
