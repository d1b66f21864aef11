package org.countwise.statistics.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowTrendTest {
    private static final double END = 100;

    /** Events whose rate goes from 0.01 to {@code last} a day, by thinning. Each is followed by {@code gap} days that are not at risk. */
    private static WindowTrend trend(double last, double gap) {
        Random random = new Random(25);
        double[][] times = new double[4000][];
        double[][] atRisk = new double[times.length][];
        for (int i = 0; i < times.length; i++) {
            DoubleStream.Builder own = DoubleStream.builder();
            List<Span> spans = new ArrayList<>();
            double start = 0;
            for (double t = random.nextExponential() / last; t < END; t += random.nextExponential() / last) {
                if (t > start && random.nextDouble() * last < 0.01 + (last - 0.01) * t / END) {
                    own.add(t);
                    spans.add(new Span(start, t));
                    start = t + gap;
                }
            }
            spans.addAll(start < END ? List.of(new Span(start, END)) : List.of());
            times[i] = own.build().toArray();
            atRisk[i] = EventTimes.pack(spans);
        }
        return WindowTrend.in(
                new EventTimes(List.of(new Span(0, END)), times, atRisk, new double[times.length][0], 1), 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 25})
    void aConstantRateShowsNoTrendEvenWhenEpisodesLeaveGaps(double gap) {
        assertThat(trend(0.01, gap).score()).isBetween(-3.5, 3.5);
        assertThat(trend(0.02, gap).score()).isGreaterThan(5);
    }

    /** When the rate doubles along a straight line, the mean position is (1/2 + 1/3) / (3/2) = 5/9. */
    @Test
    void aRisingRateHasItsMeanPosition() {
        assertThat(trend(0.02, 0).position()).isCloseTo(5.0 / 9, within(0.013));
    }
}
