package org.countwise.pooling.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.support.store.Sql;

/** The rows of one analysis's rules: each one's results, its tally and its summary. */
record StoredRules(Sql sql, String id) {
    /** A rule's analyses, and the versions that made them. */
    record Gathered(List<Analysis> analyses, Map<String, SortedSet<String>> computedBy) {}

    private static final int LONGEST_FAILURE = 1000;
    private static final String THIS_RULE = " WHERE analysis_id = ? AND rule_name = ?";
    private static final String UNPUBLISHED = " AND pooled_at IS NOT NULL AND (unsent OR NOT published)";

    void add(List<AnalysisResult> arrived) {
        Map<String, Integer> latest = new TreeMap<>();
        arrived.forEach(result -> latest.merge(result.rule(), result.revision(), Math::max));
        open(latest);
        List<AnalysisResult> results = arrived.stream()
                .filter(result -> result.revision() == latest.getOrDefault(result.rule(), 0))
                .toList();
        count(results, insert(results));
    }

    /** Stores results of one revision, without the analysis's lock. Returns false when any of them was already stored. */
    boolean insertNew(List<AnalysisResult> results) {
        return Arrays.stream(insert(results)).allMatch(rows -> rows > 0);
    }

    /** Tallies the results that {@link #insertNew} stored, under the analysis's lock. Returns false when a rule's name belongs to another revision. */
    boolean countNew(List<AnalysisResult> results) {
        Map<String, Integer> own = new TreeMap<>();
        results.forEach(result -> own.put(result.rule(), result.revision()));
        Map<String, Integer> stored = revisionsOf(own.keySet());
        if (!own.entrySet().containsAll(stored.entrySet())) {
            return false;
        }
        create(own.keySet().stream().filter(rule -> !stored.containsKey(rule)).toList(), own);
        count(results, results.stream().mapToInt(result -> 1).toArray());
        return true;
    }

    private int[] insert(List<AnalysisResult> results) {
        return sql.batch(
                "INSERT INTO results (analysis_id, rule_name, imputation, body, imputed_counts) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                results,
                result -> new Object[] {
                    id,
                    result.rule(),
                    result.imputation(),
                    Json.bytes(result.withoutCounts()),
                    result.imputedCounts() == null ? null : Json.bytes(result.imputedCounts())
                });
    }

    private void count(List<AnalysisResult> results, int[] inserted) {
        Map<String, Integer> fresh = new TreeMap<>();
        IntStream.range(0, inserted.length)
                .filter(k -> inserted[k] > 0)
                .forEach(k -> fresh.merge(results.get(k).rule(), 1, Integer::sum));
        sql.batch("UPDATE rules SET received = received + ?" + THIS_RULE, List.copyOf(fresh.keySet()), rule ->
                new Object[] {fresh.get(rule), id, rule});
        if (!fresh.isEmpty() && results.get(0).revision() == 1) {
            sql.update(
                    "UPDATE analyses SET first_result_at = COALESCE(first_result_at, CURRENT_TIMESTAMP), last_result_at = CURRENT_TIMESTAMP WHERE id = ?",
                    id);
        }
    }

    /** Creates a row for each rule's revision, replacing any row of an earlier revision. If a later revision has the row, the map is updated to it. */
    private void open(Map<String, Integer> revisions) {
        Map<String, Integer> stored = revisionsOf(revisions.keySet());
        List<String> fresh = revisions.keySet().stream()
                .filter(rule -> stored.getOrDefault(rule, 0) < revisions.getOrDefault(rule, 0))
                .toList();
        remove(fresh.stream().filter(stored::containsKey).toList());
        create(fresh, revisions);
        stored.forEach((rule, revision) -> revisions.merge(rule, revision, Math::max));
    }

    /** Returns the stored revision of each of these rules that has a row. */
    Map<String, Integer> revisionsOf(Set<String> rules) {
        Map<String, Integer> stored = new HashMap<>();
        sql.list(
                        "SELECT rule_name, revision FROM rules WHERE analysis_id = ? AND rule_name IN (NULL"
                                + ", ?".repeat(rules.size()) + ")",
                        row -> Map.entry(row.getString(1), row.getInt(2)),
                        Stream.concat(Stream.of(id), rules.stream()).toArray())
                .forEach(row -> stored.put(row.getKey(), row.getValue()));
        return stored;
    }

    private void create(List<String> rules, Map<String, Integer> revisions) {
        sql.batch(
                "INSERT INTO rules (analysis_id, rule_name, revision) VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                rules,
                rule -> new Object[] {id, rule, revisions.get(rule)});
    }

