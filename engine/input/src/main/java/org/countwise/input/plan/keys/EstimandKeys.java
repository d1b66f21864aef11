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
import org.countwise.shared.plan.Side;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.plan.SummaryMeasure.Trait;

/** The keys of one of a plan's {@code estimands}. */
public interface EstimandKeys {
    ValueType<SummaryMeasure> SUMMARIES = choice(SummaryMeasure.class, """
            rate-ratio: Rate ratio over the period
            rate-difference: Difference in rates
            change-difference: Difference in the change from baseline
            responder-odds-ratio: Odds ratio of responding
            responder-difference: Difference in the proportion responding
            percent-change-shift: Shift in the percent change
            visit-rate-ratio: Rate ratio at one visit
            """);
    /** A share such as 0.5 is refused, since it would be read as a fall of half a percent. */
    Range PERCENT = Range.closed(0, 100, "a percentage up to 100, such as 50 for a halving")
            .and(x -> x == 0 || x > 1);

    Section SECTION = new Section();
    Key<String> NAME = SECTION.required("name", LABEL, "A name of letters, digits, dots, underscores and hyphens.");
    Key<SummaryMeasure> SUMMARY = SECTION.required("summary", SUMMARIES, "The one number that compares two arms.");
    Key<List<String>> VISITS = SECTION.optional("visits", LABELS, "The visits that are summed; by default all.");
    Key<Double> PER = SECTION.optional(
                    "per", POSITIVE, Estimand.OVERALL.per(), "The units of exposure that a difference is for.")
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
            .onlyWith(SUMMARY, summary -> summary.is(Trait.REGRESSION));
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
}
