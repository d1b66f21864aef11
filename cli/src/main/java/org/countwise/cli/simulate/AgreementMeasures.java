package org.countwise.cli.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.impute.conditional.Imputer;
import org.countwise.impute.rules.RuleMargins;
import org.countwise.pooling.analysis.Analyser;
import org.countwise.pooling.rubin.Pooler;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.Draw;
import org.countwise.shared.event.Estimates;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.math.RandomStream;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.countwise.shared.work.NotConvergedException;

/**
 * What an agreement study measures in one trial, as places in a flat array. The omegas are those of the mechanisms and
 * of the rules together, since information anchoring needs complete data under each rule.
 */
final class AgreementMeasures {
    /** Measured for each analysis model, omega and visit; those of the counts only under the first model. */
    enum Measure {
        COMPLETE,
        COMPLETE_VARIANCE,
        IMPUTED,
        RUBIN_VARIANCE,
        LOWER,
        UPPER,
        /** This and the next three are of the active arm's missing counts. */
        TRUE_MEAN,
        TRUE_ZEROS,
        IMPUTED_MEAN,
        IMPUTED_ZEROS,
        /** How many in the reference arm first go missing at the visit. */
        REFERENCE_LEAVING,
        ACTIVE_LEAVING
    }

    private static final int MEASURES = Measure.values().length;

    private final Study study;
    private final List<Double> omegas;
    private final int visits;

    AgreementMeasures(Study study) {
        this.study = study;
        omegas = Stream.concat(study.omega().stream(), study.trueOmega().stream())
                .distinct()
                .toList();
        visits = study.trial().visits().size();
    }

    @SuppressWarnings("EnumOrdinal") // The array is only ever read by the version that wrote it.
    int at(Measure measure, int model, double omega, int visit) {
        return ((model * omegas.size() + omegas.indexOf(omega)) * visits + visit) * MEASURES + measure.ordinal();
    }

    int size() {
        return study.analyses().size() * omegas.size() * visits * MEASURES;
    }

    double[] of(int number) {
        RandomStream random = study.random(number);
        SimulatedTrial simulated = study.simulate(random);
        Trial trial = simulated.retained();
        double[] measured = new double[size()];
        long seed = random.nextLong();
        Imputer imputer = new Imputer(trial, study.imputationModel(), seed);
        List<Draw> draws = study.fit(trial, seed).selected();
        for (double omega : omegas) {
            complete(trial, simulated.complete(omega), omega, measured);
            if (study.omega().contains(omega)) {
                RuleMargins rule = new RuleMargins(Rule.omega("rule", omega), trial);
                imputed(trial, draws.stream().map(draw -> imputer.from(draw).apply(rule)), omega, measured);
            }
        }
        for (int i = 0; i < trial.size(); i++) {
            if (trial.trigger()[i] < visits) {
                measured[
                        at(
                                trial.arm()[i] == 0 ? Measure.REFERENCE_LEAVING : Measure.ACTIVE_LEAVING,
                                0,
                                omegas.get(0),
                                trial.trigger()[i])]++;
            }
        }
        return measured;
    }

    private void complete(Trial trial, int[] counts, double omega, double[] measured) {
        for (int model = 0; model < study.analyses().size(); model++) {
            Estimates found = Analyser.estimate(trial, counts, study.analyses().get(model))
                    .orElseThrow(
                            () -> new NotConvergedException("The analysis of the complete data did not converge."));
            for (int j = 0; j < visits; j++) {
                measured[at(Measure.COMPLETE, model, omega, j)] = found.logRateRatios()[j];
                measured[at(Measure.COMPLETE_VARIANCE, model, omega, j)] = found.variances()[j];
            }
        }
        addCounts(trial, counts, omega, Measure.TRUE_MEAN, Measure.TRUE_ZEROS, 1, measured);
    }

    private void imputed(Trial trial, Stream<int[]> datasets, double omega, double[] measured) {
        List<List<AnalysisResult>> analyses = study.analyses().stream()
                .<List<AnalysisResult>>map(model -> new ArrayList<>())
                .toList();
        datasets.forEachOrdered(counts -> {
            for (int model = 0; model < analyses.size(); model++) {
                int imputation = analyses.get(model).size() + 1;
                analyses.get(model)
                        .add(Analyser.analyse(new CompletedDataset(
                                "",
                                1,
                                "rule",
                                imputation,
                                trial,
                                counts,
                                study.analyses().get(model),
                                false)));
            }
            addCounts(trial, counts, omega, Measure.IMPUTED_MEAN, Measure.IMPUTED_ZEROS, study.imputations(), measured);
        });
        for (int model = 0; model < analyses.size(); model++) {
            RubinSummary summary = new Pooler("", trial, study.pooling())
                    .pool(1, "omega " + Numbers.exact(omega), null, analyses.get(model));
            if (summary.failure() != null) {
                throw new NotConvergedException(summary.failure());
            }
            for (int j = 0; j < visits; j++) {
                RubinSummary.Effect effect = summary.estimates().get(j);
                measured[at(Measure.IMPUTED, model, omega, j)] = effect.estimate();
                measured[at(Measure.RUBIN_VARIANCE, model, omega, j)] = effect.se() * effect.se();
                measured[at(Measure.LOWER, model, omega, j)] = Math.log(effect.rateRatioLower());
                measured[at(Measure.UPPER, model, omega, j)] = Math.log(effect.rateRatioUpper());
            }
        }
    }

    private void addCounts(
            Trial trial, int[] counts, double omega, Measure mean, Measure zeros, int datasets, double[] measured) {
        for (int j = 0; j < visits; j++) {
            double missing = 0;
            double total = 0;
            double zero = 0;
            for (int i = 0; i < trial.size(); i++) {
                if (trial.arm()[i] == 1 && !trial.given(i, j)) {
                    missing++;
                    total += counts[trial.cell(i, j)];
                    zero += counts[trial.cell(i, j)] == 0 ? 1 : 0;
                }
            }
            measured[at(mean, 0, omega, j)] += total / missing / datasets;
            measured[at(zeros, 0, omega, j)] += zero / missing / datasets;
        }
    }
}