    private void remove(List<String> rules) {
        if (!rules.isEmpty()) {
            List.of("results", "rules")
                    .forEach(table ->
                            sql.batch("DELETE FROM " + table + THIS_RULE, rules, rule -> new Object[] {id, rule}));
        }
    }

    /** Removes the rows that a known revision asked for, and that are no longer wanted. */
    void removeUnwanted(Workload workload) {
        Set<String> wanted = new HashSet<>();
        for (int revision : workload.revisions().keySet()) {
            workload.ids(revision).forEach(rule -> wanted.add(revision + "/" + rule.text()));
            if (revision == 1 || !workload.estimandsOf(revision).isEmpty()) {
                wanted.add(revision + "/"
                        + (revision == 1 ? RuleId.observed() : new RuleId.Revisited(RuleId.observed(), revision))
                                .text());
            }
        }
        remove(tallies().entrySet().stream()
                .filter(rule -> {
                    int revision = rule.getValue().revision();
                    return workload.revisions().containsKey(revision)
                            && !wanted.contains(revision + "/" + rule.getKey());
                })
                .map(Map.Entry::getKey)
                .toList());
    }

    Map<String, ReceivedParts.Tally> tallies() {
        return sql
                .list(
                        "SELECT rule_name, received, pooled_at IS NOT NULL, failure, revision FROM rules WHERE analysis_id = ?",
                        row -> Map.entry(
                                row.getString(1),
                                new ReceivedParts.Tally(
                                        row.getInt(2), row.getBoolean(3), row.getString(4), row.getInt(5))),
                        id)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Reads a rule's analyses so far, in order. External analyses are included only when all their estimates have been posted. */
    Gathered gather(RuleId rule, int revision, FitSummary fit, Workload workload) {
        boolean external = fit.plan().analysis().external() && rule instanceof RuleId.Named;
        Set<String> estimands = new HashSet<>(workload.estimandNames(revision));
        if (external || !workload.byVisit(rule)) {
            estimands.remove(Estimand.BY_VISIT.name());
        }
        List<AnalysisResult> results = sql
                .list(
                        "SELECT body FROM results" + THIS_RULE + " AND imputation BETWEEN 1 AND ? ORDER BY imputation",
                        Sql.json(AnalysisResult.class),
                        id,
                        rule.text(),
                        workload.datasets(rule))
                .stream()
                .filter(result -> result.revision() == revision)
                .toList();
        List<Analysis> stored = results.stream()
                .map(result -> result.analysis(fit.trial(), estimands))
                .toList();

        return new Gathered(
                external && stored.stream().allMatch(analysis -> analysis.failure() == null)
                        ? new ExternalAnalyses(sql, id).merge(rule, stored, fit.trial())
                        : stored,
                Provenance.steps(
                        results.stream().map(AnalysisResult::imputedBy).collect(Collectors.toSet()),
                        results.stream().map(AnalysisResult::analysedBy).collect(Collectors.toSet()),
                        Product.VERSION));
    }

    void put(RubinSummary summary) {
        create(List.of(summary.rule()), Map.of(summary.rule(), summary.revision()));
        fill(List.of(summary));
    }

    /** Stores summaries in their rules' existing rows. A row that is already pooled, or now belongs to another revision, is left alone. */
    void fill(List<RubinSummary> all) {
        sql.batch(
                "UPDATE rules SET summary = ?, failure = ?, pooled_at = CURRENT_TIMESTAMP" + THIS_RULE
                        + " AND pooled_at IS NULL AND revision = ?",
                all,
                summary -> {
                    String failure = summary.failure();
                    return new Object[] {
                        Json.bytes(summary),
                        failure == null ? null : failure.substring(0, Math.min(failure.length(), LONGEST_FAILURE)),
                        id,
                        summary.rule(),
                        summary.revision()
                    };
                });
    }

    List<RubinSummary> summaries() {
        return sql.list(
                "SELECT summary FROM rules WHERE analysis_id = ? AND pooled_at IS NOT NULL",
                Sql.json(RubinSummary.class),
                id);
    }

    List<RubinSummary> unpublished() {
        return sql.list(
                "SELECT summary FROM rules WHERE analysis_id = ?" + UNPUBLISHED, Sql.json(RubinSummary.class), id);
    }

    void markPublished(List<RubinSummary> summaries) {
        sql.batch(
                "UPDATE rules SET published = TRUE, unsent = FALSE" + THIS_RULE + " AND revision = ?",
                summaries,
                summary -> new Object[] {id, summary.rule(), summary.revision()});
        sql.update(
                "UPDATE analyses SET owed = EXISTS (SELECT 1 FROM rules WHERE analysis_id = ?" + UNPUBLISHED
                        + ") WHERE id = ?",
                id,
                id);
    }
}
