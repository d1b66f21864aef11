package org.countwise.statistics.estimand;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Questions;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** Answers some questions from the datasets of one trial. Each analysis depends on the trial and its own dataset alone. */
public final class Analyser {
    /** All participants, with an empty label and no cells listed, or one level of a subgroup column. */
    private record Group(
            String label, Trial trial, Design design, ModelMatrix terms, int @Nullable [] cells, RecordedFits starts) {
        static Group of(String label, Trial trial, Design design, int @Nullable [] cells, AnalysisSpec spec) {
            ModelMatrix terms = ModelMatrix.of(trial.arms().size(), trial.arm(), design);
            RecordedFits starts = new RecordedFits(
                    () -> new GroupCounts(trial, design, terms, trial.count(), spec, RecordedFits.NONE));
            return new Group(label, trial, design, terms, cells, starts);
        }
    }

    /** One estimand in one group: its keys, each with the arm and the comparator that it names, or −1. */
    private record Question(Estimator summary, Group group, List<EstimateKey> keys, List<int[]> arms) {}

    private final Trial trial;
    private final AnalysisSpec spec;
    private final Questions asked;
    private final boolean firstRelease;
    private final Group everybody;
    private final List<EstimateKey> ratios;
    private final List<EstimateKey> rates;
    private final List<Question> questions = new ArrayList<>();

    /** For the analysis model's estimates by visit alone. */
    public Analyser(Trial trial, AnalysisSpec spec) {
        this(trial, spec, Questions.BY_VISIT);
    }

    public Analyser(Trial trial, AnalysisSpec spec, Questions asked) {
        this(trial, spec, asked, false);
    }

    /** With the rates and the last digits of release 1.0.0, for a rule whose other datasets that release may be analysing. */
    public static Analyser asFirstRelease(Trial trial, AnalysisSpec spec) {
        return new Analyser(trial, spec, Questions.BY_VISIT, true);
    }

    private Analyser(Trial trial, AnalysisSpec spec, Questions asked, boolean firstRelease) {
        this.firstRelease = firstRelease;
        this.trial = trial;
        this.spec = spec;
        this.asked = asked;
        everybody = Group.of("", trial, Design.of(trial), null, spec);
        boolean byVisit = asked.byVisit() && !spec.external();
        ratios = byVisit ? EstimateKey.rateRatios(trial) : List.of();
        rates = byVisit ? EstimateKey.rates(trial) : List.of();
        Map<String, List<Group>> subgroups = new HashMap<>();
        for (Estimand estimand : asked.estimands()) {
            ask(estimand, everybody);
            estimand.subgroupColumns()
                    .forEach(column ->
                            subgroups.computeIfAbsent(column, this::levels).forEach(group -> ask(estimand, group)));
        }
    }

    /** A level that a bootstrap sample lacks is still a group, with nobody in it. */
    private List<Group> levels(String name) {
        Column column = trial.column(name).orElseThrow();
        return requireNonNullElseGet(column.levels(), () -> List.copyOf(column.labels())).stream()
                .filter(level -> !level.isEmpty())
                .map(level -> {
                    int[] members = IntStream.range(0, trial.size())
                            .filter(i -> column.text(i).equals(level))
                            .toArray();
                    return Group.of(
                            name + "=" + level,
                            trial.select(members),
                            everybody.design.rows(members),
                            trial.cellsOf(members),
                            spec);
                })
                .toList();
    }

    private void ask(Estimand estimand, Group group) {
        List<int[]> arms = new ArrayList<>(estimand.pairsIn(trial.arms()));
        IntStream.range(0, trial.arms().size()).forEach(arm -> arms.add(new int[] {arm, -1}));
        List<EstimateKey> keys = arms.stream()
                .map(pair -> new EstimateKey(
                        estimand.name(),
                        group.label,
                        trial.arms().get(pair[0]),
                        pair[1] < 0 ? null : trial.arms().get(pair[1]),
                        null))
                .toList();
        questions.add(new Question(Estimator.of(estimand, trial.visits(), spec), group, keys, arms));
    }

    /**
     * The arms' own values are only estimated under a named rule, and not in a bootstrap sample. The fits start from {@link RecordedFits}
     * under a rate multiplier, which is most of a large grid. Other fits start afresh, so that they repeat release 1.0.0's results to the bit.
     */
    public Analysis analyse(Dataset dataset) {
        RuleId rule = dataset.rule();
        boolean named = rule.base() instanceof RuleId.Named && !(rule instanceof RuleId.Resampled);
        return new Analysis(
                rule,
                dataset.imputation(),
                estimate(dataset.counts(), named, dataset.multiplied() && !firstRelease),
                rule instanceof RuleId.Named ? imputedRates(dataset.counts()) : null);
    }

    /** The analysis of the counts that the trial has, with nothing imputed. */
    public Analysis observed() {
        if (trial.cutShort() != null) {
            return new Analyser(trial.asRecorded(), spec, asked).observed();
        }
        return new Analysis(RuleId.observed(), 0, estimate(trial.count()), null);
    }

    /** What stands for the analysis of a dataset that could not be made. */
    public Analysis lost(RuleId rule, int imputation, String reason) {
        if (!(rule instanceof RuleId.Resampled)) {
            return new Analysis(rule, imputation, List.of(), null, reason);
        }
        return new Analysis(
                rule,
                imputation,
                questions.stream()
                        .flatMap(question -> question.keys.stream())
                        .filter(EstimateKey::contrast)
                        .map(key -> Estimate.missing(key, reason))
                        .toList(),
                null);
    }

    /** From one count for each cell. Negative ones are left out. */
    public List<Estimate> estimate(int[] counts) {
        return estimate(counts, true, false);
    }

    List<Estimate> estimate(int[] counts, boolean withArms, boolean fromRecorded) {
        Map<String, GroupCounts> data = new HashMap<>();
        Function<Group, GroupCounts> countsOf = group -> data.computeIfAbsent(
                group.label,
                label -> new GroupCounts(
                        group.trial,
                        group.design,
                        group.terms,
                        group.cells == null ? counts : Subsets.of(counts, group.cells),
                        spec,
                        fromRecorded ? group.starts : RecordedFits.NONE));
        List<Estimate> estimates = new ArrayList<>(
                rates.isEmpty()
                        ? List.of()
                        : countsOf.apply(everybody).visitModel().byVisit(ratios, rates, firstRelease));
        for (Question question : questions) {
            Estimator.Fitted fit = question.group.trial.size() == 0
                    ? Estimator.Fitted.none("nobody is in the subgroup")
                    : question.summary.fit(countsOf.apply(question.group));
            for (int k = 0; k < question.keys.size(); k++) {
                int[] pair = question.arms.get(k);
                if (pair[1] >= 0) {
                    estimates.add(fit.contrast(question.keys.get(k), pair[0], pair[1]));
                } else if (withArms) {
                    estimates.add(fit.arm(question.keys.get(k), pair[0]));
                }
            }
        }
        return estimates;
    }

    private double[] imputedRates(int[] counts) {
        int visits = trial.visitCount();
        double[] rates = new double[trial.arms().size() * visits];
        for (int cell = 0; cell < counts.length; cell++) {
            if (trial.count()[cell] == Trial.MISSING) {
                rates[trial.arm()[cell / visits] * visits + cell % visits] += counts[cell] / trial.exposure()[cell];
            }
        }
        return rates;
    }
}
