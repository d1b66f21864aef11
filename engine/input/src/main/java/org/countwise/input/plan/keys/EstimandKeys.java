package org.countwise.input.plan.keys;

import static org.countwise.input.plan.yaml.Range.NUMBER;
import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.LABELS;
import static org.countwise.input.plan.yaml.ValueTypes.choice;
import static org.countwise.input.plan.yaml.ValueTypes.listOf;
import static org.countwise.input.plan.yaml.ValueTypes.pairOf;

import java.util.List;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.Side;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.plan.SummaryMeasure.Trait;
import org.countwise.shared.plan.TestChoice;

/** The keys of one of a plan's {@code estimands}. */
public interface EstimandKeys {
    ValueType<SummaryMeasure> SUMMARIES = choice(SummaryMeasure.class, """
            rate-ratio: Rate ratio over the period
            rate-difference: Difference in rates
            change-difference: Difference in the change from baseline
            geometric-mean-ratio: Ratio of geometric mean rates
            responder-odds-ratio: Odds ratio of responding
            responder-difference: Difference in the proportion responding
            percent-change-shift: Shift in the percent change
            rate-shift: Shift in the rate
            first-event-hazard-ratio: Hazard ratio of the first event
            visit-rate-ratio: Rate ratio at one visit
            """);
    /** A share such as 0.5 is refused, since it would be read as a fall of half a percent. */
    Range PERCENT = Range.closed(0, 100, "a percentage up to 100, such as 50 for a halving")
            .and(x -> x == 0 || x > 1);

