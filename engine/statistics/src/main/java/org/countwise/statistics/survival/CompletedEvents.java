package org.countwise.statistics.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.RandomStream;

/**
 * The events of one dataset, with their times. An imputed event falls uniformly in the time that was imputed for its period, which assumes a
 * constant rate within a window. Every rule sees the same random numbers.
 *
 * @param counts by cell; a negative one leaves its period out
 * @param imputation the dataset's number
 * @param positions each participant's position in the whole trial, which names their random numbers
 */
public record CompletedEvents(Trial trial, int[] counts, int imputation, IntUnaryOperator positions) {

    public CompletedEvents(Trial trial, int[] counts, int imputation) {
        this(trial, counts, imputation, IntUnaryOperator.identity());
    }

    /** Each participant's history over all visits, in which a death is no event. */
    public List<History> histories() {
        return histories(trial.visitsWhere(j -> true), false);
    }

    public List<History> histories(int[] visits, boolean deathIsEvent) {
        return IntStream.range(0, trial.size())
                .mapToObj(i -> history(i, visits, deathIsEvent))
                .toList();
    }

    private History history(int i, int[] visits, boolean deathIsEvent) {
        EventTimes recorded = Objects.requireNonNull(trial.timeline().events());
        int died = deathIsEvent ? trial.visitOfFollowedDeath(i, counts) : -1;
        List<Span> spans = new ArrayList<>();
        DoubleStream.Builder events = DoubleStream.builder();
        for (int j : visits) {
            int count = counts[trial.cell(i, j)];
            if (count >= 0) {
                double[] own = recorded.recordedIn(i, j);
                Arrays.stream(own).forEach(events);
                spans.addAll(recorded.atRiskIn(i, j));
                if (trial.isImputed(i, j)) {
                    List<Span> open = recorded.imputedIn(i, j);
                    spans.addAll(open);
                    RandomStream random = RandomStream.of(
                            recorded.seed(),
                            RandomStream.Purpose.EVENT_TIMES,
                            imputation,
                            positions.applyAsInt(i) * trial.visitCount() + j);
                    for (int k = own.length; k < count; k++) {
                        events.add(timeIn(open, random.uniform()));
                    }
                }
            }
            if (j == died) {
                events.add(Objects.requireNonNull(trial.timeline().deaths()).time()[i]);
            }
        }
        double[] times = events.build().toArray();
        for (double time : times) {
            if (spans.stream().noneMatch(span -> span.holds(time))) {
                spans.add(new Span(time - History.INSTANT, time));
            }
        }
        spans.sort(Comparator.comparingDouble(Span::from));
        return History.of(
                spans.stream()
                        .flatMapToDouble(span -> DoubleStream.of(span.from(), span.to()))
                        .toArray(),
                times);
    }

    /** The time that lies a share of the way through some spans. */
    private static double timeIn(List<Span> spans, double share) {
        double left = share * spans.stream().mapToDouble(Span::length).sum();
        for (Span span : spans) {
            if (left <= span.length()) {
                return span.from() + left;
            }
            left -= span.length();
        }
        return spans.get(spans.size() - 1).to();
    }
}
