package org.countwise.statistics.dependence.frailty;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.countwise.input.TrialReader;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.DataFile;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.impute.Imputer;
import org.countwise.statistics.impute.RuleMargins;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.survival.CompletedEvents;
import org.countwise.statistics.survival.History;
import org.junit.jupiter.api.Test;

/**
 * Everybody in the active arm has events on days 50, 200 and 250, stops treatment on day 200, and leaves on day 300 of 365. The reference arm's
 * rate is 0.01 a day, the active arm's half of that, and alpha is 0.5. So b is gamma with the shape 2 + events and the rate 2 + expected events,
 * and what is imputed is negative binomial (Keene, Roger, Hartley and Kenward, 2014).
 */
class SplitPeriodTest {
    private static final int MANY = 4000;
    private static final String STOPPED =
            "{name: stopped, type: time, column: stop, recordedAfter: %s}, {name: lost, type: dropout, partialPeriod: complete}";

    private static Plan plan(String triggers) {
        return PlanReader.read("plan", ("""
                data: {participant: id, arm: arm, day: day, followUp: last}
                arms: {reference: P}
                visits: [{label: Year, days: [1, 365]}]
                imputationModel: {dependence: gamma-frailty}
                triggers: [""" + triggers + "]").getBytes(StandardCharsets.UTF_8));
    }

    /** The first participant is the reference arm's only one. */
    private static Trial trial(String triggers, int lastDay) {
        String rows = IntStream.rangeClosed(1, MANY)
                .boxed()
                .flatMap(i -> Stream.of(50, 200, 250).map(day -> "a" + i + ",A," + day + ",200,260," + lastDay + "\n"))
                .collect(Collectors.joining());
        return TrialReader.read(
                        plan(triggers),
                        DataFile.of(
                                "trial",
                                ("id,arm,day,stop,rescue,last\n0,P,9,,,365\n" + rows).getBytes(StandardCharsets.UTF_8)),
                        null)
                .trial();
    }

    private static Dataset impute(Trial trial, Rule rule) {
        double[] values = trial.modelsLater()
                ? new double[] {Math.log(0.01), Math.log(0.5), 0, Math.log(2), 0.5}
                : new double[] {Math.log(0.01), Math.log(0.5), 0.5};
        return new Imputer(trial, plan(STOPPED.formatted("keep")).imputationModel(), 1)
                .from(new Draw(1, values, new float[0]))
                .apply(new RuleMargins(Scenario.of(rule), trial));
    }

    private static void assertImputed(Dataset dataset, int recorded, int size, double mean) {
        long[] found = new long[4];
        Arrays.stream(dataset.imputedCounts()).forEach(count -> found[Math.min(3, count - recorded)]++);
        PascalDistribution law = new PascalDistribution(null, size, size / (size + mean));
        assertThat(new ChiSquareTest()
                        .chiSquareTest(
                                new double[] {
                                    law.probability(0),
                                    law.probability(1),
                                    law.probability(2),
                                    1 - law.cumulativeProbability(2)
                                },
                                found))
                .isGreaterThan(1e-4);
        assertThat(dataset.trial().exposure()).containsOnly(365);
    }

    @Test
    void whatIsSetAsideIsImputedFromTheEventsUpToThatDay() {
        Trial trial = trial(STOPPED.formatted("set-aside"), 300);
        assertImputed(impute(trial, Rule.omega("j2r", 1)), 2, 4, 1.65 * 4 / 3);
        assertImputed(impute(trial, Rule.strategy("cr", Strategy.COPY_REFERENCE)), 2, 4, 1.65 * 4 / 4);
        assertThat(trial.asRecorded().countAt(1, 0)).isEqualTo(2);
    }

    @Test
    void whatIsKeptIsReadUnderTheRulesRateBeforeItsMultiplier() {
        Trial trial = trial(STOPPED.formatted("keep"), 300);
        assertImputed(impute(trial, Rule.omega("j2r", 1)), 3, 5, 0.65 * 5 / 4);
        assertImputed(
                impute(trial, new Rule("worse", PerVisit.all(0), null, Map.of("A", 3.0), null)),
                3,
                5,
                3 * 0.325 * 5 / 3.5);
        assertThat(List.of(trial.asRecorded().countAt(1, 0), trial.asFitted().countAt(1, 0)))
                .containsExactly(3, 2);
        assertThat(List.of(trial.asRecorded().exposureAt(1, 0), trial.asFitted().exposureAt(1, 0)))
                .containsExactly(300.0, 200.0);
    }

    @Test
    void aLaterEventSetsAsideOnlyWhatFollowsIt() {
        Trial trial = trial("{name: rescue, type: time, column: rescue}, " + STOPPED.formatted("keep"), 300);
        assertImputed(impute(trial, Rule.omega("j2r", 1)), 3, 5, 1.05 * 5 / 3.6);
        assertThat(trial.timeline().triggers().text(1)).isEqualTo("stopped");
    }

    @Test
    void whatIsModelledIsASecondCountInTheFit() {
        Trial trial = trial(STOPPED.formatted("model"), 300);
        assertImputed(impute(trial, Rule.strategy("retrieved", Strategy.RETRIEVED_DROPOUT)), 3, 5, 1.3 * 5 / 5);
        FittedCells cells = new FittedCells(new ModelLayout(
                trial.asFitted().asFitted(), plan(STOPPED.formatted("model")).imputationModel()));
        assertThat(cells.count).startsWith(1, 2, 1, 2, 1);
        assertThat(cells.exposure).startsWith(365, 200, 100);
    }

    @Test
    void somebodyWhoStopsAndIsFollowedToTheEndHasNothingImputed() {
        Trial trial = trial(STOPPED.formatted("keep"), 365);
        assertThat(trial.count()).startsWith(1, 3);
        assertThat(trial.asFitted().count()).startsWith(1, 2);
    }

    @Test
    void imputedEventsFallUniformlyInTheImputedTimeAndRecordedOnesStay() {
        Dataset dataset = impute(trial(STOPPED.formatted("set-aside"), 300), Rule.omega("j2r", 1));
        List<History> histories = new CompletedEvents(dataset.trial(), dataset.counts(), 1)
                .histories()
                .subList(1, MANY + 1);
        assertThat(histories)
                .allMatch(history ->
                        history.events()[0] == 50 && history.events()[1] == 200 && history.timeAtRisk() == 365);
        long[] fifths = new long[5];
        histories.stream()
                .flatMapToDouble(history -> Arrays.stream(history.events()).skip(2))
                .forEach(day -> fifths[(int) ((day - 200) / 33)]++);
        assertThat(Arrays.stream(fifths).sum())
                .isEqualTo(Arrays.stream(dataset.imputedCounts()).sum() - 2L * MANY);
        assertThat(new ChiSquareTest().chiSquareTest(new double[] {1, 1, 1, 1, 1}, fifths))
                .isGreaterThan(1e-4);
    }
}
