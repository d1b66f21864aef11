package org.countwise.pooling.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Json;
import org.countwise.support.store.Sql;

/** One analysis's rows, within a transaction. */
final class StoredAnalysis {
    static final String FIT = "fit";
    static final String OUTLINE = "outline";
    static final String OBSERVED = "observed";
    static final String TRACE = "trace";
    static final String RULES = "rules";
    static final String FAILURE = "failure";

    final Sql sql;
    final String id;

    StoredAnalysis(Sql sql, String id) {
        this.sql = sql;
        this.id = id;
    }

    /** Creates the row if need be and locks it. False when the analysis is deleted. */
    boolean lock() {
        Optional<String> state =
                sql.one("SELECT state FROM analyses WHERE id = ? FOR UPDATE", row -> row.getString(1), id);
        if (state.isEmpty()) {
            sql.update("INSERT INTO analyses (id, state) VALUES (?, 'queued')", id);
        }
        return !state.equals(Optional.of(Status.State.DELETED.key()));
    }

    boolean exists() {
        return sql.number("SELECT COUNT(*) FROM analyses WHERE id = ? AND state <> 'deleted'", id) > 0;
    }

    void delete() {
        for (String table : List.of("parts", "results", "rules", "external_analyses")) {
            sql.update("DELETE FROM " + table + " WHERE analysis_id = ?", id);
        }
        sql.update("UPDATE analyses SET state = 'deleted' WHERE id = ?", id);
    }

    void put(String kind, int number, Object value) {
        sql.update(
                "INSERT INTO parts (analysis_id, kind, part, body) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                id,
                kind,
                number,
                Json.bytes(value));
    }

    <T> Optional<T> get(String kind, int number, Class<T> type) {
        return sql.one(
                "SELECT body FROM parts WHERE analysis_id = ? AND kind = ? AND part = ?",
                Sql.json(type),
                id,
                kind,
                number);
    }

    <T> SortedMap<Integer, T> all(String kind, Class<T> type) {
        TreeMap<Integer, T> parts = new TreeMap<>();
        sql.list(
                        "SELECT body, part FROM parts WHERE analysis_id = ? AND kind = ?",
                        row -> Map.entry(row.getInt(2), Json.read(row.getBytes(1), type)),
                        id,
                        kind)
                .forEach(part -> parts.put(part.getKey(), part.getValue()));
        return parts;
    }

    Optional<FitSummary> fit() {
        return get(FIT, 1, FitSummary.class);
    }

    /** Empty until the fit's summary is here. Release 1.0.0 stored none apart, and the summary holds the same. */
    Optional<Outline> outline() {
        return get(OUTLINE, 1, Outline.class).or(() -> get(FIT, 1, Outline.class));
    }

    Optional<Workload> workload() {
        return outline().map(outline -> outline.workload(all(RULES, RuleSet.class)));
    }

    /** Whether the fit's summary and its whole trace are here. */
    boolean fitted() {
        return sql.number(
                        "SELECT COUNT(*) FROM analyses WHERE id = ? AND trace_parts <= (SELECT COUNT(*) FROM parts WHERE analysis_id = ? AND kind = 'trace')",
                        id,
                        id)
                > 0;
    }

    void addResults(List<AnalysisResult> results) {
        int[] inserted = sql.batch(
                "INSERT INTO results (analysis_id, rule_name, imputation, body, imputed_counts) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                results,
                result -> new Object[] {
                    id,
                    result.rule(),
                    result.imputation(),
                    Json.bytes(result.withoutCounts()),
                    result.imputedCounts() == null ? null : Json.bytes(result.imputedCounts())
                });
        Map<String, Integer> fresh = new TreeMap<>();
        IntStream.range(0, inserted.length)
                .filter(k -> inserted[k] > 0)
                .forEach(k -> fresh.merge(results.get(k).rule(), 1, Integer::sum));
        List<String> rules = List.copyOf(fresh.keySet());
        sql.batch("INSERT INTO rules (analysis_id, rule_name) VALUES (?, ?) ON CONFLICT DO NOTHING", rules, rule ->
                new Object[] {id, rule});
        sql.batch("UPDATE rules SET received = received + ? WHERE analysis_id = ? AND rule_name = ?", rules, rule ->
                new Object[] {fresh.get(rule), id, rule});
        if (results.get(0).revision() == 1 && !fresh.isEmpty()) {
            sql.update(
                    "UPDATE analyses SET first_result_at = COALESCE(first_result_at, CURRENT_TIMESTAMP), last_result_at = CURRENT_TIMESTAMP WHERE id = ?",
                    id);
        }
    }

    /** A rule's analyses so far, in order. For external ones, those whose every estimate has been posted. */
    List<Analysis> analyses(RuleId rule, FitSummary fit, Workload workload) {
        boolean external = fit.plan().analysis().external() && rule instanceof RuleId.Named;
        boolean byVisit = !external && workload.byVisit(rule);
        List<Analysis> stored = sql.list(
                "SELECT body FROM results WHERE analysis_id = ? AND rule_name = ? AND imputation BETWEEN 1 AND ? ORDER BY imputation",
                row -> Json.read(row.getBytes(1), AnalysisResult.class).analysis(fit.trial(), byVisit),
                id,
                rule.text(),
                workload.datasets(rule));
        return external ? new ExternalAnalyses(this).merge(rule, stored, fit.trial()) : stored;
    }

    AnalysisStatus status() {
        Map<String, Arrivals.Tally> rules = sql
                .list(
                        "SELECT rule_name, received, pooled_at IS NOT NULL, failure FROM rules WHERE analysis_id = ?",
                        row -> Map.entry(
                                row.getString(1),
                                new Arrivals.Tally(row.getInt(2), row.getBoolean(3), row.getString(4))),
                        id)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        SortedMap<Integer, RuleSet> revisions = all(RULES, RuleSet.class);
        Workload workload =
                outline().map(outline -> outline.workload(revisions)).orElse(null);
        boolean started =
                workload != null || sql.number("SELECT COUNT(*) FROM analyses WHERE id = ? AND started", id) > 0;
        return AnalysisStatus.of(
                new Arrivals(revisions, all(FAILURE, Status.class), started, fitted(), workload, rules));
    }

    void putSummary(RubinSummary summary) {
        sql.update(
                "INSERT INTO rules (analysis_id, rule_name) VALUES (?, ?) ON CONFLICT DO NOTHING", id, summary.rule());
        sql.update(
                "UPDATE rules SET summary = ?, failure = ?, pooled_at = CURRENT_TIMESTAMP WHERE analysis_id = ? AND rule_name = ? AND pooled_at IS NULL",
                Json.bytes(summary),
                summary.failure(),
                id,
                summary.rule());
    }

    Map<RuleId, Summary> summaries(String reference) {
        return sql
                .list(
                        "SELECT summary FROM rules WHERE analysis_id = ? AND pooled_at IS NOT NULL",
                        Sql.json(RubinSummary.class),
                        id)
                .stream()
                .map(event -> event.summary(reference))
                .collect(Collectors.toMap(Summary::rule, summary -> summary));
    }
}
