package org.countwise.pooling.http;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.countwise.pooling.report.EffectFigures;
import org.countwise.pooling.report.Figure;
import org.countwise.pooling.report.Narrative;
import org.countwise.pooling.results.ResultFiles;
import org.countwise.pooling.results.Results;
import org.countwise.pooling.rubin.Pooler;
import org.countwise.pooling.store.ResultCatalogue;
import org.countwise.pooling.store.Standing;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.Rule;
import org.jspecify.annotations.Nullable;

/**
 * An analysis as {@code GET /v1/results/ID} shows it.
 *
 * @param summaries the observed analysis and the finished named rules
 * @param provisional unfinished named rules, pooled over the analyses that are in
 */
record ResultView(
        String id,
        Status.State state,
        int revision,
        Status.@Nullable Reason reason,
        @Nullable String cause,
        Counts progress,
        List<Standing.RuleStanding> rules,
        List<RubinSummary> summaries,
        List<RubinSummary> provisional,
        List<String> tipping,
        List<String> warnings,
        List<String> files) {

    record Counts(long analysed, long datasets) {}

    /** What the web page draws. */
    record Figures(List<String> answer, List<Figure> forests, List<Figure> tipping) {
        static Figures of(ResultCatalogue.Snapshot snapshot) {
            Results results = snapshot.results();
            if (results == null) {
                return new Figures(List.of(), List.of(), List.of());
            }
            Map<String, RubinSummary> all = new HashMap<>();
            Stream.concat(results.reported().stream(), soFar(snapshot.standing(), results).stream())
                    .forEach(summary -> all.put(summary.rule(), summary));
            List<RubinSummary> ordered = Stream.concat(
                            Stream.of(Rule.OBSERVED), results.rules().stream().map(Rule::id))
                    .map(all::get)
                    .filter(Objects::nonNull)
                    .toList();
            List<String> arms = results.trial().arms();
            return new Figures(
                    Narrative.answer(results.plan(), arms, results.named()),
                    EffectFigures.forests(results.plan(), arms, ordered),
                    EffectFigures.tipping(results.plan(), results.grids()));
        }
    }

    static ResultView of(String id, ResultCatalogue.Snapshot snapshot) {
        Standing standing = snapshot.standing();
        Optional<Results> results = Optional.ofNullable(snapshot.results());
        Counts progress = new Counts(
                standing.rules().stream()
                        .mapToLong(Standing.RuleStanding::analysed)
                        .sum(),
                standing.rules().stream()
                        .mapToLong(Standing.RuleStanding::datasets)
                        .sum());
        return new ResultView(
                id,
                standing.state(),
                standing.revision(),
                standing.reason(),
                standing.cause(),
                progress,
                standing.rules(),
                results.map(Results::reported).orElse(List.of()),
                results.map(found -> soFar(standing, found)).orElse(List.of()),
                results.map(Results::tippingSentences).orElse(List.of()),
                results.map(Results::warnings).orElse(List.of()),
                results.map(found -> Stream.concat(
                                        ResultFiles.of(found).keySet().stream(), Stream.of(ResultFiles.MANIFEST))
                                .toList())
                        .orElse(List.of()));
    }

    private static List<RubinSummary> soFar(Standing standing, Results results) {
        Pooler pooler = new Pooler(
                results.fit().analysisId(), results.trial(), results.plan().pooling());
        return standing.rules().stream()
                .filter(rule -> !rule.grid() && rule.state() == Status.State.RUNNING && rule.analysed() >= 2)
                .map(rule -> pooler.pool(
                        rule.revision(), rule.name(), null, results.details().analyses(rule.name())))
                .filter(summary -> summary.failure() == null)
                .toList();
    }
}
