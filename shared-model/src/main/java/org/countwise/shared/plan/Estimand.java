package org.countwise.shared.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One question of the protocol's. A key that has no meaning for the summary is null, and so is one that was left to its default.
 *
 * @param visits those that are summed; null for all
 * @param per the units of exposure that a difference is for
 * @param reduction the percent fall from baseline that makes a responder
 * @param compare pairs of arm and comparator; null for each active arm against the reference
 * @param nullValue what is tested against, on the scale of the reported value
 * @param subgroups categorical columns, each of whose levels is also analysed alone
 */
public record Estimand(
        String name,
        SummaryMeasure summary,
        @Nullable List<String> visits,
        @Nullable Double per,
        @Nullable Double reduction,
        @Nullable Triggered triggered,
        @Nullable List<List<String>> compare,
        @Nullable Covariance covariance,
        @Nullable Double nullValue,
        @Nullable Side better,
        @Nullable List<String> subgroups) {

    /** That of a plan which names none. */
    public static final Estimand OVERALL =
            new Estimand("overall", SummaryMeasure.RATE_RATIO, null, null, null, null, null, null, null, null, null);

    /** A composite strategy: whoever has a trigger by the last of the visits is no responder. */
    public enum Triggered implements Keyed {
        FAILURE
    }

    public enum Covariance implements Keyed {
        MODEL,
        SANDWICH
    }

    public double unit() {
        return requireNonNullElse(per, 1.0);
    }

    public Side betterSide() {
        return requireNonNullElse(better, summary.responder() ? Side.HIGHER : Side.LOWER);
    }

    public Hypothesis hypothesis() {
        return nullValue == null
                ? Hypothesis.noEffect(summary.scale())
                : new Hypothesis(summary.scale(), summary.scale().estimate(nullValue), betterSide());
    }

    /** Whether it is measured against each participant's baseline rate. */
    public boolean needsBaseline() {
        return summary == SummaryMeasure.CHANGE_DIFFERENCE
                || summary == SummaryMeasure.PERCENT_CHANGE_SHIFT
                || (reduction != null && reduction < 100);
    }

    public List<String> subgroupColumns() {
        return requireNonNullElse(subgroups, List.of());
    }

    /** The positions of its visits in the schedule, in order. */
    public int[] visitsIn(List<String> schedule) {
        return IntStream.range(0, schedule.size())
                .filter(j -> visits == null || visits.contains(schedule.get(j)))
                .toArray();
    }

    /** Its pairs of arm and comparator, as positions among a trial's arms; −1 for a name that is none of them. */
    public List<int[]> pairsIn(List<String> arms) {
        if (compare == null) {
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

    /** With its arms under other names. */
    public Estimand withArms(UnaryOperator<String> rename) {
        return compare == null
                ? this
                : new Estimand(
                        name,
                        summary,
                        visits,
                        per,
                        reduction,
                        triggered,
                        compare.stream()
                                .map(pair -> pair.stream().map(rename).toList())
                                .toList(),
                        covariance,
                        nullValue,
                        better,
                        subgroups);
    }

    /** In a line. */
    public String describe() {
        StringBuilder text = new StringBuilder(summary.key().replace('-', ' '));
        text.append(
                visits == null
                        ? " over all visits"
                        : (visits.size() == 1 ? " at visit " : " over visits ") + String.join(", ", visits));
        if (per != null) {
            text.append(", per ").append(Numbers.exact(per));
        }
        if (reduction != null) {
            text.append(reduction == 100 ? ", event-free" : ", a fall of at least " + Numbers.exact(reduction) + "%");
        }
        text.append(triggered == null ? "" : ", a trigger is a failure");
        if (compare != null) {
            compare.forEach(pair -> text.append("; ").append(String.join(" against ", pair)));
        }
        if (nullValue != null) {
            text.append("; tested against ")
                    .append(Numbers.exact(nullValue))
                    .append(", ")
                    .append(betterSide().key())
                    .append(" is better");
        }
        text.append(covariance == Covariance.SANDWICH ? "; sandwich variance" : "");
        return text + (subgroups == null ? "" : "; by " + String.join(" and by ", subgroups));
    }
}
