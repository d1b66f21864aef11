package org.countwise.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.input.plan.PlanReader;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Small trials for tests. */
public final class Trials {
    private Trials() {}

    public static List<String> labels(String stem, int size) {
        return IntStream.range(0, size).mapToObj(k -> stem + k).toList();
    }

    public static ImputationModel model(CovariateEffects effects, Correlation correlation) {
        return new ImputationModel(effects, correlation, ImputationModel.Priors.PUBLISHED);
    }

    /** So many copies of one participant in the second of two arms, with unit exposures and no covariates. */
    public static Trial copies(int size, int trigger, int... counts) {
        return new Trial(
                labels("P", size),
                labels("A", 2),
                labels("V", counts.length),
                IntStream.generate(() -> 1).limit(size).toArray(),
                IntStream.generate(() -> trigger).limit(size).toArray(),
                IntStream.range(0, size).flatMap(i -> Arrays.stream(counts)).toArray(),
                DoubleStream.generate(() -> 1)
                        .limit((long) size * counts.length)
                        .toArray(),
                List.of(),
                List.of());
    }

    /** Three arms, gaps, triggers at any visit with the later counts set aside, a covariate x and a carried column "why". */
    public static Trial random(Random random, int size, int visits) {
        int[] triggers =
                random.ints(size, 0, 2 * visits).map(j -> Math.min(j, visits)).toArray();
        int[] counts = new int[size * visits];
        Arrays.setAll(
                counts,
                cell -> cell % visits >= triggers[cell / visits] || random.nextInt(8) == 0
                        ? Trial.MISSING
                        : (int) Math.exp(0.7 + 1.5 * random.nextGaussian()));
        return new Trial(
                labels("P", size),
                labels("A", 3),
                labels("V", visits),
                IntStream.range(0, size).map(i -> i % 3).toArray(),
                triggers,
                counts,
                random.doubles(counts.length, 1, 3).toArray(),
                List.of(Column.numeric("x", random.doubles(size, -1, 2).toArray())),
                List.of(Column.categorical(
                        "why", List.of("harm", "moved"), random.ints(size, 0, 2).toArray())));
    }

    /** A plan for a trial with so many visits and a baseline, with further lines. */
    public static Plan plan(int visits, String lines) {
        return PlanReader.read(
                "plan",
                ("data: {participant: id, arm: arm, visit: v, count: n}\narms: {reference: A0, active: [A1]}\nbaseline: {visit: B}\nvisits: "
                                + labels("V", visits) + "\n" + lines)
                        .getBytes(UTF_8));
    }

    /** The same for a list of events, in windows of four days. */
    public static Plan planOfEvents(int visits, String lines) {
        return PlanReader.read(
                "plan",
                ("data: {participant: id, arm: arm, day: d, followUp: f}\narms: {reference: A0, active: [A1]}\nbaseline: {days: [-4, -1]}\nvisits: "
                                + IntStream.range(0, visits)
                                        .mapToObj(j ->
                                                "{label: V" + j + ", days: [" + (4 * j + 1) + ", " + (4 * j + 4) + "]}")
                                        .toList()
                                + "\n" + lines)
                        .getBytes(UTF_8));
    }

    /** The same trial, with every covariate's effect differing by arm. */
    public static Trial byArm(Trial t) {
        return new Trial(
                t.participants(),
                t.arms(),
                t.visits(),
                t.arm(),
                t.trigger(),
                t.count(),
                t.exposure(),
                t.covariates().stream().map(column -> column.withByArm(true)).toList(),
                t.carried(),
                t.baseline());
    }
}
