package org.countwise.pooling.results;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.OutputStream;
import java.util.List;
import org.countwise.pooling.rubin.TippingPoint;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.Estimates;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.trial.Trial;

/** The CSV files of pooled results. */
public final class EstimateTables {
    private static final String EFFECT =
            "arm,visit,estimate,se,df,rate_ratio,rate_ratio_lower,rate_ratio_upper,p_value,within_variance,between_variance,fmi,mcse,imputations";

    private EstimateTables() {}

    public static void estimates(List<RubinSummary> summaries, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "rule," + EFFECT)) {
            summaries.forEach(summary ->
                    summary.estimates().forEach(effect -> write(csv.label(summary.rule()), effect)));
        }
    }

    private static void write(CsvOutput csv, RubinSummary.Effect e) {
        csv.label(e.arm())
                .label(e.visit())
                .numbers(
                        e.estimate(),
                        e.se(),
                        requireNonNullElse(e.df(), Double.POSITIVE_INFINITY),
                        e.rateRatio(),
                        e.rateRatioLower(),
                        e.rateRatioUpper())
                .numbers(e.pValue(), e.withinVariance(), e.betweenVariance(), e.fmi(), e.mcse(), e.imputations())
                .end();
    }

    static void rates(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "rule,arm,visit,rate,lower,upper")) {
            for (RubinSummary summary : results.reported()) {
                summary.rates()
                        .forEach(rate -> csv.label(summary.rule())
                                .label(rate.arm())
                                .label(rate.visit())
                                .numbers(rate.rate(), rate.lower(), rate.upper())
                                .end());
            }
        }
    }

    static void analyses(Results results, OutputStream out) {
        Trial trial = results.trial();
        try (CsvOutput csv = new CsvOutput(out, "rule,imputation,arm,visit,estimate,variance")) {
            for (RubinSummary summary : results.named()) {
                for (AnalysisResult analysis : results.details().analyses(summary.rule())) {
                    Estimates found = analysis.estimates();
                    for (int k = 0; k < trial.effects(); k++) {
                        csv.label(summary.rule())
                                .whole(analysis.imputation())
                                .label(trial.arms().get(1 + k / trial.visitCount()))
                                .label(trial.visits().get(k % trial.visitCount()))
                                .numbers(
                                        found == null ? Double.NaN : found.logRateRatios()[k],
                                        found == null ? Double.NaN : found.variances()[k])
                                .end();
                    }
                }
            }
        }
    }

    static void tipping(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "grid,omega,rate_multiplier," + EFFECT)) {
            results.grids().values().stream().flatMap(List::stream).forEach(summary -> {
                Grid.Point point = requireNonNull(summary.point());
                summary.estimates()
                        .forEach(effect ->
                                write(csv.label(point.grid()).numbers(point.omega(), point.rateMultiplier()), effect));
            });
        }
    }

    static void tippingPoints(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "grid,arm,visit,omega,rate_multiplier,mcse,outcome")) {
            results.grids()
                    .forEach((grid, points) -> TippingPoint.along(grid, points)
                            .forEach(point -> csv.label(grid.name())
                                    .label(point.arm())
                                    .label(point.visit())
                                    .numbers(point.omega(), point.rateMultiplier(), point.mcse())
                                    .label(point.outcome().key())
                                    .end()));
        }
    }
}
