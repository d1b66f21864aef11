package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Deaths, planned ends and several intercurrent events. Each test adds a few participants to two who complete the trial. */
class EndsTest {
    private static final String VISITS =
            "data: {participant: id, arm: arm, visit: visit, count: count, exposure: days}\narms: {reference: P}\nvisits: [1, 2, 3]\nplannedExposure: 90\n";
    private static final String DEATH = "death: {column: died, visitTimes: [90, 180, 270]}\n";
    private static final String COMPLETE = "trigger: {type: dropout, partialPeriod: complete}\n";
    private static final String EVENTS = """
            data: {participant: id, arm: arm, day: day, followUp: last}
            arms: {reference: P}
            visits: [{label: A, days: [1, 90]}, {label: B, days: [91, 180]}]
            """;
    private static final int M = Trial.MISSING;
    private static final int X = Trial.ABSENT;

    /** Each participant is "died,other" and then "count/days" for each recorded visit, all parted by spaces. */
    private static Trial byVisit(String lines, String... people) {
        StringBuilder rows = new StringBuilder("id,arm,died,other,visit,count,days\n");
        List<String> all = Stream.concat(Arrays.stream(people), Stream.of(", 1/90 2/90 3/90", ", 3/90 1/90 2/90"))
                .toList();
        for (int i = 0; i < all.size(); i++) {
            String[] fields = all.get(i).split(" ", -1);
            for (int j = 1; j <= 3; j++) {
                rows.append(String.join(
                                ",",
                                "p" + i,
                                i == all.size() - 1 ? "P" : "A",
                                fields[0],
                                "" + j,
                                j < fields.length ? fields[j].replace('/', ',') : ","))
                        .append('\n');
            }
        }
        return Inputs.read(VISITS + lines, rows.toString()).trial();
    }

    @Test
    void onlyTheTimeBeforeADeathIsImputed() {
        Trial trial = byVisit(DEATH + COMPLETE, "135, 2/90 1/45", "135, 2/30", "90, 2/90", ", 2/30", "400, 2/90");
        assertThat(trial.count()).startsWith(2, 1, X, M, M, X, 2, X, X, M, M, M, 2, M, M);
        assertThat(trial.exposure()).startsWith(90, 45, 0, 90, 45, 0, 90, 0, 0, 90, 90, 90);
        assertThat(trial.trigger()).startsWith(3, 0, 3, 0, 1);
        assertThat(trial.timeline().deaths().followed()).startsWith(true, false, true, false, false);
        assertThat(trial.timeline().deaths().unknown()).startsWith(0, 0, 0, 240, 0);
    }

    @Test
    void vitalStatusMayBeKnownForLongerThanTheFollowUp() {
        assertThat(byVisit(
                                "death: {column: died, visitTimes: [90, 180, 270], knownUntil: other}\n",
                                ",200 2/90",
                                ", 2/90")
                        .timeline()
                        .deaths()
                        .unknown())
                .startsWith(70, 180);
    }

    @Test
    void aPlannedEndIsNoDropoutAndHidesALaterDeath() {
        Trial trial = byVisit(DEATH + "plannedEnd: {column: other}\n" + COMPLETE, "200,120 2/90 1/30", ",120 2/90");
        assertThat(trial.count()).startsWith(2, 1, X, 2, M, X);
        assertThat(trial.exposureAt(1, 1)).isEqualTo(30);
        assertThat(trial.trigger()).startsWith(3, 1);
        assertThat(trial.timeline().deaths().time()[0]).isInfinite();
        assertThat(trial.timeline().deaths().unknown()).startsWith(0, 30);
    }

    @Test
    void aCountAfterADeathIsRefusedAndSoIsAFlag() {
        assertThatThrownBy(() -> byVisit(DEATH, "90, 2/90 0/90"))
                .hasMessageContaining(
                        "participant \"p0\": a count is recorded at visit \"2\", after the participant's death on day 90");
        assertThatThrownBy(() -> byVisit(DEATH, "0,", "1, 2/1")).hasMessageContaining("must be a day, and not a flag");
        assertThatThrownBy(() -> Inputs.read(
                        EVENTS + "death: {column: died}", "id,arm,day,last,died\n1,P,50,180,40\n2,A,50,180,\n"))
                .hasMessageContaining("the event on day 50 is after the participant's death (death.column)");
    }

    @Test
    void theEarliestEventIsTheTriggerAndEveryEventUpToAVisitMustKeepItsCount() {
        Trial trial = byVisit(
                "triggers: [{name: rescue, type: visit, column: died}, {name: stopped, type: visit, column: other, recordedAfter: keep},"
                        + " {name: lost, type: dropout, partialPeriod: complete}]",
                "3,2 1/90 2/90 3/90",
                "2,2 1/90 2/90 3/90",
                ",2 1/90 2/90 3/40",
                ", 1/90 2/40");
        assertThat(trial.count()).startsWith(1, 2, M, 1, M, M, 1, 2, M, 1, M, M);
        assertThat(trial.trigger()).startsWith(1, 1, 1, 1, 3);
        assertThat(IntStream.range(0, 5).mapToObj(trial.timeline().triggers()::text))
                .containsExactly("stopped", "rescue", "stopped", "lost", "");
        assertThat(trial.parts(2)).containsExactly(new PartialPeriods.Part(2, 3, 40, false));
        assertThat(trial.parts(3)).containsExactly(new PartialPeriods.Part(1, 2, 40, true));
    }

