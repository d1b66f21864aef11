package org.countwise.output.csv;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.util.List;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ArmValue;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.CsvOutput;
import org.countwise.statistics.pool.TippingPoint;

/** Writes the CSV files of the rate ratios by visit, and those that {@code countwise pool} prints. */
public final class ByVisitCsv {
    private static final String EFFECT =
            "arm,visit,estimate,se,df,rate_ratio,rate_ratio_lower,rate_ratio_upper,p_value,within_variance,between_variance,fmi,mcse,imputations";

    private ByVisitCsv() {}

    public static void estimates(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "rule," + EFFECT + ",post_hoc")) {
            results.byVisit(results.reported())
                    .forEach(row -> EstimandCsv.end(write(csv.label(row.rule().text()), row.pooled()), row.postHoc()));
        }
    }

    /** Writes what {@code countwise pool} prints. It has no plan, and so no column {@code post_hoc}. */
    public static void estimates(List<PooledResult> summaries, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "rule," + EFFECT)) {
            summaries.forEach(summary -> ByVisit.ratios(summary)
                    .forEach(contrast ->
                            write(csv.label(summary.rule().text()), contrast).end()));
        }
    }

    private static void end(CsvOutput csv, Results results, RuleId rule) {
        EstimandCsv.end(csv, !results.workload().planned(rule));
    }

    /** Writes the terms that a user has had pooled, on their own scale. */
    public static void terms(List<PooledResult> summaries, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "rule,term,estimate,se,df,lower,upper,p_value,fmi,mcse,imputations")) {
            for (PooledResult summary : summaries) {
                for (PooledEstimate e : summary.contrasts()) {
                    PooledEstimate.Spread spread = e.spread();
                    csv.label(summary.rule().text()).label(e.key().arm()).numbers(e.estimate(), e.se(), e.df());
                    csv.numbers(e.interval().lower(), e.interval().upper(), e.pValue());
                    csv.numbers(spread.fmi(), spread.mcse(), spread.imputations())
                            .end();
                }
            }
        }
    }

    private static CsvOutput key(CsvOutput csv, EstimateKey key) {
        return csv.label(key.arm()).label(key.visit());
    }

    private static CsvOutput interval(CsvOutput csv, Interval interval) {
        return csv.numbers(interval.value(), interval.lower(), interval.upper());
    }

    private static CsvOutput write(CsvOutput csv, PooledEstimate e) {
        PooledEstimate.Spread spread = e.spread();
        return interval(key(csv, e.key()).numbers(e.estimate(), e.se(), e.df()), e.interval())
                .numbers(e.pValue(), spread.withinVariance(), spread.betweenVariance())
                .numbers(spread.fmi(), spread.mcse(), spread.imputations());
    }

    public static void rates(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "rule,arm,visit,rate,lower,upper,post_hoc")) {
            for (PooledResult summary : results.reported()) {
                for (ArmValue rate : ByVisit.rates(summary)) {
                    interval(key(csv.label(summary.rule().text()), rate.key()), rate.interval());
                    end(csv, results, summary.rule());
                }
            }
        }
    }

    public static void analyses(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "rule,imputation,arm,visit,estimate,variance,post_hoc")) {
            for (PooledResult summary : results.named()) {
                for (Analysis analysis : results.details().analyses(summary.rule())) {
                    for (Estimate found : analysis.contrasts(Estimand.BY_VISIT)) {
                        key(csv.label(summary.rule().text()).whole(analysis.imputation()), found.key())
                                .numbers(found.estimate(), found.variance());
                        end(csv, results, summary.rule());
                    }
                }
            }
        }
    }

    public static void tipping(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "grid,omega,rate_multiplier," + EFFECT + ",post_hoc")) {
            for (Grid grid : results.pooledGrids()) {
                List<RuleId> ids = Results.pointsByVisit(grid);
                for (int k = 0; k < ids.size(); k++) {
                    Grid.Point point = grid.flat().point(k);
                    for (PooledEstimate ratio :
                            ByVisit.ratios(requireNonNull(results.pooled().get(ids.get(k))))) {
                        write(csv.label(grid.name()).numbers(point.omega(), point.rateMultiplier()), ratio);
                        end(csv, results, ids.get(k));
                    }
                }
            }
        }
    }

    public static void tippingPoints(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "grid,arm,visit,omega,rate_multiplier,mcse,outcome,post_hoc")) {
            for (TippingSurface surface : TippingSurface.byVisit(results)) {
                for (TippingPoint line : surface.lines()) {
                    key(csv.label(surface.grid().name()), line.key());
                    csv.numbers(line.at(Grid.Dimension.OMEGA), line.at(Grid.Dimension.RATE_MULTIPLIER), line.mcse());
                    EstimandCsv.end(csv.label(line.outcome().key()), surface.postHoc());
                }
            }
        }
    }
}
