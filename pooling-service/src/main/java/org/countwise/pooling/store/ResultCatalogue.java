package org.countwise.pooling.store;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.countwise.pooling.results.Details;
import org.countwise.pooling.results.Observed;
import org.countwise.pooling.results.Results;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.plan.RuleSet;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/** Reads stored analyses for the routes and the gauges. */
@Singleton
public class ResultCatalogue {
    /** An analysis's state, with its results once the whole fit is here. */
    public record Snapshot(Standing standing, @Nullable Results results) {}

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
            Standing standing = Standing.of(analysis);
            return new Snapshot(standing, analysis.fitted() ? results(analysis, standing) : null);
        });
    }

    private Results results(StoredAnalysis analysis, Standing standing) {
        FitSummary fit = analysis.fit().orElseThrow();
        Set<String> imputed = standing.rules().stream()
                .filter(rule ->
                        !rule.grid() && (rule.state() == Status.State.DONE || rule.state() == Status.State.WAITING))
                .map(Standing.RuleStanding::name)
                .collect(Collectors.toSet());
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
                fit,
                analysis.get(StoredAnalysis.OBSERVED, 1, Observed.class).orElseThrow(),
                List.copyOf(analysis.all(StoredAnalysis.RULES, RuleSet.class).values()),
                analysis.summaries(),
                imputed,
                Map.of("imputeAndAnalyse", seconds),
                new StoredDetails(fit));
    }

    /** Each piece is its own transaction, so that a slow download holds no connection. */
    private final class StoredDetails implements Details {
        private final FitSummary fit;
        private final String id;

        StoredDetails(FitSummary fit) {
            this.fit = fit;
            id = fit.analysisId();
        }

        @Override
        public TracePart trace(int part) {
            return database.transaction(
                            sql -> new StoredAnalysis(sql, id).get(StoredAnalysis.TRACE, part, TracePart.class))
                    .orElseThrow(() -> HttpProblem.notFound(id));
        }

        @Override
        public List<AnalysisResult> analyses(String rule) {
            return database.transaction(sql -> {
                StoredAnalysis analysis = new StoredAnalysis(sql, id);
                List<AnalysisResult> analyses =
                        analysis.analyses(rule, fit.plan(), fit.trial().effects());
                if (!analysis.exists()) {
                    throw HttpProblem.notFound(id);
                }
                return analyses;
            });
        }

        @Override
        public int[] imputedCounts(String rule, int imputation) {
            return database.transaction(sql -> sql.one(
                            "SELECT imputed_counts FROM results WHERE analysis_id = ? AND rule_name = ? AND imputation = ?",
                            Sql.json(int[].class),
                            id,
                            rule,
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
                "SELECT summary FROM rules WHERE pooled_at IS NOT NULL AND rule_name NOT LIKE '%#%' ORDER BY pooled_at DESC LIMIT ?",
                Sql.json(RubinSummary.class), most));
    }
}
