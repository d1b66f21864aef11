package org.countwise.shared.plan;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * One question that the protocol asks of the trial.
 *
 * @param visits the visits that are summed; empty for all of them
 * @param per the units of exposure that a difference is for
 * @param reduction the percent fall from baseline that makes a responder; null unless the summary is about responders
 * @param triggered null when a trigger does not decide who responds
 * @param compare pairs of arm and comparator; empty for each active arm against the reference
 * @param nullValue the margin that is tested against, on the scale of the reported value; null for a two-sided test of no effect
 * @param better null when the plan does not say; see {@link #betterSide}
 * @param subgroups categorical columns, each of whose levels is also analysed alone
 * @param strata participant columns, within whose combinations the arms are compared
 * @param covariates the columns among the plan's covariates that it adjusts for, with {@code baseline} for the baseline; null for all of them
 * @param where the values that a participant must have in some columns to be in its population
 * @param death null when the plan does not say; see {@link #deathStrategy}
 * @param plus what is added to a rate before its logarithm is taken
 */
public record Estimand(
        String name,
        SummaryMeasure summary,
        @Default("[]") List<String> visits,
        @Default("1") double per,
        @Nullable Double reduction,
        @Nullable Triggered triggered,
        @Default("[]") List<List<String>> compare,
        @Default("model") Covariance covariance,
        @Nullable Double nullValue,
        @Nullable Side better,
        @Default("[]") List<String> subgroups,

        @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = EstimatorChoice.IsDefault.class)
        EstimatorChoice estimator,

        @Default("wald") TestChoice test,
        @Default("[]") List<String> strata,
        @Nullable List<String> covariates,
        @Default("{}") Map<String, List<String>> where,
        @Default("separate") SubgroupModel subgroupModel,
        @Default("1") double plus,
        @Default("satterthwaite") DegreesOfFreedom degreesOfFreedom,
        @Nullable DeathStrategy death,
        @Default("efron") Ties ties) {

    /** The name of the baseline among the covariates. */
    public static final String BASELINE = "baseline";

    /** The estimand of a plan that names none. */
    public static final Estimand OVERALL = of("overall", SummaryMeasure.RATE_RATIO);

    /**
     * The rate ratio at each visit in turn, which every plan asks for beside its own estimands. No user can choose its name, which holds a
     * space. {@code estimates.csv} and its like show it.
     */
    public static final Estimand BY_VISIT = of("by visit", SummaryMeasure.VISIT_RATE_RATIO);

    /** A composite strategy: whoever has a trigger by the last of the visits is no responder. */
    public enum Triggered implements Keyed {
        FAILURE
    }

    public enum Covariance implements Keyed {
        MODEL,
        SANDWICH
    }

    /** Whether each subgroup is analysed alone, or all come from one model with a mean for each arm and level. */
    public enum SubgroupModel implements Keyed {
        SEPARATE,
        INTERACTION
    }

    /** The approximation to a mixed model's degrees of freedom. */
    public enum DegreesOfFreedom implements Keyed {
        SATTERTHWAITE,
        KENWARD_ROGER
    }

    /** How a death enters the variable. */
    public enum DeathStrategy implements Keyed {
        /** The events are counted over the time lived. */
        WHILE_ALIVE,
        /** A death within the visits adds one event, if the dataset's follow-up reaches it. */
        EVENT,
        /** Whoever dies by the last of the visits is no responder. */
        FAILURE
    }

    /** How the partial likelihood treats events at the same time. */
    public enum Ties implements Keyed {
        EFRON,
        BRESLOW
    }

    public Estimand {
        estimator = requireNonNullElse(estimator, summary.estimators().get(0));
    }

    /** An estimand whose other keys have their defaults. */
    public static Estimand of(String name, SummaryMeasure summary) {
        return new Estimand(
                name,
                summary,
                List.of(),
                1,
                null,
                null,
                List.of(),
                Covariance.MODEL,
                null,
                null,
                List.of(),
                summary.estimators().get(0),
                TestChoice.WALD,
                List.of(),
                null,
                Map.of(),
                SubgroupModel.SEPARATE,
                1,
                DegreesOfFreedom.SATTERTHWAITE,
                null,
                Ties.EFRON);
    }

    /** {@link #BY_VISIT}, and then these. */
    public static List<Estimand> besideByVisit(List<Estimand> others) {
        return Stream.concat(Stream.of(BY_VISIT), others.stream()).toList();
    }

    /** Unless the plan says otherwise, more responders and fewer events are better. */
    public Side betterSide() {
        return requireNonNullElse(better, summary.responder() ? Side.HIGHER : Side.LOWER);
    }

    /** Unless the plan says otherwise, the dead are no responders, and any other summary is of the time lived. */
    public DeathStrategy deathStrategy() {
        return requireNonNullElse(death, summary.responder() ? DeathStrategy.FAILURE : DeathStrategy.WHILE_ALIVE);
    }

    public Hypothesis hypothesis() {
        Scale scale = summary.scale();
        return nullValue == null
                ? Hypothesis.noEffect(scale)
                : new Hypothesis(scale, scale.estimate(nullValue), betterSide());
    }

    /** True when it is measured against each participant's baseline rate. */
    public boolean needsBaseline() {
        return summary.is(SummaryMeasure.Trait.FROM_BASELINE) || (reduction != null && reduction < 100);
    }

    /** The positions of its visits in the schedule, in order. */
    public int[] visitsIn(List<String> schedule) {
        return IntStream.range(0, schedule.size())
                .filter(j -> visits.isEmpty() || visits.contains(schedule.get(j)))
                .toArray();
    }

    /** Its pairs of arm and comparator, as positions among a trial's arms; −1 for a name that is none of them. */
    public List<int[]> pairsIn(List<String> arms) {
        if (compare.isEmpty()) {
            return IntStream.range(1, arms.size())
                    .mapToObj(arm -> new int[] {arm, 0})
                    .toList();
        }
        Map<String, Integer> matches =
                Labels.match(arms, compare.stream().flatMap(List::stream).collect(Collectors.toSet()));
        return compare.stream()
                .map(pair -> pair.stream()
                        .mapToInt(arm -> matches.getOrDefault(arm, -1))
                        .toArray())
                .toList();
    }

    /** The same estimand with its arms under other names. */
    public Estimand withArms(UnaryOperator<String> rename) {
        List<List<String>> renamed =
                compare.stream().map(pair -> pair.stream().map(rename).toList()).toList();
        return new Estimand(
                name,
                summary,
                visits,
                per,
                reduction,
                triggered,
                renamed,
                covariance,
                nullValue,
                better,
                subgroups,
                estimator,
                test,
                strata,
                covariates,
                where,
                subgroupModel,
                plus,
                degreesOfFreedom,
                death,
                ties);
    }

    /** True when its estimator or its test adjusts for any covariates. */
    public boolean takesCovariates() {
        return estimator.is(EstimatorChoice.Trait.COVARIATES) || test == TestChoice.RANK_ANCOVA;
    }

    /** True when it adjusts for this one of the trial's covariates, which is named as in the model, such as {@code log(x)}. */
    public boolean adjustsFor(String term) {
        return (takesCovariates() || estimator == EstimatorChoice.ANALYSIS_MODEL)
                && (covariates == null || covariates.stream().anyMatch(column -> isTermOf(term, column)));
    }

    /** True when a term of the model is this column, as it is or transformed. */
    public static boolean isTermOf(String term, String column) {
        return term.equals(column)
                || Arrays.stream(InputSpec.Transform.values())
                        .anyMatch(how -> term.equals(how.key() + "(" + column + ")"));
    }

    /** True when it would make its baseline term from the baseline rate R0, in a trial that has a baseline. */
    public boolean adjustsForBaselineRate() {
        return (estimator.is(EstimatorChoice.Trait.BASELINE_RATE) || test == TestChoice.RANK_ANCOVA)
                && adjustsFor(BASELINE);
    }

    /** The participant columns that it needs the trial to carry. */
    public Stream<String> columns() {
        return Stream.of(subgroups, strata, where.keySet()).flatMap(Collection::stream);
    }

    /** The participants of a trial who are in its population. */
    public int[] population(Trial trial) {
        IntPredicate included = i -> true;
        for (Map.Entry<String, List<String>> filter : where.entrySet()) {
            Column column = trial.column(filter.getKey()).orElseThrow();
            Set<String> wanted =
                    Labels.match(filter.getValue(), column.labels()).keySet();
            included = included.and(i -> wanted.contains(column.text(i)));
        }
        return Subsets.where(trial.size(), included);
    }

    /** The estimand in one line of words. */
    public String describe() {
        StringBuilder text = new StringBuilder(summary.key().replace('-', ' '));
        text.append(
                visits.isEmpty()
                        ? " over all visits"
                        : (visits.size() == 1 ? " at visit " : " over visits ") + String.join(", ", visits));
        text.append(per == 1 ? "" : ", per " + Numbers.exact(per));
        if (reduction != null) {
            text.append(reduction == 100 ? ", event-free" : ", a fall of at least " + Numbers.exact(reduction) + "%");
        }
        text.append(triggered == null ? "" : ", a trigger is a failure");
        text.append(death == null ? "" : "; death " + death.key());
        text.append(ties == Ties.EFRON ? "" : "; ties " + ties.key());
        compare.forEach(pair -> text.append("; ").append(String.join(" against ", pair)));
        if (nullValue != null) {
            text.append("; tested against " + Numbers.exact(nullValue) + ", "
                    + betterSide().key() + " is better");
        }
        text.append(covariance == Covariance.SANDWICH ? "; sandwich variance" : "");
        text.append(plus == 1 ? "" : "; of the rate plus " + Numbers.exact(plus));
        text.append(estimator.is(EstimatorChoice.Trait.DEFAULT) ? "" : "; estimator " + estimator.key());
        text.append(
                degreesOfFreedom == DegreesOfFreedom.SATTERTHWAITE ? "" : " with " + degreesOfFreedom.key() + " df");
        text.append(test == TestChoice.WALD ? "" : "; test " + test.key());
        text.append(strata.isEmpty() ? "" : "; within " + String.join(" and ", strata));
        text.append(
                covariates == null
                        ? ""
                        : covariates.isEmpty() ? "; unadjusted" : "; adjusted for " + String.join(", ", covariates));
        where.forEach((column, values) -> text.append("; where " + column + " is " + String.join(" or ", values)));
        text.append(subgroups.isEmpty() ? "" : "; by " + String.join(" and by ", subgroups));
        return text + (subgroupModel == SubgroupModel.SEPARATE ? "" : ", from an interaction model");
    }
}
