package org.countwise.pooling.http;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.countwise.document.Figure;
import org.countwise.document.Table;
import org.countwise.output.figure.ForestPlots;
import org.countwise.output.figure.TippingFigures;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.prose.Concerns;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.TippingSentences;
import org.countwise.output.prose.Warnings;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.output.table.ReportTables;
import org.countwise.output.table.ResultTable;
import org.countwise.output.table.TrialTables;
import org.countwise.pooling.store.AnalysisState;
import org.countwise.pooling.store.AnalysisStatus;
import org.countwise.pooling.store.ResultCatalogue;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.PooledResult;
import org.countwise.statistics.pool.Pooler;
import org.jspecify.annotations.Nullable;

/**
 * An analysis as {@code GET /v1/results/ID} shows it.
 *
 * @param waitsFor why a revision that has been accepted cannot start yet
 * @param further the work beyond the rules and grids
 * @param table what the command prints, once nothing is running
 * @param summaries the observed analysis and the finished named rules
 * @param provisional unfinished named rules, pooled over the analyses that have arrived so far
 */
record ResultView(
        String id,
        @Nullable String study,
        Status.State state,
        int revision,
        Status.@Nullable Reason reason,
        @Nullable String cause,
        @Nullable String waitsFor,
        Counts progress,
        List<RuleView> rules,
        List<FurtherView> further,
        List<EstimandView> estimands,
        @Nullable String table,
        List<RubinSummary> summaries,
        List<RubinSummary> provisional,
        List<String> tipping,
        List<String> warnings,
        List<String> files) {

    record Counts(long analysed, long datasets) {}

    /** A table's own JSON has no caption, so this sets one beside it. */
    record CaptionedTable(String caption, Table table) {}

    /** A named rule or a grid. */
    record RuleView(
            String name,
            boolean grid,
            boolean postHoc,
            int revision,
            Status.State state,
            long analysed,
            long datasets,
            Status.@Nullable Reason reason,
            @Nullable String cause) {
        static Stream<RuleView> of(AnalysisStatus.Part part) {
            if (part.work() instanceof AnalysisStatus.Work.NamedRule rule) {
                return Stream.of(of(rule.id().text(), false, part));
            }
            return part.work() instanceof AnalysisStatus.Work.TippingGrid grid
                    ? Stream.of(of(grid.name(), true, part))
                    : Stream.empty();
        }

        private static RuleView of(String name, boolean grid, AnalysisStatus.Part part) {
            AnalysisState.Failed failed = part.state() instanceof AnalysisState.Failed found ? found : null;
            return new RuleView(
                    name,
                    grid,
                    part.revision() > 1,
                    part.revision(),
                    part.state().label(),
                    part.analysed(),
                    part.datasets(),
                    failed == null ? null : failed.reason(),
                    failed == null ? null : failed.cause());
        }
    }

    /** The progress of a revision's other work, which {@code work} names as {@code estimands} or {@code bootstrap}. */
    record FurtherView(String work, int revision, Status.State state, long analysed, long datasets) {
        static Stream<FurtherView> of(AnalysisStatus.Part part) {
            String work = part.work() instanceof AnalysisStatus.Work.Estimands
                    ? "estimands"
                    : part.work() instanceof AnalysisStatus.Work.Bootstrap ? "bootstrap" : null;
            return Stream.ofNullable(work)
                    .map(name -> new FurtherView(
                            name, part.revision(), part.state().label(), part.analysed(), part.datasets()));
        }
    }

    /**
     * What the web page draws: the conclusion and its table, the estimands' forests and grids, then those by visit, and the trial.
     *
     * @param rules a table that explains each rule
     * @param findings the estimands' tipping points in words, or those by visit if the estimands have none
     */
    record Figures(
            List<String> answer,
            @Nullable Table table,
            List<String> concerns,
            @Nullable Table rules,
            List<String> findings,
            List<Figure> estimands,
            List<Figure> forests,
            List<Figure> tipping,
            List<CaptionedTable> trial,
            List<AnswerView> answers) {
        static Figures of(ResultCatalogue.Snapshot snapshot) {
            Results results = snapshot.results();
            if (results == null) {
                return new Figures(
                        List.of(), null, List.of(), null, List.of(), List.of(), List.of(), List.of(), List.of(),
                        List.of());
            }
            Map<RuleId, PooledResult> all = new HashMap<>();
            Stream.concat(results.reported().stream(), soFar(snapshot.status(), results).stream())
                    .forEach(summary -> all.put(summary.rule(), summary));
            List<PooledResult> ordered = Stream.concat(
                            Stream.of(RuleId.observed()),
                            results.rules().stream().map(Rule::id))
                    .map(all::get)
                    .filter(Objects::nonNull)
                    .toList();
            EstimandResults estimands = results.estimands();
            List<TippingSurface> ofEstimands = TippingSurface.shown(results).stream()
                    .filter(surface -> !surface.key().isOf(Estimand.BY_VISIT))
                    .toList();
            List<TippingSurface> byVisit = TippingSurface.byVisit(results);
            ReportTables tables = new ReportTables(results);
            List<Conclusion.Contrast> leading = Conclusion.leading(results);
            return new Figures(
                    Conclusion.of(results),
                    leading.isEmpty() ? null : tables.answer(leading),
                    Concerns.of(results),
                    tables.rules(),
                    TippingSentences.of(results, ofEstimands.isEmpty() ? byVisit : ofEstimands),
                    Stream.concat(
                                    results.workload().estimands().stream()
                                            .flatMap(estimand ->
                                                    ForestPlots.byRule(results, estimands.rows(estimand)).stream()),
                                    TippingFigures.of(results, ofEstimands).stream())
                            .toList(),
                    ForestPlots.byVisit(results, results.byVisit(ordered)),
                    TippingFigures.of(results, byVisit),
                    TrialTables.of(results.fit().submission()).stream()
                            .map(table -> new CaptionedTable(table.caption(), table))
                            .toList(),
                    AnswerView.of(results, estimands));
        }
    }

    static ResultView of(String id, ResultCatalogue.Snapshot snapshot) {
        AnalysisStatus status = snapshot.status();
        Optional<Results> results = Optional.ofNullable(snapshot.results());
        List<RuleView> rules = status.parts().stream().flatMap(RuleView::of).toList();
        Map<String, Integer> revisions = new HashMap<>();
        rules.stream().filter(rule -> !rule.grid).forEach(rule -> revisions.put(rule.name, rule.revision));
        Function<List<PooledResult>, List<RubinSummary>> events = summaries -> summaries.stream()
                .map(summary -> RubinSummary.of(
                        id, revisions.getOrDefault(summary.rule().text(), 1), null, summary, Map.of()))
                .toList();
        return new ResultView(
                id,
                snapshot.study(),
                status.state().label(),
                status.revision(),
                status.failure().map(AnalysisState.Failed::reason).orElse(null),
                status.failure().map(AnalysisState.Failed::cause).orElse(null),
                snapshot.waitsFor(),
                new Counts(
                        status.parts().stream()
                                .mapToLong(AnalysisStatus.Part::analysed)
                                .sum(),
                        status.parts().stream()
                                .mapToLong(AnalysisStatus.Part::datasets)
                                .sum()),
                rules,
                status.parts().stream().flatMap(FurtherView::of).toList(),
                results.stream()
                        .flatMap(found -> found.estimands().rows().stream())
                        .map(EstimandView::of)
                        .toList(),
                results.filter(found -> !(status.state() instanceof AnalysisState.Running))
                        .map(ResultTable::of)
                        .orElse(null),
                results.map(Results::reported).map(events).orElse(List.of()),
                results.map(found -> soFar(status, found)).map(events).orElse(List.of()),
                results.map(TippingSentences::of).orElse(List.of()),
                results.map(Warnings::of).orElse(List.of()),
                results.map(found -> Stream.concat(
                                        ResultFiles.of(found).keySet().stream(), Stream.of(ResultFiles.MANIFEST))
                                .toList())
                        .orElse(List.of()));
    }

    private static List<PooledResult> soFar(AnalysisStatus status, Results results) {
        Pooler pooler = Pooler.of(results.plan(), results.trial(), results.workload());
        return status.rules(part -> part.state() instanceof AnalysisState.Running && part.analysed() >= 2).stream()
                .map(results.details()::analyses)
                .filter(analyses -> analyses.size() >= 2)
                .map(analyses -> pooler.pool(analyses.get(0).rule(), analyses))
                .filter(summary ->
                        summary.failure() == null && !ByVisit.ratios(summary).isEmpty())
                .toList();
    }
}
