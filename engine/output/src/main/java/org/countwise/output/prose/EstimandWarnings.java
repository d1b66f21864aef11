package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.survival.WindowTrend;

/** The warnings about the estimands: analyses that were left out, estimates that do not exist, and doubtful intervals. */
final class EstimandWarnings {
    /** An anchored variance below this share of Rubin's gets a warning, because Monte Carlo error seldom explains so large a gap. */
    private static final double CLEARLY_BELOW = 0.85;

    private static final int MOST_RULES = 6;

    private EstimandWarnings() {}

    static List<String> of(Results results) {
        EstimandResults estimands = results.estimands();
        List<EstimandRow> rows = estimands.rows();
        List<TippingSurface> surfaces = estimands.surfaces();
        List<String> warnings = new ArrayList<>(losses(rows));
        warnings.addAll(Warnings.firstFew(surfaces.stream()
                .flatMap(surface -> losses(results, surface).stream())
                .toList()));
        warnings.addAll(Warnings.firstFew(belowRubin(estimands, rows, surfaces)));
        List<EstimandRow> printed = rows.stream()
                .filter(row -> row.leading() && row.overall())
                .filter(row ->
                        results.plan().printsEstimands() || !results.workload().planned(row.estimand()))
                .toList();
        warnings.addAll(Warnings.firstFew(disagreements(results, rows)));
        warnings.addAll(Warnings.firstFew(DeathText.warnings(results)));
        warnings.addAll(trends(results));
        boolean resampled = estimands.leading() == PoolingSpec.Variance.BOOTSTRAP;
        warnings.addAll(Warnings.firstFew(
                Warnings.unsettled(printed, resampled ? results.plan().pooling().bootstrap() : null)));
        return warnings;
    }

    /** Warns of each window whose recorded rate trends, when an estimand rests on the imputed events' times. */
    private static List<String> trends(Results results) {
        List<String> timed = results.workload().estimands().stream()
                .filter(estimand -> estimand.estimator().is(EstimatorChoice.Trait.EVENT_TIMES))
                .map(Estimand::name)
                .toList();
        return timed.isEmpty()
                ? List.of()
                : WindowTrend.find(results.trial()).stream()
                        .map(trend -> Prose.WARNINGS
                                .with(
                                        "visit",
                                        Labels.named(
                                                "visit",
                                                results.trial().visits().get(trend.visit())))
                                .with("rises", trend.score() > 0)
                                .with("percent", Numbers.fixed(100 * trend.position(), 0))
                                .with(
                                        "estimands",
                                        (timed.size() == 1 ? "the estimand " : "the estimands ")
                                                + String.join(", ", timed))
                                .say("trend"))
                        .toList();
    }

    /** Gives one warning for each contrast among all participants whose test and interval disagree, which names the rules. */
    private static List<String> disagreements(Results results, List<EstimandRow> rows) {
        List<EstimandRow> disagreeing = rows.stream()
                .filter(row -> row.overall() && row.pooled().testAndIntervalDisagree())
                .toList();
        return EstimandRow.groupedBy(row -> List.of(row.key(), row.pooled().significant()), disagreeing).stream()
                .map(own -> Prose.WARNINGS
                        .with("subject", EstimandText.subject(own.get(0).key()))
                        .with("test", new EstimandText(results, own.get(0).estimand()).testName())
                        .with("significant", own.get(0).pooled().significant())
                        .with("null", Conclusion.nullValue(own.get(0).pooled().hypothesis()))
                        .with(
                                "rules",
                                own.stream().map(row -> row.rule().text()).collect(Collectors.joining(", ")))
                        .say("disagree"))
                .toList();
    }

