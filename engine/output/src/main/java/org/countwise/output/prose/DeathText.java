package org.countwise.output.prose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.document.Table;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Deaths;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.pool.Heterogeneity;

/** What a reader of one estimand must know about the deaths. */
public final class DeathText {
    /** The arms' deaths differ when their chi-square test has a p-value below this. It is lenient, since few deaths can bias a rate. */
    private static final double DIFFERENT = 0.1;

    private final Trial trial;
    private final Deaths deaths;
    private final Estimand estimand;
    private final int[] population;
    private final int[] visits;

    private final String unit;

    private DeathText(Trial trial, Deaths deaths, Estimand estimand, String unit) {
        this.unit = unit;
        this.trial = trial;
        this.deaths = deaths;
        this.estimand = estimand;
        population = estimand.population(trial);
        visits = estimand.visitsIn(trial.visits());
    }

    /** Returns nothing when the plan names no deaths. */
    public static Optional<DeathText> of(Results results, Estimand estimand) {
        return Optional.ofNullable(results.trial().timeline().deaths())
                .map(deaths -> new DeathText(
                        results.trial(),
                        deaths,
                        estimand,
                        results.plan().input().clockUnit()));
    }

    private boolean diedBefore(int i) {
        return visits[0] > 0
                && deaths.time()[i] <= deaths.periods().get(visits[0]).from();
    }

    private boolean died(int i) {
        return deaths.diedBy(i, visits[visits.length - 1]);
    }

    /** Sums a quantity over each arm's participants. */
    private double[] byArm(IntToDoubleFunction quantity) {
        double[] sums = new double[trial.arms().size()];
        Arrays.stream(population).forEach(i -> sums[trial.arm()[i]] += quantity.applyAsDouble(i));
        return sums;
    }

    private Prose words(Prose templates, double[] byArm) {
        return templates.with(
                "arms",
                IntStream.range(0, byArm.length)
                        .mapToObj(arm -> Map.of(
                                "arm",
                                Labels.named("arm", trial.arms().get(arm)),
                                "number",
                                Numbers.grouped(Math.round(byArm[arm]))))
                        .toList());
    }

    public Table table() {
        Table table = new Table(
                1,
                "Arm",
                "Participants",
                "Deaths",
                "Of them, after follow-up ended",
                "Vital status unknown, in " + unit);
        double[] sizes = byArm(i -> 1);
        double[] dead = byArm(i -> died(i) ? 1 : 0);
        double[] unfollowed = byArm(i -> died(i) && !deaths.followed()[i] ? 1 : 0);
        double[] unknown = byArm(i -> deaths.unknown()[i]);
        for (int arm = 0; arm < sizes.length; arm++) {
            table.row(trial.arms().get(arm))
                    .exact(sizes[arm], dead[arm], unfollowed[arm])
                    .grouped(Math.round(unknown[arm]));
        }
        return table.caption(
                Prose.ESTIMANDS.with("strategy", strategy(estimand)).say("deaths.caption"));
    }

    /** Says how a death counts in an estimand. */
    static String strategy(Estimand estimand) {
        return Prose.ESTIMANDS.say("death." + estimand.deathStrategy().key());
    }

    /** Where a death counts against a participant, the conclusion says whose deaths may be unknown. */
    Optional<String> caveat() {
        double[] unknown = byArm(i -> deaths.unknown()[i]);
        return estimand.deathStrategy() == Estimand.DeathStrategy.WHILE_ALIVE
                        || Arrays.stream(unknown).sum() < 1
                ? Optional.empty()
                : Optional.of(words(Prose.ANSWER, unknown).with("unit", unit).say("vitalStatus"));
    }

    /** Gives each warning once, with all the estimands that it is for. */
    static List<String> warnings(Results results) {
        Map<String, List<String>> names = new LinkedHashMap<>();
        for (Estimand one : results.workload().estimands()) {
            of(results, one).stream()
                    .flatMap(DeathText::findings)
                    .forEach(finding -> names.computeIfAbsent(finding, key -> new ArrayList<>())
                            .add(one.name()));
        }
        return names.entrySet().stream()
                .map(entry -> (entry.getValue().size() == 1 ? "Estimand " : "Estimands ")
                        + String.join(", ", entry.getValue()) + ": " + entry.getKey())
                .toList();
    }

    private Stream<String> findings() {
        Estimand.DeathStrategy strategy = estimand.deathStrategy();
        // Dying early is no benefit where a death is the worst outcome that the variable has.
        boolean worst = strategy == Estimand.DeathStrategy.FAILURE
                || (strategy == Estimand.DeathStrategy.EVENT
                        && estimand.summary() == SummaryMeasure.FIRST_EVENT_HAZARD_RATIO);
        double[] dead = byArm(i -> died(i) ? 1 : 0);
        double[] early = byArm(i -> diedBefore(i) ? 1 : 0);
        return Stream.of(
                        !worst && Heterogeneity.ofShares(dead, byArm(i -> 1)) < DIFFERENT
                                ? words(Prose.WARNINGS, dead).say("deaths.differ")
                                : "",
                        strategy != Estimand.DeathStrategy.FAILURE
                                        && Arrays.stream(early).sum() > 0
                                ? words(Prose.WARNINGS, early).say("deaths.earlier")
                                : "")
                .filter(finding -> !finding.isEmpty());
    }
}
