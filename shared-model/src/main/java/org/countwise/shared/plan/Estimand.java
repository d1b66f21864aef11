package org.countwise.shared.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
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
        @Default("[]") List<String> subgroups) {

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

    /** An estimand whose other keys have their defaults. */
    public static Estimand of(String name, SummaryMeasure summary) {
        return new Estimand(
                name, summary, List.of(), 1, null, null, List.of(), Covariance.MODEL, null, null, List.of());
    }

    /** {@link #BY_VISIT}, and then these. */
    public static List<Estimand> besideByVisit(List<Estimand> others) {
        return Stream.concat(Stream.of(BY_VISIT), others.stream()).toList();
    }

    /** Unless the plan says otherwise, more responders and fewer events are better. */
    public Side betterSide() {
        return requireNonNullElse(better, summary.responder() ? Side.HIGHER : Side.LOWER);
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
                name, summary, visits, per, reduction, triggered, renamed, covariance, nullValue, better, subgroups);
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
        compare.forEach(pair -> text.append("; ").append(String.join(" against ", pair)));
        if (nullValue != null) {
            text.append("; tested against " + Numbers.exact(nullValue) + ", "
                    + betterSide().key() + " is better");
        }
        text.append(covariance == Covariance.SANDWICH ? "; sandwich variance" : "");
        return text + (subgroups.isEmpty() ? "" : "; by " + String.join(" and by ", subgroups));
    }
}
