package org.countwise.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Summary;
import org.countwise.shared.work.NotConvergedException;
import org.countwise.statistics.pool.Pooler;

/** Takes analyses in any order, and pools a rule when its last one is in. A grid point's analyses are then let go. */
final class Gatherer {
    private final Pooler pooler;
    private final int imputations;
    private final Map<RuleId, TreeMap<Integer, Analysis>> waiting = new HashMap<>();
    private final Map<RuleId, List<Analysis>> kept = new ConcurrentHashMap<>();
    private final Map<RuleId, Summary> pooled = new ConcurrentHashMap<>();

    Gatherer(Pooler pooler, int imputations) {
        this.pooler = pooler;
        this.imputations = imputations;
    }

    void add(Analysis analysis) {
        RuleId rule = analysis.rule();
        List<Analysis> complete;
        synchronized (waiting) {
            TreeMap<Integer, Analysis> byImputation = waiting.computeIfAbsent(rule, id -> new TreeMap<>());
            byImputation.put(analysis.imputation(), analysis);
            if (byImputation.size() < imputations) {
                return;
            }
            complete = List.copyOf(byImputation.values());
            waiting.remove(rule);
        }
        pooled.put(rule, pooler.pool(rule, complete));
        if (rule instanceof RuleId.Named) {
            kept.put(rule, complete);
        }
    }

    /** Throws {@link NotConvergedException} for the first rule that has failed. */
    Pipeline.Pooled finish(List<Scenario> scenarios) {
        Map<RuleId, Summary> ordered = new LinkedHashMap<>();
        for (Scenario scenario : scenarios) {
            Summary summary = requireNonNull(pooled.get(scenario.id()));
            if (summary.failure() != null) {
                throw new NotConvergedException(summary.failure());
            }
            ordered.put(scenario.id(), summary);
        }
        return new Pipeline.Pooled(ordered, kept);
    }
}
