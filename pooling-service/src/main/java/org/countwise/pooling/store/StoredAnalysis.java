package org.countwise.pooling.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.countwise.shared.compat.PartKinds;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.fit.FitOutline;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.Json;
import org.countwise.support.store.Sql;

/** Reads and writes one analysis's rows, within a transaction. */
final class StoredAnalysis {
    static final String FIT = "fit";
    static final String OUTLINE = "outline";
    static final String OBSERVED = "observed";
    static final String TRACE = "trace";
    static final String RULES = "rules";
    static final String FAILURE = "failure";

    /** The notice that a revision waits for an upgrade. */
    static final String HELD = "held";

    final Sql sql;
    final String id;
    final StoredRules rules;

    StoredAnalysis(Sql sql, String id) {
        rules = new StoredRules(sql, id);
        this.sql = sql;
        this.id = id;
    }

    /** Locks the analysis's row, creating it if needed. Returns false when the analysis is deleted. */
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

    /** Stores a part. Returns false when it was already stored. */
    boolean put(String kind, int number, Object value) {
        return sql.update(
                        "INSERT INTO parts (analysis_id, kind, part, body) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                        id,
                        kind,
                        number,
                        Json.bytes(value))
                > 0;
    }

    <T> Optional<T> get(String kind, int number, Class<T> type) {
        return sql.one(
                "SELECT body FROM parts WHERE analysis_id = ? AND " + PartKinds.condition(kind) + " AND part = ?",
                Sql.json(type),
                id,
                number);
    }

    <T> SortedMap<Integer, T> all(String kind, Class<T> type) {
        TreeMap<Integer, T> parts = new TreeMap<>();
        sql.list(
                        "SELECT body, part FROM parts WHERE analysis_id = ? AND " + PartKinds.condition(kind),
                        row -> Map.entry(row.getInt(2), Sql.json(type).read(row)),
                        id)
                .forEach(part -> parts.put(part.getKey(), part.getValue()));
        return parts;
    }

    Optional<FitSummary> fit() {
        return get(FIT, 1, FitSummary.class);
    }

    /** Returns the fit's outline, or empty until the fit's summary has arrived. */
    Optional<FitOutline> outline() {
        return get(OUTLINE, 1, FitOutline.class);
    }

    /** Returns the workload of the revisions before the first one that is not yet announced. Each revision builds on those before it. */
    Optional<Workload> workload() {
        return outline().map(outline -> {
            SortedMap<Integer, RuleSet> known = all(RULES, RuleSet.class);
            return outline.workload(known.headMap(IntStream.iterate(1, k -> k + 1)
                    .filter(k -> !known.containsKey(k))
                    .findFirst()
                    .orElseThrow()));
        });
    }

    /** Returns why a revision that has not been announced is held back, if one is. */
    Optional<String> waitsFor() {
        return all(HELD, Status.class).values().stream()
                .filter(notice -> get(RULES, notice.revision(), RuleSet.class).isEmpty())
                .findFirst()
                .map(Status::waitsFor);
    }

    Optional<String> study() {
        return sql.one("SELECT study FROM analyses WHERE id = ? AND study IS NOT NULL", row -> row.getString(1), id);
    }

    /** True when something other than stray results has arrived for this analysis. */
    boolean known() {
        return sql.number(
                        "SELECT COUNT(*) FROM analyses WHERE id = ? AND state <> 'deleted' AND (started OR EXISTS (SELECT 1 FROM parts WHERE analysis_id = ?))",
                        id,
                        id)
                > 0;
    }

    /** True when the fit's summary and its whole trace have arrived. */
    boolean fitted() {
        return outline()
                .filter(outline -> outline.traceParts()
                        <= sql.number("SELECT COUNT(*) FROM parts WHERE analysis_id = ? AND kind = 'trace'", id))
                .isPresent();
    }

    AnalysisStatus status() {

        SortedMap<Integer, RuleSet> revisions = all(RULES, RuleSet.class);
        Workload workload =
                outline().map(outline -> outline.workload(revisions)).orElse(null);
        boolean started =
                workload != null || sql.number("SELECT COUNT(*) FROM analyses WHERE id = ? AND started", id) > 0;
        return AnalysisStatus.of(
                new ReceivedParts(revisions, all(FAILURE, Status.class), started, fitted(), workload, rules.tallies()));
    }
}
