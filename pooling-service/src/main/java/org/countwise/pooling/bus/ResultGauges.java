package org.countwise.pooling.bus;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.countwise.pooling.store.ResultCatalogue;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.support.Lifecycle;
import org.countwise.support.Settings;

/** Gauges that are read from the database, so that every replica shows the same values. The gauges of results unblind a trial, so they are off by default. */
@Singleton
public class ResultGauges {
    private static final Duration EVERY = Duration.ofSeconds(1);
    private static final Map<String, ToDoubleFunction<RubinSummary.Effect>> SUMMARY_GAUGES = Map.of(
            "countwise.rubin.rate.ratio", RubinSummary.Effect::rateRatio,
            "countwise.rubin.rate.ratio.lower", RubinSummary.Effect::rateRatioLower,
            "countwise.rubin.rate.ratio.upper", RubinSummary.Effect::rateRatioUpper,
            "countwise.rubin.fmi", RubinSummary.Effect::fmi);

    private record Labelled(Tags tags, RubinSummary.Effect effect) {}

    private final ResultCatalogue catalogue;
    private final int mostEffects;

    ResultGauges(ResultCatalogue catalogue, Settings settings) {
        this.catalogue = catalogue;
        mostEffects = settings.metrics().summaries() ? settings.metrics().summaryLimit() : 0;
    }

    void start(
            @Observes @Priority(Lifecycle.START_WORK) StartupEvent event, MeterRegistry metrics, Lifecycle lifecycle) {
        Map<String, AtomicLong> states = new HashMap<>();
        for (Status.State state : Status.State.values()) {
            states.put(state.key(), new AtomicLong());
            metrics.gauge("countwise.analyses", Tags.of("state", state.key()), requireNonNull(states.get(state.key())));
        }
        List<Consumer<List<Labelled>>> gauges = new ArrayList<>();
        SUMMARY_GAUGES.forEach((name, value) -> {
            MultiGauge gauge = MultiGauge.builder(name).register(metrics);
            gauges.add(effects -> gauge.register(
                    effects.stream()
                            .<MultiGauge.Row<?>>map(row -> MultiGauge.Row.of(row.tags, value.applyAsDouble(row.effect)))
                            .toList(),
                    false));
        });
        lifecycle.repeat("countwise-gauges", EVERY, () -> {
            Map<String, Long> counts = catalogue.countByState();
            states.forEach((state, gauge) -> gauge.set(counts.getOrDefault(state, 0L)));
            List<Labelled> effects = mostEffects == 0 ? List.of() : latest();
            gauges.forEach(gauge -> gauge.accept(effects));
        });
    }

    private List<Labelled> latest() {
        return catalogue.latest(mostEffects).stream()
                .flatMap(summary -> summary.estimates().stream()
                        .map(effect -> new Labelled(
                                Tags.of(
                                        "analysis",
                                        summary.analysisId(),
                                        "rule",
                                        summary.rule(),
                                        "arm",
                                        effect.arm(),
                                        "visit",
                                        effect.visit()),
                                effect)))
                .limit(mostEffects)
                .toList();
    }
}
