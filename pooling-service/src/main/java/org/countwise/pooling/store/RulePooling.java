package org.countwise.pooling.store;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.fit.FitOutline;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.Product;
import org.countwise.statistics.pool.ObservedAnalysis;
import org.countwise.statistics.pool.Pooler;

/** Pools those rules of one analysis that are ready. */
record RulePooling(StoredAnalysis analysis) {

    /** Returns the scenarios whose results have all arrived, and that are not yet pooled. */
    Set<RuleId> complete() {
        Plan plan = analysis.outline().map(FitOutline::plan).orElse(null);
        if (plan == null) {
            return Set.of();
        }
        PoolingSpec.Bootstrap bootstrap = requireNonNullElse(plan.pooling().bootstrap(), PoolingSpec.Bootstrap.DEFAULT);
        return Set.copyOf(analysis.sql.list(
                "SELECT rule_name FROM rules WHERE analysis_id = ? AND pooled_at IS NULL AND received >= CASE WHEN rule_name LIKE '%~b' THEN CAST(? AS INTEGER) ELSE CAST(? AS INTEGER) END",
                row -> RuleId.parse(row.getString(1)), analysis.id, bootstrap.datasets(), plan.imputations()));
    }

    /** Pools these scenarios and stores their summaries. The caller must hold the analysis's lock. */
    void pool(Set<RuleId> complete) {
        List<RubinSummary> pooled = summarise(complete);
        analysis.rules.fill(pooled);
        if (pooled.size() < complete.size()) {
            // The rest are results that were on their way when their rule was removed.
            analysis.rules.removeUnwanted(analysis.workload().orElseThrow());
        }
    }

    /** Pools those of the scenarios that are still wanted. It writes nothing, and needs no lock. */
    List<RubinSummary> summarise(Set<RuleId> complete) {
        List<RubinSummary> pooled = new ArrayList<>();
        FitSummary fit = analysis.fit().orElseThrow();
        Workload workload = analysis.workload().orElseThrow();
        Pooler pooler = Pooler.of(fit.plan(), fit.trial(), workload);
        Set<RuleId> left = new HashSet<>(complete);
        workload.revisions().forEach((revision, requested) -> {
            List<RuleId> ready =
                    workload.ids(revision).stream().filter(left::remove).toList();

            for (RuleId rule : ready) {
                StoredRules.Gathered found = analysis.rules.gather(rule, revision, fit, workload);
                if (found.analyses().size() == workload.datasets(rule)) {
                    pooled.add(RubinSummary.of(
                            analysis.id,
                            revision,
                            requested.point(rule).orElse(null),
                            pooler.pool(rule, found.analyses()),
                            found.computedBy()));
                }
            }
        });
        return pooled;
    }

    /** Analyses the observed counts for each estimand that was added after the fit, unless that has been done already. */
    void observeAddedEstimands() {
        analysis.workload()
                .ifPresent(workload -> workload.revisions().tailMap(2).forEach((revision, requested) -> {
                    if (!requested.estimands().isEmpty()
                            && analysis.sql.number(
                                            "SELECT COUNT(*) FROM rules WHERE analysis_id = ? AND rule_name = ?",
                                            analysis.id,
                                            new RuleId.Revisited(RuleId.observed(), revision).text())
                                    == 0) {
                        FitSummary fit = analysis.fit().orElseThrow();
                        analysis.sql.allowIdling();
                        analysis.rules.put(RubinSummary.of(
                                analysis.id,
                                revision,
                                null,
                                ObservedAnalysis.of(fit.plan(), fit.trial(), workload, revision),
                                Provenance.allBy(Product.VERSION)));
                    }
                }));
    }
}
