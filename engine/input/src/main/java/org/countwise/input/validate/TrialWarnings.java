package org.countwise.input.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.RetainedCounts;
import org.countwise.shared.trial.Trial;

/** Warns of what is doubtful in a trial that can still be analysed. */
final class TrialWarnings {
    /** A count is extreme when it is this many times the 99th percentile of the counts. */
    private static final double WILD = 10;

    /** This matches a label with one number in it, such as 4 or "Week 4". */
    private static final Pattern NUMBERED = Pattern.compile("(\\D*?)((?<!\\p{L})-?\\d+(?:\\.\\d+)?|\\d+)(\\D*)");

    private TrialWarnings() {}

    /** {@code modelled} differs from {@code trial} where a period that was cut short is to be completed. */
    static void add(Plan plan, Trial trial, Trial modelled, Problems problems) {
        missingness(modelled, problems);
        ExposureWarnings.add(plan.input(), trial, problems);
        SparseDataWarnings.add(plan, trial, problems);
        SmallGroupWarnings.add(plan, trial, problems);
        RoundedBaselines.warn(plan, trial, problems);
        visitOrder(plan.input().schedule(), problems);
        underdispersion(trial, problems);
        wildCounts(trial, problems);
        covariates(plan, trial, problems);
        pairs(plan, trial, problems);
        ByArmChecks.warn(trial, problems);
    }

    private static void missingness(Trial trial, Problems problems) {
        if (IntStream.range(0, trial.size()).noneMatch(trial::needsImputing)) {
            problems.warn("Nothing is missing or set aside, so every rule gives the analysis of the observed counts.");
        } else if (IntStream.range(0, trial.size())
                .noneMatch(i -> trial.arm()[i] > 0 && trial.trigger()[i] < trial.visitCount())) {
            problems.warn("Nobody in an active arm has a trigger, so omega makes no difference.");
        }
    }

    /** Warns when a visit follows one that is worded alike and has a higher number. Windows of days are always in order. */
    private static void visitOrder(List<Visit> schedule, Problems problems) {
        List<String> labels = schedule.stream()
                .filter(visit -> visit.days() == null)
                .flatMap(visit -> visit.sources().stream())
                .toList();
        for (int j = 1; j < labels.size(); j++) {
            Matcher earlier = NUMBERED.matcher(labels.get(j - 1));
            Matcher later = NUMBERED.matcher(labels.get(j));
            if (earlier.matches()
                    && later.matches()
                    && earlier.group(1).equals(later.group(1))
                    && earlier.group(3).equals(later.group(3))
                    && Numbers.parse(later.group(2)) < Numbers.parse(earlier.group(2))) {
                problems.warn(
                        "visits lists " + Labels.quote(earlier.group()) + " before " + Labels.quote(later.group())
                                + ". Their order decides who has dropped out and which visits are neighbours, so list them in the order of time.");
                return;
            }
        }
    }

    private static void underdispersion(Trial trial, Problems problems) {
        List<String> visits = new ArrayList<>();
        for (int j = 0; j < trial.visitCount(); j++) {
            double pearson = 0;
            double df = 0;
            for (int arm = 0; arm < trial.arms().size(); arm++) {
                double[] counts = RetainedCounts.in(trial, arm, j);
                if (counts.length > 1) {
                    pearson += (counts.length - 1) * Sums.variance(counts) / Sums.mean(counts);
                    df += counts.length - 1;
                }
            }
            if (pearson < df - 2.33 * Math.sqrt(2 * df)) {
                visits.add(trial.visits().get(j));
            }
        }
        if (!visits.isEmpty()) {
            problems.warn("The counts at " + (visits.size() == 1 ? "visit " : "visits ") + Labels.list(visits)
                    + " vary less than Poisson counts do. The negative binomial cannot follow such"
                    + " underdispersion, so imputed counts will vary too much and model-based intervals will be wide.");
        }
    }

    private static void wildCounts(Trial trial, Problems problems) {
        int[] sorted = Arrays.stream(trial.cellsWhere(CellState::hasCount))
                .map(cell -> trial.count()[cell])
                .sorted()
                .toArray();
        double bar = WILD * (1 + sorted[Math.min(Math.max(0, sorted.length - 2), (int) (0.99 * sorted.length))]);
        int[] wild = IntStream.range(0, trial.count().length)
                .filter(cell -> trial.count()[cell] > bar)
                .toArray();
        if (wild.length > 0) {
            problems.warn("Participant " + Labels.quote(trial.participants().get(wild[0] / trial.visitCount()))
                    + " has the count " + trial.count()[wild[0]] + " at visit "
                    + Labels.quote(trial.visits().get(wild[0] % trial.visitCount()))
                    + ", over ten times the 99th percentile"
                    + (wild.length > 1 ? ", and " + (wild.length - 1) + " more counts are as large" : "")
                    + ". It can move the results a long way, so check that it is real.");
        }
    }

    private static void covariates(Plan plan, Trial trial, Problems problems) {
        boolean perVisit = plan.imputationModel().covariateEffects() == CovariateEffects.PER_VISIT;
        for (int j = 0; j < (perVisit ? trial.visitCount() : 1); j++) {
            int only = j;
            LevelMaxima.forEach(trial, visit -> !perVisit || visit == only, (level, largest) -> {
                if (largest == 0) {
                    problems.warn(
                            "Every retained count with " + level
                                    + (perVisit
                                            ? " at visit "
                                                    + Labels.quote(
                                                            trial.visits().get(only))
                                            : "")
                                    + " is zero. Only the prior bounds that level's effect, and its imputed counts will nearly all be zero. Consider merging it with another level.");
                }
            });
        }
        Design design = Design.of(trial);
        for (int k = 0; k < design.columns(); k++) {
            if (design.scale()[k] * Math.sqrt(ImputationModel.Priors.PUBLISHED.coefficientVariance()) < 1) {
                problems.warn(
                        "The covariate " + Labels.quote(design.names().get(k)) + " has a standard deviation of only "
                                + Numbers.brief(design.scale()[k])
                                + ". On that scale the prior shrinks its effect toward zero, so multiply it up to larger units.");
            }
        }
    }

    private static void pairs(Plan plan, Trial trial, Problems problems) {
        List<String> uninformed = new ArrayList<>();
        int visits = trial.visitCount();
        for (int j = 0; j < visits; j++) {
            for (int k = j + 1; k < visits; k++) {
                int first = j;
                int second = k;
                if (IntStream.range(0, trial.size())
                        .noneMatch(i -> trial.retained(i, first) && trial.retained(i, second))) {
                    uninformed.add(trial.visits().get(j) + "|" + trial.visits().get(k));
                }
            }
        }
        Correlation correlation = plan.imputationModel().correlation();
        if (!uninformed.isEmpty() && correlation != null && correlation != Correlation.INDEPENDENT) {
            boolean priorAlone =
                    correlation == Correlation.UNSTRUCTURED || uninformed.size() == visits * (visits - 1) / 2;
            problems.warn("No participant has retained counts at both visits of " + Labels.list(uninformed)
                    + ", so that correlation rests on "
                    + (priorAlone ? "the prior." : "the " + correlation.key() + " structure alone."));
        }
    }
}