    Section SECTION = new Section();
    Key<String> NAME = SECTION.required("name", LABEL, "A name of letters, digits, dots, underscores and hyphens.");
    Key<SummaryMeasure> SUMMARY = SECTION.required("summary", SUMMARIES, "The one number that compares two arms.");
    Key<EstimatorChoice> ESTIMATOR = SECTION.optional(
                    "estimator",
                    choice(EstimatorChoice.class, """
                    negative-binomial: Negative binomial regression
                    scaled-poisson: Poisson regression with Pearson's scale
                    ancova: ANCOVA
                    mmrm: Mixed model for repeated measures
                    logistic: Logistic regression
                    mantel-haenszel: Mantel–Haenszel
                    hodges-lehmann: Hodges–Lehmann
                    lwyy: Proportional rates (Lin, Wei, Yang and Ying)
                    cox: Cox regression
                    analysis-model: The plan's analysis model
                    """).without(EstimatorChoice.ANALYSIS_MODEL),
                    "How the summary is estimated; by default the first that goes with it.")
            .choicesDependOn(
                    SUMMARY, (estimator, summary) -> summary.estimators().contains(estimator));
    Key<TestChoice> TEST = SECTION.optional(
                    "test", choice(TestChoice.class, """
                    wald: Wald's test
                    cmh: Cochran–Mantel–Haenszel test
                    exact: Fisher's exact test
                    wilcoxon: Wilcoxon test, or van Elteren's with strata
                    rank-ancova: Rank ANCOVA
                    log-rank: Log-rank test
                    """), Estimand.OVERALL.test(), "Where the p-value comes from.")
            .choicesDependOn(ESTIMATOR, TestChoice::goesWith);
    Key<List<String>> VISITS = SECTION.optional("visits", LABELS, "The visits that are summed; by default all.");
    Key<Double> PER = SECTION.optional(
                    "per", POSITIVE, Estimand.OVERALL.per(), "The units of exposure that a rate is for.")
            .onlyWith(SUMMARY, summary -> summary.is(Trait.PER_UNIT));
    Key<Double> REDUCTION = SECTION.optional(
                    "reduction", PERCENT, "The percent fall from baseline that makes a responder.")
            .onlyWith(SUMMARY, SummaryMeasure::responder);
    Key<Estimand.Triggered> TRIGGERED = SECTION.optional(
                    "triggered",
                    choice(Estimand.Triggered.class, "failure: They are no responders"),
                    "How those with a trigger count; by default their imputed counts decide.")
            .onlyWith(SUMMARY, SummaryMeasure::responder);
    Key<List<List<String>>> COMPARE = SECTION.optional(
            "compare",
            listOf(pairOf(LABEL)),
            "Pairs of an arm and its comparator; by default each arm and the reference.");
    Key<Estimand.Covariance> COVARIANCE = SECTION.optional(
                    "covariance",
                    choice(Estimand.Covariance.class, """
            model: Model-based
            sandwich: Sandwich
            """),
                    Estimand.OVERALL.covariance(),
                    "The covariance of the regression's coefficients.")
            .onlyWith(ESTIMATOR, estimator -> estimator.is(EstimatorChoice.Trait.SANDWICH));
    Key<Double> NULL_VALUE = SECTION.optional(
            "nullValue", NUMBER, "The ratio or difference that is tested against, in place of no effect.");
    Key<Side> BETTER = SECTION.optional(
            "better",
            choice(Side.class, """
            lower: Lower is better
            higher: Higher is better
            """),
            "The better side of the null value; by default fewer events and more responders.");
    Key<List<String>> SUBGROUPS =
            SECTION.optional("subgroups", LABELS, "Categorical columns, each of whose levels is also analysed alone.");
    Key<Estimand.SubgroupModel> SUBGROUP_MODEL = SECTION.optional(
                    "subgroupModel",
                    choice(Estimand.SubgroupModel.class, """
                    separate: A model for each subgroup
                    interaction: One model, with an interaction
                    """),
                    Estimand.OVERALL.subgroupModel(),
                    "Where the subgroups' estimates come from.")
            .onlyWith(ESTIMATOR, estimator -> estimator.is(EstimatorChoice.Trait.INTERACTION));
    Key<List<String>> STRATA = SECTION.optional(
                    "strata", LABELS, "Categorical columns, within whose combinations the arms are compared.")
            .onlyWith(
                    ESTIMATOR,
                    estimator ->
                            estimator.is(EstimatorChoice.Trait.STRATA) || estimator.is(EstimatorChoice.Trait.RANKS));
    Key<List<String>> COVARIATES = SECTION.optional(
                    "covariates",
                    LABELS,
                    "Which of the plan's covariates it adjusts for, with baseline for the baseline; by default all.")
            .onlyWith(
                    ESTIMATOR,
                    estimator -> estimator.is(EstimatorChoice.Trait.COVARIATES)
                            || estimator.is(EstimatorChoice.Trait.RANKS));
    Key<?> WHERE = SECTION.optional(
                    "where",
                    DataKeys.FILTER,
                    "Only participants who have one of the given values in each column are analysed.")
            .onlyWith(SUMMARY, summary -> !summary.is(Trait.VISIT_MODEL));
    Key<Double> PLUS = SECTION.optional(
                    "plus",
                    POSITIVE,
                    Estimand.OVERALL.plus(),
                    "What is added to each rate before its logarithm is taken.")
            .onlyWith(SUMMARY, summary -> summary.is(Trait.LOGGED));
    Key<Estimand.DegreesOfFreedom> DEGREES_OF_FREEDOM = SECTION.optional(
                    "degreesOfFreedom",
                    choice(Estimand.DegreesOfFreedom.class, """
                    satterthwaite: Satterthwaite's
                    kenward-roger: Kenward and Roger's, with their adjusted variance
                    """),
                    Estimand.OVERALL.degreesOfFreedom(),
                    "The mixed model's degrees of freedom.")
            .onlyWith(ESTIMATOR, estimator -> estimator.is(EstimatorChoice.Trait.EVERY_VISIT));

    Key<Estimand.DeathStrategy> DEATH = SECTION.optional(
                    "death",
                    choice(Estimand.DeathStrategy.class, """
            while-alive: Events over the time lived
            event: A death is one more event
            failure: The dead are no responders
            """),
                    "How a death counts; by default failure for responders, and otherwise while-alive.")
            .choicesDependOn(SUMMARY, (death, summary) -> switch (death) {
                case WHILE_ALIVE -> true;
                case EVENT -> !summary.is(Trait.VISIT_MODEL);
                case FAILURE -> summary.responder();
            });
    Key<Estimand.Ties> TIES = SECTION.optional(
                    "ties",
                    choice(Estimand.Ties.class, """
            efron: Efron's method, as in R
            breslow: Breslow's method, as in SAS
            """),
                    Estimand.OVERALL.ties(),
                    "How events at the same time are treated.")
            .onlyWith(ESTIMATOR, estimator -> estimator.is(EstimatorChoice.Trait.EVENT_TIMES));
}
