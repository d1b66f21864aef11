package org.countwise.pooling.store;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.output.results.BulkResults;
import org.countwise.output.results.Results;
import org.countwise.shared.compat.Corrections;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.fit.TraceSlice;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.result.Provenance;
import org.countwise.support.http.Caller;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/** Reads stored analyses for the routes and the gauges. */
@Singleton
public class ResultCatalogue {
    /** An analysis's state, with its results once the whole fit is here. */
    public record Snapshot(
            AnalysisStatus status,
            @Nullable Results results,
            @Nullable String study,
            @Nullable String waitsFor) {}

    private final Database database;
    private final ResultWaiters changes;

    ResultCatalogue(PoolingDatabase schema) {
        database = schema.database;
        changes = schema.changes;
    }

    /** Waits until the revision has ended or the time is up. An analysis that the caller may not see behaves like one that does not exist. */
    public void await(String id, int revision, Duration longest, Caller caller) {
        changes.await(
                () -> database.snapshot(sql -> {
                    StoredAnalysis analysis = new StoredAnalysis(sql, id);
                    return analysis.known()
                            && caller.sees(analysis.study().orElse(null))
                            && analysis.status().ended(revision);
                }),
                longest);
    }

    /** Reads an analysis's state and results. One of a study that the caller may not see gives a 404, as if it did not exist. */
    public Snapshot snapshot(String id, Caller caller) {
        return database.snapshot(sql -> {
            StoredAnalysis analysis = new StoredAnalysis(sql, id);
            String study = analysis.study().orElse(null);
            if (!analysis.known() || !caller.sees(study)) {
                throw HttpProblem.notFound(id);
            }
            AnalysisStatus status = analysis.status();
            return new Snapshot(
                    status,
                    analysis.fitted() ? results(analysis, status) : null,
                    study,
                    analysis.waitsFor().orElse(null));
        });
    }

    private Results results(StoredAnalysis analysis, AnalysisStatus status) {
        FitSummary fit = analysis.fit().orElseThrow();

        Workload workload = analysis.workload().orElseThrow();
        Set<RuleId> imputed = Set.copyOf(status.rules(
                part -> part.state() instanceof AnalysisState.Done || part.state() instanceof AnalysisState.Waiting));
        double seconds = analysis.sql
                .one(
                        "SELECT first_result_at, last_result_at FROM analyses WHERE id = ? AND first_result_at IS NOT NULL",
                        row -> Duration.between(
                                                row.getObject(1, OffsetDateTime.class),
                                                row.getObject(2, OffsetDateTime.class))
                                        .abs()
                                        .toMillis()
                                / 1e3,
                        analysis.id)
                .orElse(0.0);
        Map<RuleId, Integer> asked = workload.askedIn();
        List<RubinSummary> summaries = analysis.rules.summaries().stream()
                .filter(summary -> {
                    RuleId rule = RuleId.parse(summary.rule());
                    return rule.base().equals(RuleId.observed()) || summary.revision() == asked.getOrDefault(rule, 0);
                })
                .toList();
        Map<Integer, Set<String>> estimands = new HashMap<>();
        return new Results(
                fit.model(),
                analysis.get(StoredAnalysis.OBSERVED, 1, StoredObserved.class)
                        .orElseThrow()
                        .observed(fit.trial()),
                workload,
                summaries.stream()
                        .map(event -> event.result(fit.trial())
                                .keeping(estimands.computeIfAbsent(event.revision(), workload::estimandNames)))
                        .collect(Collectors.toMap(PooledResult::rule, summary -> summary)),
                imputed,
                Map.of("imputeAndAnalyse", seconds),
                Corrections.noted(
                        Provenance.of(
                                fit.fittedBy(),
                                fit.platform(),
                                summaries.stream().map(RubinSummary::computedBy)),
                        fit.plan()),
                new StoredDetails(fit, workload, asked));
    }

    /** Reads the large results piece by piece. Each piece has its own transaction, so that a slow download holds no connection. */
    private final class StoredDetails implements BulkResults {
        private final FitSummary fit;
        private final Workload workload;
        private final String id;

        private final Map<RuleId, Integer> asked;

        StoredDetails(FitSummary fit, Workload workload, Map<RuleId, Integer> asked) {
            this.asked = asked;
            this.fit = fit;
            this.workload = workload;
            id = fit.analysisId();
        }

        @Override
        public Stream<TraceSlice> trace() {
            return IntStream.rangeClosed(1, fit.traceParts())
                    .mapToObj(part -> database.transaction(
                                    sql -> new StoredAnalysis(sql, id).get(StoredAnalysis.TRACE, part, TracePart.class))
                            .orElseThrow(() -> HttpProblem.notFound(id))
                            .slice());
        }

        @Override
        public List<Analysis> analyses(RuleId rule) {
            return database.transaction(sql -> {
                StoredAnalysis analysis = new StoredAnalysis(sql, id);
                List<Analysis> analyses = analysis.rules
                        .gather(rule, asked.getOrDefault(rule, 0), fit, workload)
                        .analyses();
                if (!analysis.exists()) {
                    throw HttpProblem.notFound(id);
                }
                return analyses;
            });
        }

        @Override
        public int[] imputedCounts(RuleId rule, int imputation) {
            return database.transaction(sql -> sql.one(
                            "SELECT imputed_counts FROM results r WHERE analysis_id = ? AND rule_name = ? AND imputation = ? AND NOT EXISTS"
                                    // The name may have been removed and used again since the download began.
                                    + " (SELECT 1 FROM rules WHERE analysis_id = r.analysis_id AND rule_name = r.rule_name AND revision <> ?)",
                            Sql.json(int[].class),
                            id,
                            rule.text(),
                            imputation,
                            asked.get(rule)))
                    .orElseThrow(() -> HttpProblem.notFound(id));
        }
    }

    public Map<String, Long> countByState() {
        return database
                .transaction(sql -> sql.list(
                        "SELECT state, COUNT(*) FROM analyses GROUP BY state",
                        row -> Map.entry(row.getString(1), row.getLong(2))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** The newest summaries of named rules. */
    public List<RubinSummary> latest(int most) {
        return database.transaction(sql -> sql.list(
                "SELECT summary FROM rules WHERE pooled_at IS NOT NULL AND rule_name NOT LIKE '%#%' AND rule_name NOT LIKE '%~%' AND rule_name NOT LIKE '%@%' ORDER BY pooled_at DESC LIMIT ?",
                Sql.json(RubinSummary.class), most));
    }
}
