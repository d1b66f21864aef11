package org.countwise.output.table;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.CsvOutput;

/** The CSV files of the estimands. */
public final class EstimandTables {
    private static final String ROW =
            "estimand,summary,subgroup,rule,arm,versus,method,estimate,se,df,value,lower,upper,p_value,fmi,mcse,imputations";
    private static final String POINT = "omega,rate_multiplier,reference_multiplier";

    private EstimandTables() {}

    public static void estimands(EstimandResults estimands, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, ROW)) {
            estimands.rows().forEach(row -> write(csv, row.estimand(), row.rule(), row.methodKey(), row.pooled()));
        }
    }

    private static void write(CsvOutput csv, Estimand estimand, RuleId rule, String method, PooledEstimate e) {
        Interval interval = e.interval();
        pair(
                        csv.label(estimand.name())
                                .label(estimand.summary().key())
                                .label(e.key().subgroup())
                                .label(rule.text()),
                        e.key())
                .label(method)
                .numbers(
                        e.estimate(),
                        e.se(),
                        e.df(),
                        interval.value(),
                        interval.lower(),
                        interval.upper(),
                        e.pValue(),
                        e.spread().fmi(),
                        e.spread().mcse(),
                        e.spread().imputations())
                .end();
    }

    private static CsvOutput pair(CsvOutput csv, EstimateKey key) {
        return csv.label(key.arm()).label(requireNonNull(key.versus()));
    }

    private static CsvOutput group(CsvOutput csv, EstimateKey key) {
        return csv.label(key.estimand()).label(key.subgroup());
    }

    public static void arms(Results results, EstimandResults estimands, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "estimand,subgroup,rule,arm,value,lower,upper")) {
            results.workload().estimands().stream()
                    .flatMap(estimand -> estimands.groups(estimand).values().stream())
                    .map(pairs -> pairs.iterator().next())
                    .forEach(key -> {
                        for (RuleId rule : estimands.rules()) {
                            results.trial()
                                    .arms()
                                    .forEach(arm -> estimands
                                            .arm(rule, key, arm)
                                            .ifPresent(value -> group(csv, key)
                                                    .label(rule.text())
                                                    .label(arm)
                                                    .numbers(value.value(), value.lower(), value.upper())
                                                    .end()));
                        }
                    });
        }
    }

    public static void analyses(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "estimand,subgroup,rule,imputation,arm,versus,estimate,variance")) {
            eachContrast(
                    results,
                    false,
                    (analysis, found) -> pair(
                                    group(csv, found.key())
                                            .label(analysis.rule().base().text())
                                            .whole(analysis.imputation()),
                                    found.key())
                            .numbers(found.estimate(), found.variance())
                            .end());
        }
    }

    public static void bootstrap(Results results, OutputStream out) {
        int each = requireNonNull(results.plan().pooling().bootstrap()).imputations();
        try (CsvOutput csv = new CsvOutput(out, "estimand,subgroup,rule,sample,imputation,arm,versus,estimate")) {
            eachContrast(
                    results,
                    true,
                    (analysis, found) -> pair(
                                    group(csv, found.key())
                                            .label(analysis.rule().base().text())
                                            .whole((analysis.imputation() - 1) / each + 1)
                                            .whole((analysis.imputation() - 1) % each + 1),
                                    found.key())
                            .number(found.estimate())
                            .end());
        }
    }

    /** By named rule, estimand and imputation, so that the order is the same whenever an estimand was asked for. */
    private static void eachContrast(Results results, boolean resampled, BiConsumer<Analysis, Estimate> write) {
        Workload workload = results.workload();
        Map<RuleId, List<RuleId>> scenarios = workload.revisions().keySet().stream()
                .flatMap(revision -> workload.ids(revision).stream())
                .filter(id -> (id instanceof RuleId.Resampled) == resampled)
                .collect(Collectors.groupingBy(RuleId::base));
        for (Rule rule : workload.rules()) {
            for (RuleId id : scenarios.getOrDefault(rule.id(), List.of())) {
                PooledResult summary = results.pooled().get(id);
                List<Estimand> asked = workload.estimands().stream()
                        .filter(estimand -> summary != null
                                && summary.failure() == null
                                && !summary.contrasts(estimand).isEmpty())
                        .toList();
                List<Analysis> analyses =
                        asked.isEmpty() ? List.of() : results.details().analyses(id);
                asked.forEach(estimand -> analyses.forEach(
                        analysis -> analysis.contrasts(estimand).forEach(found -> write.accept(analysis, found))));
            }
        }
    }

    public static void tipping(List<TippingSurface> surfaces, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "grid," + POINT + "," + ROW)) {
            surfaces.stream()
                    .collect(Collectors.groupingBy(TippingSurface::grid, LinkedHashMap::new, Collectors.toList()))
                    .forEach((grid, own) -> {
                        List<RuleId> ids = grid.ids();
                        for (int k = 0; k < ids.size(); k++) {
                            double[] place = Arrays.stream(Grid.Dimension.values())
                                    .mapToDouble(grid.point(k)::at)
                                    .toArray();
                            for (TippingSurface surface : own) {
                                write(
                                        csv.label(grid.name()).numbers(place),
                                        requireNonNull(surface.estimand()),
                                        ids.get(k),
                                        surface.method().key(),
                                        surface.points().get(k));
                            }
                        }
                    });
        }
    }

    public static void tippingPoints(List<TippingSurface> surfaces, OutputStream out) {
        try (CsvOutput csv =
                new CsvOutput(out, "grid,estimand,subgroup,arm,versus,method," + POINT + ",mcse,outcome")) {
            for (TippingSurface surface : surfaces) {
                surface.lines()
                        .forEach(line -> pair(group(csv.label(surface.grid().name()), line.key()), line.key())
                                .label(surface.method().key())
                                .numbers(Arrays.stream(Grid.Dimension.values())
                                        .mapToDouble(line::at)
                                        .toArray())
                                .number(line.mcse())
                                .label(line.outcome().key())
                                .end());
            }
        }
    }
}
