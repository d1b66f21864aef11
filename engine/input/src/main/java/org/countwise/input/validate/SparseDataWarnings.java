package org.countwise.input.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.input.assemble.CountPatterns;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Warns where a few counts, or one extreme value of a covariate, could decide the result. */
final class SparseDataWarnings {
    /** An arm with fewer retained counts than this at a visit has too few to rely on. */
    private static final int HANDFUL = 10;
    /** A value is extreme when its distance from the other values is this many times their range. */
    private static final double ABSURD = 3;

    private SparseDataWarnings() {}

    static void add(Plan plan, Trial trial, Problems problems) {
        List<String> thin = new ArrayList<>();
        List<String> few = new ArrayList<>();
        for (int j = 0; j < trial.visitCount(); j++) {
            int[] retained = new int[trial.arms().size()];
            int[] imputed = new int[retained.length];
            for (int i = 0; i < trial.size(); i++) {
                retained[trial.arm()[i]] += trial.retained(i, j) ? 1 : 0;
                imputed[trial.arm()[i]] += trial.isImputed(i, j) ? 1 : 0;
            }
            for (int arm = 0; arm < retained.length; arm++) {
                String cell = "arm " + Labels.quote(trial.arms().get(arm)) + " has "
                        + Labels.count(retained[arm], "retained count") + " at visit "
                        + Labels.quote(trial.visits().get(j));
                if (retained[arm] < HANDFUL) {
                    few.add(0, cell);
                    if (imputed[arm] >= (retained[arm] <= HANDFUL / 2 ? 2 : 4) * retained[arm]) {
                        thin.add(0, cell + ", and " + imputed[arm] + " to be imputed");
                    }
                }
            }
        }
        if (!thin.isEmpty()) {
            problems.warn("A handful of counts inform a visit: " + some(thin)
                    + ". Those results rest on the model, whose imputed counts may go far beyond the largest recorded, "
                    + Arrays.stream(trial.count()).max().orElseThrow()
                    + ". Leave the visit out of visits, or sum it with its neighbour.");
        }
        if (!few.isEmpty() && plan.analysis().model() == AnalysisSpec.Model.NB_GEE) {
            problems.warn(
                    "The sandwich variance of nb-gee is too small when it comes from very few people, and " + some(few)
                            + ". Do not trust those intervals and p-values, least of all the observed ones; compare analysis.model: nb-glm.");
        }
        trial.covariates().stream()
                .skip(trial.baseline() == null ? 0 : 1)
                .forEach(covariate -> absurd(covariate, trial, problems));
    }

    private static String some(List<String> cells) {
        return String.join("; ", cells.subList(0, Math.min(3, cells.size())))
                + (cells.size() > 3 ? "; and " + (cells.size() - 3) + " more like these" : "");
    }

    private static void absurd(Column covariate, Trial trial, Problems problems) {
        double[] values = covariate.values();
        if (values == null || values.length < HANDFUL) {
            return;
        }
        for (int sign : new int[] {1, -1}) {
            double[] sorted = Arrays.stream(values).map(x -> sign * x).sorted().toArray();
            // The range of the rest is taken from inside the other end, which may hold absurd values of its own.
            double start = sorted[sorted.length / 50];
            for (int k = sorted.length - 1; k >= 0.7 * sorted.length; k--) {
                double range = sorted[k - 1] - start;
                boolean code = CountPatterns.looksLikeCode(sorted[k]);
                if (range > 0
                        && sorted[k] - sorted[k - 1] > (code ? 1 : ABSURD) * range
                        && (code || k >= 0.9 * sorted.length)) {
                    double value = sign * sorted[k];
                    int who = IntStream.range(0, values.length)
                            .filter(i -> values[i] == value)
                            .findFirst()
                            .orElseThrow();
                    int more = sorted.length - k - 1;
                    problems.warn(
                            "Participant " + Labels.quote(trial.participants().get(who)) + " has "
                                    + Labels.printable(covariate.name()) + " " + Numbers.rounded(value)
                                    + (more > 0 ? ", and " + more + " more are as far out" : "") + ", where the "
                                    + (sign > 0 ? "largest" : "smallest") + " of the rest is "
                                    + Numbers.rounded(sign * sorted[k - 1])
                                    + ". It can decide the covariate's effect and give absurd imputations. Correct it, list it in data.missing if it is a code, or give the covariate a transform.");
                    break;
                }
            }
        }
    }
}