    /** Under the copula the whole period is affected. Under the frailty it is split, and a stop on its last day leaves it alone. */
    @ParameterizedTest
    @CsvSource({
        "gaussian-copula, 60, 0, -1",
        "gaussian-copula, 90, 0, -1",
        "gamma-frailty, 60, 0, -1",
        "gamma-frailty, 90, 1, 2"
    })
    void withWindowsATimeNeedsNoVisitTimes(String dependence, int stop, int trigger, int count) {
        Trial trial = Inputs.read(
                        EVENTS
                                + "trigger: {type: time, column: stop, partialPeriod: complete}\nimputationModel: {dependence: "
                                + dependence + "}",
                        "id,arm,day,last,stop\n1,A,50,180," + stop + "\n1,A,70,180," + stop
                                + "\n2,A,9,180,\n2,A,99,180,\n3,P,9,180,\n3,P,99,180,\n")
                .trial();
        assertThat(List.of(trial.trigger()[0], trial.countAt(0, 0))).containsExactly(trigger, count);
        assertThat(trial.splitsPeriods()).isEqualTo(dependence.equals("gamma-frailty") && stop < 90);
    }

    /** Whatever the days, each participant's recorded and imputed time is the time to their end, once. */
    @Test
    void theCompletedTimeIsTheTimeToTheDeathOrThePlannedEnd() {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("id,arm,day,last,stop,rescue,died,cut\n");
        int[] ends = new int[400];
        for (int i = 0; i < ends.length; i++) {
            int[] days = random.ints(5, 1, 360).toArray();
            ends[i] = Math.min(180, Math.min(days[3], days[4]));
            int last = Math.min(days[0], ends[i]);
            for (int day : random.ints(2, 1, last + 1).toArray()) {
                rows.append("%03d,%s,%d,%d,%d,%d,%d,%d\n"
                        .formatted(i, i % 2 == 0 ? "P" : "A", day, last, days[1], days[2], days[3], days[4]));
            }
        }
        for (String dependence : List.of("gaussian-copula", "gamma-frailty")) {
            Trial trial = Inputs.read(
                            EVENTS + "death: {column: died}\nplannedEnd: {column: cut}\nimputationModel: {dependence: "
                                    + dependence + "}\ntriggers:"
                                    + " [{name: r, type: time, column: rescue}, {name: s, type: time, column: stop, recordedAfter: keep}, {name: l, type: dropout, partialPeriod: complete}]",
                            rows.toString())
                    .trial();
            EventTimes events = trial.timeline().events();
            for (int i = 0; i < ends.length; i++) {
                assertThat(trial.exposureAt(i, 0) + trial.exposureAt(i, 1)).isCloseTo(ends[i], within(1e-9));
                for (int j = 0; j < 2; j++) {
                    Span window = events.windows().get(j);
                    assertThat(window.overlap(events.atRiskIn(i, j)) + window.overlap(events.imputedIn(i, j)))
                            .isCloseTo(trial.exposureAt(i, j), within(1e-9));
                    assertThat(events.recordedIn(i, j))
                            .hasSize(Math.max(0, trial.asRecorded().countAt(i, j)));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            death: {column: died}                                            | death.visitTimes is required when the visits are not windows
            death: {visitTimes: [1, 2, 3]}                                   | death.column is required
            estimands: [{name: e, summary: rate-ratio, death: event}]        | needs the plan to say who died
            estimands: [{name: e, summary: rate-ratio, estimator: lwyy}]     | needs each event's day
            estimands: [{name: e, summary: rate-ratio, ties: efron}]         | goes with the estimator lwyy or cox
            rules: [{name: r, omega: 1, byTrigger: {rescue: {omega: 0}}}]    | Name the events in triggers
            rules: [{name: r, strategy: fixed-rate}]                         | rate is required with fixed-rate
            rules: [{name: r, omega: 1, reference: B}]                       | which is no arm of the trial
            triggers: [{type: dropout}]                                      | triggers[0].name is required
            imputationModel: {dependence: gamma-frailty, correlation: ar1}   | goes with the copula
            imputationModel: {dependence: gamma-frailty, margin: hurdle}     | whose margin is negative-binomial
            imputationModel: {dependence: gamma-frailty, dispersion: per-visit} | Use common or per-arm
            """)
    void whatMakesNoSenseIsRefused(String lines, String reason) {
        assertThatThrownBy(() -> byVisit(lines)).hasMessageContaining(reason);
    }

    @Test
    void whatTheModelOrTheSummaryRulesOutIsRefused() {
        assertThatThrownBy(() -> byVisit(DEATH + "estimands: [{name: e, summary: rate-ratio, death: failure}]"))
                .hasMessageContaining("not about responders");
        assertThatThrownBy(() ->
                        byVisit("imputationModel: {dispersion: per-arm}\nrules: [{name: r, omega: 1, reference: A}]"))
                .hasMessageContaining("each arm has its own dispersion");
        assertThatThrownBy(() -> byVisit(
                        "imputationModel: {margin: hurdle}\nrules: [{name: r, strategy: fixed-rate, rate: 0.02}]"))
                .hasMessageContaining("negative binomial margin alone");
        assertThatThrownBy(() -> Inputs.read(
                        Inputs.PLAN.replace("reference: F}", "reference: F, byArm: true}"),
                        Inputs.clean().replaceAll("(?m)^.*Placebo.*,\"?M\"?,.*\\n", "")))
                .hasMessageContaining("Nobody with sex \"M\" has a retained count in arm \"Placebo\"");
    }
}
