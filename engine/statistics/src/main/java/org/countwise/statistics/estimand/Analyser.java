package org.countwise.statistics.estimand;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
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

/** Estimates some estimands from the datasets of one trial. Each analysis depends on the trial and its own dataset alone. */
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

    /** One estimate's key, with the positions of its arm and its comparator. The latter is −1 for an arm's own value. */
    private record Target(EstimateKey key, int arm, int versus) {}

    /** One estimand in one group. */
    private record Question(Estimand estimand, Estimator estimator, Group group, List<Target> targets) {}

    private final Trial trial;
    private final AnalysisSpec spec;
    private final List<Estimand> estimands;
    private final Group everybody;
    private final List<Question> questions = new ArrayList<>();

    /** An analyser of the rate ratios by visit alone. */
    public Analyser(Trial trial, AnalysisSpec spec) {
        this(trial, spec, List.of(Estimand.BY_VISIT));
    }

    public Analyser(Trial trial, AnalysisSpec spec, List<Estimand> estimands) {
        this.trial = trial;
        this.spec = spec;
        this.estimands = estimands;
        everybody = Group.of("", trial, Design.of(trial), null, spec);
        Map<String, List<Group>> subgroups = new HashMap<>();
        for (Estimand estimand : estimands) {
            ask(estimand, everybody);
            estimand.subgroups()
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
                    int[] members =
                            Subsets.where(trial.size(), i -> column.text(i).equals(level));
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
        Estimator estimator = Estimator.of(estimand);
        List<String> arms = trial.arms();
        List<int[]> pairs = new ArrayList<>(estimand.pairsIn(arms));
        IntStream.range(0, arms.size()).forEach(arm -> pairs.add(new int[] {arm, -1}));
        List<Target> targets = new ArrayList<>();
        for (int[] pair : pairs) {
            for (String visit : estimator.keyVisits(trial.visits())) {
                String versus = pair[1] < 0 ? null : arms.get(pair[1]);
                targets.add(new Target(
                        new EstimateKey(estimand.name(), group.label, arms.get(pair[0]), versus, visit),
                        pair[0],
                        pair[1]));
            }
        }
        questions.add(new Question(estimand, estimator, group, targets));
    }

    /** Under a rate multiplier, which is most of a large grid, the fits start from {@link RecordedFits}. */
    public Analysis analyse(Dataset dataset) {
        RuleId rule = dataset.rule();
        return new Analysis(
                rule,
                dataset.imputation(),
                estimate(dataset.counts(), rule.reportsArms(), dataset.multiplied()),
                rule instanceof RuleId.Named ? imputedRates(dataset.counts()) : new double[0],
                null);
    }

    /** The analysis of the counts that the trial has, with nothing imputed. */
    public Analysis observed() {
        if (trial.cutShort() != null) {
            return new Analyser(trial.asRecorded(), spec, estimands).observed();
        }
        return new Analysis(RuleId.observed(), 0, estimate(trial.count()));
    }

    /** What stands for the analysis of a dataset that could not be made. It fails its rule, unless it is one of the bootstrap's. */
    public Analysis lost(RuleId rule, int imputation, String reason) {
        if (!(rule instanceof RuleId.Resampled)) {
            return new Analysis(rule, imputation, List.of(), new double[0], reason);
        }
        return new Analysis(
                rule,
                imputation,
                questions.stream()
                        .flatMap(question -> question.targets.stream())
                        .filter(target -> target.key.contrast())
                        .map(target -> Estimate.missing(target.key, reason))
                        .toList());
    }

    /** The estimates from one count for each cell. Negative counts are left out. */
    public List<Estimate> estimate(int[] counts) {
        return estimate(counts, true, false);
    }

    List<Estimate> estimate(int[] counts, boolean withArms, boolean fromRecorded) {
        Map<String, GroupCounts> data = new HashMap<>();
        List<Estimate> estimates = new ArrayList<>();
        for (Question question : questions) {
            Group group = question.group;
            Estimator.Fitted fit = group.trial.size() == 0
                    ? Estimator.Fitted.none("nobody is in the subgroup")
                    : question.estimator.fit(
                            question.estimand,
                            data.computeIfAbsent(group.label, label -> countsOf(group, counts, fromRecorded)));
            for (Target target : question.targets) {
                if (target.key.contrast()) {
                    estimates.add(fit.contrast(target.key, target.arm, target.versus));
                } else if (withArms || target.key.isOf(Estimand.BY_VISIT)) {
                    // An analysis-result event always has the rates by visit beside their ratios.
                    estimates.add(fit.arm(target.key, target.arm));
                }
            }
        }
        return estimates;
    }

    private GroupCounts countsOf(Group group, int[] counts, boolean fromRecorded) {
        int[] own = group.cells == null ? counts : Subsets.of(counts, group.cells);
        return new GroupCounts(
                group.trial, group.design, group.terms, own, spec, fromRecorded ? group.starts : RecordedFits.NONE);
    }

    private double[] imputedRates(int[] counts) {
        int visits = trial.visitCount();
        double[] rates = new double[trial.arms().size() * visits];
        for (int i = 0; i < trial.size(); i++) {
            for (int j = 0; j < visits; j++) {
                if (trial.isImputed(i, j)) {
                    rates[trial.arm()[i] * visits + j] += counts[trial.cell(i, j)] / trial.exposureAt(i, j);
                }
            }
        }
        return rates;
    }
}
