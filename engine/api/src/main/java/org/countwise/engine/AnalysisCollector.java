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

/** Collects analyses in any order, and pools a scenario once all of its analyses have arrived. Only those of named rules are kept after that. */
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

    /** Returns a sink that analyses the datasets of one trial, or of one bootstrap sample, and adds the analyses to this collector. */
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

    /** True when the scenario, which must already be pooled, has not failed. */
    boolean succeeded(Scenario scenario) {
        return requireNonNull(pooled.get(scenario.id())).failure() == null;
    }

    Pipeline.Pooled pooled() {
        return new Pipeline.Pooled(pooled, kept);
    }
}
