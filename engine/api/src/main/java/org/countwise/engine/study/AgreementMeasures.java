package org.countwise.engine.study;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.countwise.engine.Pipeline;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.pool.Pooler;
import org.countwise.statistics.pool.RubinRules;
import org.countwise.statistics.simulate.SimulatedTrial;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/**
 * Lays out in a flat array what an agreement study measures in one trial. It covers both the true and the assumed omegas, because the anchored
 * variance needs complete data under each rule.
 */
final class AgreementMeasures {
    /** What is measured for each analysis model, omega and visit. The measures of counts are filled in only for the first model. */
    enum Measure {
        COMPLETE,
        COMPLETE_VARIANCE,
        IMPUTED,
        RUBIN_VARIANCE,
        LOWER,
        UPPER,
        /** This measure and the next three describe the active arm's missing counts. */
        TRUE_MEAN,
        TRUE_ZEROS,
        IMPUTED_MEAN,
        IMPUTED_ZEROS,
        /** The number of participants in the reference arm whose first missing count is at this visit. */
        REFERENCE_LEAVING,
        ACTIVE_LEAVING
    }

    private static final int MEASURES = Measure.values().length;

    private final Study study;
    private final List<Double> omegas;
    private final int visits;

    /** The number of rate ratios: one for each active arm and visit. */
    private final int ratios;

    AgreementMeasures(Study study) {
        this.study = study;
        omegas = Stream.concat(study.omega().stream(), study.trueOmega().stream())
                .distinct()
                .toList();
        visits = study.trial().visits().size();
        ratios = (study.trial().arms().size() - 1) * visits;
    }

    @SuppressWarnings("EnumOrdinal") // The array is only ever read by the version that wrote it.
    int at(Measure measure, int model, double omega, int visit) {
        return ((model * omegas.size() + omegas.indexOf(omega)) * ratios + visit) * MEASURES + measure.ordinal();
    }

    int size() {
        return study.analyses().size() * omegas.size() * ratios * MEASURES;
    }

    double[] of(SimulatedTrial simulated, Trial trial, Pipeline pipeline, Workers alone) {
        double[] measured = new double[size()];

        for (double omega : omegas) {
            complete(trial, simulated.withNothingMissing(simulated.complete(omega)), omega, measured);
            if (study.omega().contains(omega)) {
                imputed(trial, pipeline, omega, measured, alone);
            }
        }
        for (int i = 0; i < trial.size(); i++) {
            if (trial.trigger()[i] < visits) {
                measured[
                        at(
                                trial.arm()[i] == 0 ? Measure.REFERENCE_LEAVING : Measure.ACTIVE_LEAVING,
                                0,
                                omegas.get(0),
                                Math.max(0, trial.arm()[i] - 1) * visits + trial.trigger()[i])]++;
            }
        }
        return measured;
    }

    /** Returns one model's log rate ratios, by active arm and visit, on data with nothing missing. */
    static List<Estimate> onCompleteData(Trial trial, AnalysisSpec model, String what) {
        List<Estimate> ratios = new Analyser(trial, model)
                .estimate(trial.count()).stream()
                        .filter(found -> found.key().contrast())
                        .toList();
        if (!ratios.get(0).exists()) {
            throw new NotConvergedException("The analysis of the " + what + " did not converge.");
        }
        return ratios;
    }

    private void complete(Trial trial, Trial whole, double omega, double[] measured) {
        for (int model = 0; model < study.analyses().size(); model++) {
            List<Estimate> found = onCompleteData(whole, study.analyses().get(model), "complete data");
            for (int j = 0; j < ratios; j++) {
                measured[at(Measure.COMPLETE, model, omega, j)] = found.get(j).estimate();
                measured[at(Measure.COMPLETE_VARIANCE, model, omega, j)] =
                        found.get(j).variance();
            }
        }
        addCounts(trial, whole.count(), omega, Measure.TRUE_MEAN, Measure.TRUE_ZEROS, 1, measured);
    }

    private void imputed(Trial trial, Pipeline pipeline, double omega, double[] measured, Workers alone) {
        Scenario scenario = Scenario.of(Rule.omega("omega " + Numbers.exact(omega), omega));
        pipeline.impute(scenario)
                .forEachOrdered(dataset -> addCounts(
                        dataset.trial(),
                        dataset.counts(),
                        omega,
                        Measure.IMPUTED_MEAN,
                        Measure.IMPUTED_ZEROS,
                        study.imputations(),
                        measured));
        for (int model = 0; model < study.analyses().size(); model++) {
            PooledResult summary = requireNonNull(pipeline.analyse(
                            List.of(scenario),
                            study.analyses().get(model),
                            new Pooler(study.pooling(), RubinRules.standardDf(trial), List.of()),
                            alone,
                            Progress.NONE)
                    .whole()
                    .summaries()
                    .get(scenario.id()));
            for (PooledEstimate e : ByVisit.ratios(summary)) {
                int j = (trial.arms().indexOf(e.key().arm()) - 1) * visits
                        + trial.visits().indexOf(e.key().visit());
                measured[at(Measure.IMPUTED, model, omega, j)] = e.estimate();
                measured[at(Measure.RUBIN_VARIANCE, model, omega, j)] = e.se() * e.se();
                measured[at(Measure.LOWER, model, omega, j)] =
                        e.scale().estimate(e.interval().lower());
                measured[at(Measure.UPPER, model, omega, j)] =
                        e.scale().estimate(e.interval().upper());
            }
        }
    }

    private void addCounts(
            Trial trial, int[] counts, double omega, Measure mean, Measure zeros, int datasets, double[] measured) {
        for (int j = 0; j < ratios; j++) {
            double missing = 0;
            double total = 0;
            double zero = 0;
            for (int i = 0; i < trial.size(); i++) {
                if (trial.arm()[i] == 1 + j / visits && trial.isImputed(i, j % visits)) {
                    // Somebody who was taken to have lived may have had no such period, and so no events.
                    int count = Math.max(0, counts[trial.cell(i, j % visits)]);
                    missing++;
                    total += count;
                    zero += count == 0 ? 1 : 0;
                }
            }
            measured[at(mean, 0, omega, j)] += total / missing / datasets;
            measured[at(zeros, 0, omega, j)] += zero / missing / datasets;
        }
    }

    /** Returns the measurements of the trials that were simulated under one true omega. */
    Collection<double[]> trialsOf(double trueOmega, SortedMap<Integer, double[]> measured) {
        int first = study.shareTrials() ? 0 : study.trueOmega().indexOf(trueOmega) * study.replicates();
        return measured.subMap(first, first + study.replicates()).values();
    }
}
