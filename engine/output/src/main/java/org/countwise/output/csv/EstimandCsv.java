package org.countwise.output.csv;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.countwise.output.results.ArmResult;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.CsvOutput;
import org.countwise.statistics.pool.TippingPoint;

/** Writes the CSV files of the estimands. */
public final class EstimandCsv {
    private static final String ROW =
            "estimand,summary,subgroup,rule,arm,versus,method,estimate,se,df,value,lower,upper,p_value,fmi,mcse,imputations,estimator,test,participants,post_hoc";
    private static final String POINT = "omega,rate_multiplier,reference_multiplier";

    private EstimandCsv() {}

    public static void estimands(EstimandResults estimands, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, ROW)) {
            estimands.rows().forEach(row -> write(csv, row));
        }
    }

    private static void write(CsvOutput csv, EstimandRow row) {
        PooledEstimate e = row.pooled();
        Interval interval = e.interval();
        csv.label(row.estimand().name()).label(row.estimand().summary().key());
        csv.label(e.key().subgroup()).label(row.rule().text());
        pair(csv, e.key()).label(row.methodKey()).numbers(e.estimate(), e.se(), e.df());
        csv.numbers(interval.value(), interval.lower(), interval.upper(), e.pValue());
        csv.numbers(e.spread().fmi(), e.spread().mcse(), e.spread().imputations());
        end(csv.label(row.estimator()).label(row.test().key()).whole(row.participants()), row.postHoc());
    }

    /** Ends a row with its column {@code post_hoc}. */
    static void end(CsvOutput csv, boolean postHoc) {
        csv.whole(postHoc ? 1 : 0).end();
    }

    private static CsvOutput pair(CsvOutput csv, EstimateKey key) {
        return csv.label(key.arm()).label(requireNonNull(key.versus()));
    }

    private static CsvOutput group(CsvOutput csv, EstimateKey key) {
        return csv.label(key.estimand()).label(key.subgroup());
    }

    public static void arms(Results results, EstimandResults estimands, OutputStream out) {
        try (CsvOutput csv =
                new CsvOutput(out, "estimand,subgroup,rule,arm,value,lower,upper,participants,per,unit,post_hoc")) {
            for (Estimand estimand : results.workload().estimands()) {
                // A proportion or a percent change has no unit of exposure.
                boolean rate = estimand.summary().is(SummaryMeasure.Trait.PER_UNIT)
                        || estimand.summary().armScale() == Scale.LOG;
                List<RuleId> rules = estimands.rules().stream()
                        .filter(rule -> estimands.hasArms(estimand, rule))
                        .toList();
                for (String subgroup : estimands.groups(estimand).keySet()) {
                    for (RuleId rule : rules) {
                        for (String arm : results.trial().arms()) {
                            ArmResult own = estimands.arm(estimand, rule, subgroup, arm);
                            Interval value = own.interval();
                            csv.label(estimand.name())
                                    .label(subgroup)
                                    .label(rule.text())
                                    .label(arm);
                            csv.numbers(value.value(), value.lower(), value.upper())
                                    .whole(own.participants());
                            csv.number(rate ? estimand.per() : Double.NaN)
                                    .label(rate ? results.plan().input().unit() : "");
                            end(csv, estimands.postHoc(estimand, rule));
                        }
                    }
                }
            }
        }
    }

    public static void analyses(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(
                out, "estimand,subgroup,rule,imputation,arm,versus,estimate,variance,statistic,post_hoc")) {
            eachContrast(results, false, csv, (analysis, found) -> {
                group(csv, found.key()).label(analysis.rule().base().text()).whole(analysis.imputation());
                pair(csv, found.key()).numbers(found.estimate(), found.variance(), found.statistic());
            });
        }
    }

    public static void bootstrap(Results results, OutputStream out) {
        int each = requireNonNull(results.plan().pooling().bootstrap()).imputations();
        try (CsvOutput csv =
                new CsvOutput(out, "estimand,subgroup,rule,sample,imputation,arm,versus,estimate,post_hoc")) {
            eachContrast(results, true, csv, (analysis, found) -> {
                group(csv, found.key()).label(analysis.rule().base().text());
                csv.whole((analysis.imputation() - 1) / each + 1).whole((analysis.imputation() - 1) % each + 1);
                pair(csv, found.key()).number(found.estimate());
            });
        }
    }

    /** Writes a row for each contrast, by named rule, estimand and imputation, so that their order does not depend on when an estimand was asked for. */
    private static void eachContrast(
            Results results, boolean resampled, CsvOutput csv, BiConsumer<Analysis, Estimate> write) {
        Map<RuleId, List<PooledResult>> byRule = results.summaries()
                .filter(summary ->
                        summary.failure() == null && (summary.rule() instanceof RuleId.Resampled) == resampled)
                .collect(Collectors.groupingBy(summary -> summary.rule().base()));
        for (Rule rule : results.rules()) {
            for (PooledResult summary : byRule.getOrDefault(rule.id(), List.of())) {
                List<Estimand> asked = results.workload().estimands().stream()
                        .filter(estimand -> !summary.contrasts(estimand).isEmpty())
                        .toList();
                List<Analysis> analyses =
                        asked.isEmpty() ? List.of() : results.details().analyses(summary.rule());
                for (Estimand estimand : asked) {
                    boolean postHoc = !results.workload().planned(estimand)
                            || !results.workload().planned(rule.id());
                    analyses.forEach(analysis -> analysis.contrasts(estimand).forEach(found -> {
                        write.accept(analysis, found);
                        end(csv, postHoc);
                    }));
                }
            }
        }
    }

    private static double[] coordinates(ToDoubleFunction<Grid.Dimension> at) {
        return Arrays.stream(Grid.Dimension.values()).mapToDouble(at).toArray();
    }

    public static void tipping(EstimandResults estimands, OutputStream out) {
        List<TippingSurface> surfaces = estimands.surfaces();
        try (CsvOutput csv = new CsvOutput(out, "grid," + POINT + "," + ROW)) {
            for (Grid grid :
                    surfaces.stream().map(TippingSurface::grid).distinct().toList()) {
                List<TippingSurface> own = surfaces.stream()
                        .filter(surface -> surface.grid().equals(grid))
                        .toList();
                List<RuleId> ids = grid.ids();
                for (int k = 0; k < ids.size(); k++) {
                    double[] place = coordinates(grid.point(k)::at);
                    for (TippingSurface surface : own) {
                        csv.label(grid.name()).numbers(place);
                        write(
                                csv,
                                estimands.row(
                                        surface.estimand(),
                                        ids.get(k),
                                        surface.method(),
                                        surface.points().get(k)));
                    }
                }
            }
        }
    }

    public static void tippingPoints(List<TippingSurface> surfaces, OutputStream out) {
        try (CsvOutput csv =
                new CsvOutput(out, "grid,estimand,subgroup,arm,versus,method," + POINT + ",mcse,outcome,post_hoc")) {
            for (TippingSurface surface : surfaces) {
                for (TippingPoint line : surface.lines()) {
                    pair(group(csv.label(surface.grid().name()), line.key()), line.key());
                    csv.label(surface.method().key())
                            .numbers(coordinates(line::at))
                            .number(line.mcse());
                    end(csv.label(line.outcome().key()), surface.postHoc());
                }
            }
        }
    }
}
