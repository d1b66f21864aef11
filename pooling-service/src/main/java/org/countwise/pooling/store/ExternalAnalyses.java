package org.countwise.pooling.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.countwise.input.table.PostedAnalysis;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Trial;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.store.Sql;

/** The estimates that users post for {@code analysis.model: external}. */
final class ExternalAnalyses {
    /** Identifies a posted estimate. {@code effect} is the position of its arm and visit in {@link ByVisit#ratioKeys}. */
    private record Key(int imputation, int effect) {}

    private record Value(double estimate, double variance) {}

    private final Sql sql;
    private final String id;

    ExternalAnalyses(Sql sql, String id) {
        this.sql = sql;
        this.id = id;
    }

    private Map<Key, Value> stored(String rule) {
        Map<Key, Value> values = new HashMap<>();
        sql.list(
                        "SELECT imputation, effect, estimate, variance FROM external_analyses WHERE analysis_id = ? AND rule_name = ?",
                        row -> Map.entry(
                                new Key(row.getInt(1), row.getInt(2)),
                                row.getObject(3) == null
                                        ? new Value(Double.NaN, Double.NaN)
                                        : new Value(row.getDouble(3), row.getDouble(4))),
                        id,
                        rule)
                .forEach(entry -> values.put(entry.getKey(), entry.getValue()));
        return values;
    }

    /** Stores the rows that are new. It stores nothing if any row is invalid (422) or contradicts an earlier one (409). */
    void add(List<PostedAnalysis> rows, FitSummary fit, Set<String> rules) {
        Trial trial = fit.trial();
        List<String> active = trial.arms().subList(1, trial.arms().size());
        Map<String, Integer> arms =
                Labels.match(active, rows.stream().map(PostedAnalysis::arm).collect(Collectors.toSet()));
        Map<String, Integer> visits = Labels.match(
                trial.visits(), rows.stream().map(PostedAnalysis::visit).collect(Collectors.toSet()));
        Problems problems = new Problems();
        for (PostedAnalysis row : rows) {
            require(rules.contains(row.rule()), row, "rule", row.rule(), () -> Labels.list(rules), problems);
            require(arms.containsKey(row.arm()), row, "arm", row.arm(), () -> Labels.list(active), problems);
            require(
                    visits.containsKey(row.visit()),
                    row,
                    "visit",
                    row.visit(),
                    () -> Labels.list(trial.visits()),
                    problems);
            require(
                    row.imputation() <= fit.plan().imputations(),
                    row,
                    "imputation",
                    "" + row.imputation(),
                    () -> "1 to " + fit.plan().imputations(),
                    problems);
        }
        problems.throwIfAny();
        ToIntFunction<PostedAnalysis> effect =
                row -> arms.getOrDefault(row.arm(), 0) * trial.visitCount() + visits.getOrDefault(row.visit(), 0);
        Map<String, Map<Key, Value>> known = new HashMap<>();
        List<PostedAnalysis> fresh = new ArrayList<>();
        for (PostedAnalysis row : rows) {
            Value value = new Value(row.estimate(), row.variance());
            Value earlier = known.computeIfAbsent(row.rule(), this::stored)
                    .putIfAbsent(new Key(row.imputation(), effect.applyAsInt(row)), value);
            if (earlier == null) {
                fresh.add(row);
            } else if (!earlier.equals(value)) {
                throw new HttpProblem(
                        409,
                        "Row " + row.row() + " contradicts the earlier analysis of imputation " + row.imputation()
                                + " under rule " + Labels.quote(row.rule()) + " for " + Labels.quote(row.arm())
                                + " at visit " + Labels.quote(row.visit()) + ". Nothing from this request was stored.");
            }
        }
        sql.batch(
                "INSERT INTO external_analyses (analysis_id, rule_name, imputation, effect, estimate, variance) VALUES (?, ?, ?, ?, ?, ?)",
                fresh,
                row -> new Object[] {
                    id,
                    row.rule(),
                    row.imputation(),
                    effect.applyAsInt(row),
                    row.lost() ? null : row.estimate(),
                    row.lost() ? null : row.variance()
                });
    }

    private static void require(
            boolean valid,
            PostedAnalysis row,
            String column,
            String value,
            Supplier<String> choices,
            Problems problems) {
        if (!valid) {
            problems.add(
                    column,
                    "",
                    () -> "Row " + row.row() + ": the " + column + " " + Labels.quote(value) + " is not one of "
                            + choices.get() + ".");
        }
    }

    /** Deletes the estimates that were posted for a rule. */
    void remove(String rule) {
        sql.update("DELETE FROM external_analyses WHERE analysis_id = ? AND LOWER(rule_name) = LOWER(?)", id, rule);
    }

    /** Returns the analyses of those datasets whose estimates have all been posted, with the posted estimates filled in. */
    List<Analysis> merge(RuleId rule, List<Analysis> datasets, Trial trial) {
        Map<Key, Value> values = stored(rule.text());
        List<EstimateKey> keys = ByVisit.ratioKeys(trial);
        List<Analysis> merged = new ArrayList<>();
        for (Analysis dataset : datasets) {
            List<Estimate> posted = new ArrayList<>();
            for (int k = 0; k < keys.size(); k++) {
                Value value = values.get(new Key(dataset.imputation(), k));
                if (value != null) {
                    posted.add(new Estimate(keys.get(k), value.estimate, value.variance));
                }
            }
            if (posted.size() == keys.size()) {
                merged.add(new Analysis(
                        rule, dataset.imputation(), ByVisit.allOrNone(posted), dataset.imputedRates(), null));
            }
        }
        return merged;
    }
}