    /** Gives one warning for each contrast and kind of loss, which names every rule that has it. These warnings are never cut to the first few. */
    private static List<String> losses(List<EstimandRow> rows) {
        Map<List<String>, Set<String>> found = new LinkedHashMap<>();
        for (EstimandRow row : rows) {
            PooledEstimate e = row.pooled();
            PooledEstimate.Loss loss = e.loss();
            // Beside an estimand's own test, an anchored row would only repeat the loss of Rubin's.
            boolean repeats = row.method() == PoolingSpec.Variance.ANCHORED
                    && row.test() != row.estimand().test();
            if (loss != null && !repeats) {
                String kind = Prose.WARNINGS
                        .with("samples", row.method() == PoolingSpec.Variance.BOOTSTRAP)
                        .with("reason", loss.reason())
                        .with("limits", e.hasLimits())
                        .with("p", !Double.isNaN(e.pValue()))
                        .say(
                                !e.exists()
                                        ? "loss.estimate"
                                        : !e.hasVariance()
                                                ? "loss.variance"
                                                : e.hasVerdict() ? "loss.some" : "loss.test");
                found.computeIfAbsent(List.of(EstimandText.subject(row.key()), kind), key -> new LinkedHashSet<>())
                        .add(row.rule().text()
                                + (row.observed() || loss.lost() == 0
                                        ? ""
                                        : " (" + loss.lost() + " of " + loss.total() + ")"));
            }
        }
        return found.entrySet().stream()
                .map(entry -> Prose.WARNINGS
                        .with("subject", entry.getKey().get(0))
                        .with("kind", entry.getKey().get(1))
                        .with("rules", String.join(", ", entry.getValue()))
                        .say("loss"))
                .toList();
    }

    private static Optional<String> losses(Results results, TippingSurface surface) {
        List<PooledEstimate> touched =
                surface.points().stream().filter(point -> point.loss() != null).toList();
        return touched.stream()
                .findFirst()
                .map(first -> Prose.WARNINGS
                        .with("subject", TippingSentences.subject(results, surface))
                        .with("points", touched.size())
                        .with("total", surface.points().size())
                        .with(
                                "empty",
                                touched.stream()
                                        .filter(point -> !point.hasLimits())
                                        .count())
                        .with("reason", requireNonNull(first.loss()).reason())
                        .say("loss.grid"));
    }

    private static List<String> belowRubin(
            EstimandResults estimands, List<EstimandRow> rows, List<TippingSurface> surfaces) {
        Map<EstimateKey, Map<String, Double>> shares = new LinkedHashMap<>();
        BiConsumer<RuleId, PooledEstimate> compare = (rule, anchored) -> estimands
                .estimate(rule, anchored.key(), PoolingSpec.Variance.RUBIN)
                .map(rubin -> Math.pow(anchored.se() / rubin.se(), 2))
                .filter(share -> share < CLEARLY_BELOW)
                .ifPresent(share -> shares.computeIfAbsent(anchored.key(), key -> new LinkedHashMap<>())
                        .merge(rule instanceof RuleId.GridPoint point ? point.grid() : rule.text(), share, Math::min));
        rows.stream()
                .filter(row -> row.method() == PoolingSpec.Variance.ANCHORED)
                .forEach(row -> compare.accept(row.rule(), row.pooled()));
        surfaces.stream()
                .filter(surface -> surface.method() == PoolingSpec.Variance.ANCHORED)
                .forEach(surface -> {
                    List<RuleId> ids = surface.grid().ids();
                    IntStream.range(0, ids.size())
                            .forEach(k ->
                                    compare.accept(ids.get(k), surface.points().get(k)));
                });
        return shares.entrySet().stream()
                .map(entry -> Prose.WARNINGS
                        .with("subject", EstimandText.subject(entry.getKey()))
                        .with("rules", Labels.list(entry.getValue().keySet(), MOST_RULES))
                        .with(
                                "percent",
                                Numbers.fixed(
                                        100
                                                * (1
                                                        - Collections.min(
                                                                entry.getValue().values())),
                                        0))
                        .say("anchored"))
                .toList();
    }
}
