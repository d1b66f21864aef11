package org.countwise.statistics.estimand;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interaction;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** Estimates some estimands from the datasets of one trial. Each analysis depends on the trial and its own dataset alone. */
public final class Analyser {

    /** One estimate's key, with the positions of its arm and its comparator. The latter is −1 for an arm's own value. */
    private record Target(EstimateKey key, int arm, int versus) {}

    /**
     * One fit of one estimand, and the estimates that are taken from it.
     *
     * @param crossedBy the subgroup column of an interaction model; null for any other fit
     */
    private record Question(
            Estimand estimand,
            Estimator estimator,
            Group group,
            List<Target> targets,
            @Nullable String crossedBy) {}

    private final Trial trial;
    private final AnalysisSpec spec;
    private final List<Estimand> estimands;
    private final List<Question> questions = new ArrayList<>();

    /** Estimands of the same participants and covariates share a group, and so the fit of the analysis model. */
    private final Map<List<Object>, Group> groups = new HashMap<>();

    /** An analyser of the rate ratios by visit alone. */
    public Analyser(Trial trial, AnalysisSpec spec) {
        this(trial, spec, List.of(Estimand.BY_VISIT));
    }

    public Analyser(Trial trial, AnalysisSpec spec, List<Estimand> estimands) {
        this.trial = trial;
        this.spec = spec;
        this.estimands = estimands;
        for (Estimand estimand : estimands) {
            int[] population = estimand.population(trial);
            askAlone(estimand, "", population);
            estimand.subgroups().forEach(column -> askBy(estimand, column, population));
        }
    }

    private void askAlone(Estimand estimand, String subgroup, int[] members) {
        List<Boolean> adjusted = trial.covariates().stream()
                .map(column -> estimand.adjustsFor(column.name()))
                .toList();
        Group group = groups.computeIfAbsent(
                List.of(estimand.where(), subgroup, adjusted), key -> Group.of(trial, members, estimand, spec));
        questions.add(new Question(estimand, Estimator.of(estimand), group, targets(estimand, subgroup, 0), null));
    }

    /** A level that a bootstrap sample lacks is still a subgroup, with nobody in it. Those who have no level are in none. */
    private void askBy(Estimand estimand, String name, int[] population) {
        Column column = trial.column(name).orElseThrow();
        List<String> levels = requireNonNullElseGet(column.levels(), () -> List.copyOf(column.labels()));
        List<Target> targets = new ArrayList<>();
        for (String level : levels.stream().filter(level -> !level.isEmpty()).toList()) {
            if (estimand.subgroupModel() == Estimand.SubgroupModel.SEPARATE) {
                askAlone(
                        estimand,
                        name + "=" + level,
                        Arrays.stream(population)
                                .filter(i -> column.text(i).equals(level))
                                .toArray());
            } else {
                targets.addAll(targets(
                        estimand,
                        name + "=" + level,
                        levels.indexOf(level) * trial.arms().size()));
            }
        }
        if (!targets.isEmpty()) {
            int[] level = Arrays.stream(population)
                    .map(i -> levels.indexOf(column.text(i)))
                    .toArray();
            Group group = Group.crossed(
                    trial,
                    population,
                    estimand,
                    spec,
                    levels.stream().map(one -> name + " is " + one).toList(),
                    level);
            questions.add(new Question(estimand, Estimator.of(estimand), group, targets, name));
        }
    }

    /** Its contrasts, and then each arm's own value. {@code firstArm} is the position of the reference arm in the fit. */
    private List<Target> targets(Estimand estimand, String subgroup, int firstArm) {
        List<String> arms = trial.arms();
        List<int[]> pairs = new ArrayList<>(estimand.pairsIn(arms));
        IntStream.range(0, arms.size()).forEach(arm -> pairs.add(new int[] {arm, -1}));
        List<Target> targets = new ArrayList<>();
        for (int[] pair : pairs) {
            for (String visit : Estimator.of(estimand).keyVisits(trial.visits())) {
                EstimateKey key = new EstimateKey(
                        estimand.name(), subgroup, arms.get(pair[0]), pair[1] < 0 ? null : arms.get(pair[1]), visit);
                targets.add(new Target(key, firstArm + pair[0], pair[1] < 0 ? -1 : firstArm + pair[1]));
            }
        }
        return targets;
    }

