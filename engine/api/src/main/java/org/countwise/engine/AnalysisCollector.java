package org.countwise.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.trial.Dataset;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.impute.DatasetSink;
import org.countwise.statistics.pool.Pooler;

/** Takes analyses in any order, and pools a scenario when its last one is in. Only those under named rules are then kept. */
final class AnalysisCollector {
    private final Pooler pooler;
    private final int imputations;
    private final Map<RuleId, List<Analysis>> waiting = new HashMap<>();
    private final Map<RuleId, List<Analysis>> kept = new ConcurrentHashMap<>();
    private final Map<RuleId, PooledResult> pooled = new ConcurrentHashMap<>();

    AnalysisCollector(Pooler pooler, int imputations) {
        this.pooler = pooler;
        this.imputations = imputations;
    }

    /** Where the datasets of one trial, or of one bootstrap sample, go to be analysed and gathered. */
    DatasetSink sink(Function<List<Estimand>, Analyser> analysers, Runnable onEach) {
        Map<List<Estimand>, Analyser> made = new ConcurrentHashMap<>();
        return new DatasetSink() {
            @Override
            public void accept(Scenario scenario, Dataset dataset) {
                add(made.computeIfAbsent(scenario.estimands(), analysers).analyse(dataset));
                onEach.run();
            }

            @Override
            public void lose(Scenario scenario, int imputation, String reason) {
                add(made.computeIfAbsent(scenario.estimands(), analysers).lost(scenario.id(), imputation, reason));
            }
        };
    }

    private void add(Analysis analysis) {
        RuleId rule = analysis.rule();
        List<Analysis> all;
        synchronized (waiting) {
            all = waiting.computeIfAbsent(rule, id -> new ArrayList<>());
            all.add(analysis);
            if (all.size()
                    < (rule instanceof RuleId.Resampled
                            ? requireNonNull(pooler.spec().bootstrap()).datasets()
                            : imputations)) {
                return;
            }
            waiting.remove(rule);
        }
        all.sort(Comparator.comparingInt(Analysis::imputation));
        pooled.put(rule, pooler.pool(rule, all));
        if (rule.base() instanceof RuleId.Named) {
            kept.put(rule, all);
        }
    }

    /** Whether a scenario is pooled, and has not failed. */
    boolean succeeded(Scenario scenario) {
        return requireNonNull(pooled.get(scenario.id())).failure() == null;
    }

    Pipeline.Pooled pooled() {
        return new Pipeline.Pooled(pooled, kept);
    }
}
