package org.countwise.pooling.store;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.output.results.Details;
import org.countwise.output.results.Results;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.fit.TraceSlice;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/** Reads stored analyses for the routes and the gauges. */
@Singleton
public class ResultCatalogue {
    /** An analysis's state, with its results once the whole fit is here. */
    public record Snapshot(AnalysisStatus status, @Nullable Results results) {}

    private final Database database;

    ResultCatalogue(PoolingDatabase schema) {
        database = schema.database;
    }

    public Snapshot snapshot(String id) {
        return database.transaction(sql -> {
            StoredAnalysis analysis = new StoredAnalysis(sql, id);
            // The lock keeps the several reads consistent with each other.
            if (!analysis.exists() || !analysis.lock()) {
                throw HttpProblem.notFound(id);
            }
            AnalysisStatus status = analysis.status();
            return new Snapshot(status, analysis.fitted() ? results(analysis, status) : null);
        });
    }

    private Results results(StoredAnalysis analysis, AnalysisStatus status) {
        FitSummary fit = analysis.fit().orElseThrow();
        String reference = fit.trial().arms().get(0);
        Workload workload = analysis.workload().orElseThrow();
        Set<RuleId> imputed = Set.copyOf(
                status.rules(part -> part.state() instanceof State.Done || part.state() instanceof State.Waiting));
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
        return new Results(
                fit.model(),
                analysis.get(StoredAnalysis.OBSERVED, 1, StoredObserved.class)
                        .orElseThrow()
                        .observed(reference),
                workload,
                analysis.summaries(reference),
                imputed,
                Map.of("imputeAndAnalyse", seconds),
                new StoredDetails(fit, workload));
    }

    /** Each piece is its own transaction, so that a slow download holds no connection. */
    private final class StoredDetails implements Details {
        private final FitSummary fit;
        private final Workload workload;
        private final String id;

        StoredDetails(FitSummary fit, Workload workload) {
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
                List<Analysis> analyses = analysis.analyses(rule, fit, workload);
                if (!analysis.exists()) {
                    throw HttpProblem.notFound(id);
                }
                return analyses;
            });
        }

        @Override
        public int[] imputedCounts(RuleId rule, int imputation) {
            return database.transaction(sql -> sql.one(
                            "SELECT imputed_counts FROM results WHERE analysis_id = ? AND rule_name = ? AND imputation = ?",
                            Sql.json(int[].class),
                            id,
                            rule.text(),
                            imputation))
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