    /** The fits start from {@link RecordedFits}, except in a bootstrap sample, which has too few datasets to repay them. */
    public Analysis analyse(Dataset dataset) {
        RuleId rule = dataset.rule();
        Analysis found = analyse(
                dataset.counts(),
                dataset.imputation(),
                rule.reportsArms(),
                !(rule instanceof RuleId.Resampled),
                Double.NaN);
        double[] rates = rule instanceof RuleId.Named ? ImputedRates.of(trial, dataset.counts()) : new double[0];
        return new Analysis(rule, dataset.imputation(), found.estimates(), rates, null, found.interactions());
    }

    /** The analysis of the counts that the trial has, with nothing imputed. */
    public Analysis observed() {
        return observed(PoolingSpec.DEFAULT.confidence());
    }

    /** The same, with this confidence for the limits that do not come from a variance. */
    public Analysis observed(double confidence) {
        if (trial.cutShort() != null) {
            return new Analyser(trial.asRecorded(), spec, estimands).observed(confidence);
        }
        return analyse(trial.count(), 0, true, false, confidence);
    }

    /** How many participants have a part in each arm's own value, and in each contrast. It is the same in every completed dataset, and needs no fit. */
    public Map<EstimateKey, Integer> participants(boolean completed) {
        if (!completed && trial.cutShort() != null) {
            return new Analyser(trial.asRecorded(), spec, estimands).participants(false);
        }
        int[] counts = trial.count().clone();
        Arrays.stream(trial.cellsWhere(state -> completed && state.isImputed())).forEach(cell -> counts[cell] = 0);
        Map<EstimateKey, Integer> sizes = new HashMap<>();
        for (Question question : questions) {
            int[] byArm = new int[question.group.trial().arms().size()];
            for (int i : question.estimator.analysed(question.estimand, question.group.counts(counts, 0, false))) {
                byArm[question.group.trial().arm()[i]]++;
            }
            question.targets.forEach(target ->
                    sizes.put(target.key, byArm[target.arm] + (target.versus < 0 ? 0 : byArm[target.versus])));
        }
        return sizes;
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
        return analyse(counts, 0, true, false, Double.NaN).estimates();
    }

    /**
     * @param whole true for the arms' own values and the interactions as well as the contrasts
     * @param confidence NaN unless the estimators' own limits are wanted
     */
    Analysis analyse(int[] counts, int imputation, boolean whole, boolean fromRecorded, double confidence) {
        IdentityHashMap<Group, GroupCounts> data = new IdentityHashMap<>();
        List<Estimate> estimates = new ArrayList<>();
        List<Interaction> interactions = new ArrayList<>();
        for (Question question : questions) {
            Estimator.Fitted fit = question.group.trial().size() == 0
                    ? Estimator.Fitted.none("nobody is in the subgroup")
                    : question.estimator.fit(
                            question.estimand,
                            data.computeIfAbsent(
                                    question.group, group -> group.counts(counts, imputation, fromRecorded)));
            for (Target target : question.targets) {
                // An analysis-result event always has the rates by visit beside their ratios.
                if (target.key.contrast() || whole || target.key.isOf(Estimand.BY_VISIT)) {
                    Estimate found = target.key.contrast()
                            ? fit.contrast(target.key, target.arm, target.versus)
                            : fit.arm(target.key, target.arm);
                    estimates.add(
                            Double.isNaN(confidence)
                                    ? found
                                    : found.withLimits(fit.limits(target.arm, target.versus, confidence)));
                }
            }
            if (whole && question.crossedBy != null) {
                int[] references = question.targets.stream()
                        .mapToInt(Target::arm)
                        .filter(arm -> arm % trial.arms().size() == 0)
                        .distinct()
                        .toArray();
                interactions.add(InteractionContrasts.of(
                        question.estimand, question.crossedBy, question.group, references, fit));
            }
        }
        return new Analysis(RuleId.observed(), 0, estimates, new double[0], null, interactions);
    }
}
