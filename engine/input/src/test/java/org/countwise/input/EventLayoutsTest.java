package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.countwise.input.EventTrial.Layout;
import org.countwise.input.EventTrial.Person;
import org.countwise.input.assemble.Ledger;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.table.Format;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.EventTimes;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds every layout of events to a count of the same seeded trial that goes one day at a time. */
class EventLayoutsTest {
    private static final int SEEDS = 5;
    private static final int SIZE = 60;
    private static final String COMPLETE = "trigger: {partialPeriod: complete}\n";

    private static ValidatedTrial read(EventTrial trial, Layout layout, String more) {
        return Inputs.read(layout.plan() + more, Format.CSV.write(trial.table(layout)), null);
    }

    private static IntStream days(int visit) {
        return IntStream.rangeClosed(visit == 0 ? 1 : EventTrial.ENDS[visit - 1] + 1, EventTrial.ENDS[visit]);
    }

    private static boolean isLost(Layout layout, Person person, int day) {
        return layout.losesEpisodes() && day <= person.last() && person.ill().get(day);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SINCE_PREVIOUS")
    void everyLayoutGivesTheSameCountsAndExposures(Layout layout) {
        for (int seed = 0; seed < SEEDS; seed++) {
            EventTrial made = new EventTrial(seed, SIZE);
            Trial trial = read(made, layout, "").trial();
            for (int i = 0; i < SIZE; i++) {
                Person person = made.people.get(i);
                for (int j = 0; j < 3; j++) {
                    long followed = days(j).filter(day -> day <= person.last()).count();
                    long atRisk = followed
                            - days(j).filter(day -> isLost(layout, person, day)).count();
                    long events = days(j).filter(person.episodes()::containsKey).count();
                    assertThat(trial.countAt(i, j))
                            .isEqualTo(followed == 0 ? Trial.MISSING : atRisk == 0 ? Trial.ABSENT : (int) events);
                    assertThat(trial.exposureAt(i, j)).isEqualTo((double) (followed == 0 ? days(j).count() : atRisk));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SINCE_PREVIOUS")
    void theTimelineSaysOfEachDayWhetherItHadAnEventAndWasAtRiskOrIsImputed(Layout layout) {
        EventTrial made = new EventTrial(1, SIZE);
        int[] backward = IntStream.range(0, SIZE).map(i -> SIZE - 1 - i).toArray();
        Trial read = read(made, layout, COMPLETE).trial().select(backward).asRecorded();
        EventTimes events = Json.read(Json.bytes(read), Trial.class).timeline().events();
        for (int i = 0; i < SIZE; i++) {
            Person person = made.people.get(backward[i]);
            for (int j = 0; j < 3; j++) {
                assertThat(events.recordedIn(i, j))
                        .containsExactly(
                                days(j).filter(person.episodes()::containsKey)
                                        .asDoubleStream()
                                        .toArray(),
                                within(1e-9));
                for (int day : days(j).toArray()) {
                    Span span = new Span(day - 1, day);
                    assertThat(span.overlap(events.atRiskIn(i, j)))
                            .isCloseTo(day <= person.last() && !isLost(layout, person, day) ? 1 : 0, within(1e-9));
                    assertThat(span.overlap(events.imputedIn(i, j)))
                            .isCloseTo(day > person.last() ? 1 : 0, within(1e-9));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theCompletedDataHaveEveryDayOfTheScheduleOnceUnlessItWasNotAtRisk(Layout layout) {
        for (int seed = 0; seed < SEEDS; seed++) {
            EventTrial made = new EventTrial(seed, SIZE);
            Trial completed = read(made, layout, COMPLETE).trial();
            Trial plain = read(made, layout, "").trial();
            for (int i = 0; i < SIZE; i++) {
                Person person = made.people.get(i);
                double allowed = (double) IntStream.rangeClosed(1, EventTrial.DAYS)
                        .filter(day -> !isLost(layout, person, day))
                        .count();
                assertThat(exposure(completed, i)).isCloseTo(allowed, within(1e-9));
                assertThat(exposure(plain, i)).isLessThanOrEqualTo(allowed);
                assertThat(completed.needsImputing(i)).isEqualTo(person.last() < EventTrial.DAYS);
                assertThat(Arrays.stream(completed.asRecorded().count(), 3 * i, 3 * i + 3)
                                .filter(count -> count > 0)
                                .sum())
                        .isEqualTo(person.episodes().size());
            }
        }
    }

    private static double exposure(Trial trial, int participant) {
        return IntStream.range(0, 3)
                .mapToDouble(j -> trial.exposureAt(participant, j))
                .sum();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "COLUMNS")
    void everyRowAndEveryDayIsAccountedFor(Layout layout) {
        EventTrial made = new EventTrial(1, SIZE);
        Ledger ledger = read(made, layout, "").ledger();
        assertThat(Arrays.stream(Ledger.RowUse.values()).mapToLong(ledger::rows).sum())
                .isEqualTo(ledger.rowsInFile())
                .isEqualTo(made.table(layout).size() - 1);
        assertThat(Arrays.stream(Ledger.DayUse.values())
                        .mapToDouble(ledger::days)
                        .sum())
                .isEqualTo(SIZE * EventTrial.DAYS);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SINCE_PREVIOUS")
    void aSoundTrialHasNoWarningAboutItsLayout(Layout layout) {
        assertThat(read(new EventTrial(1, SIZE), layout, "").warnings())
                .noneMatch(
                        warning -> warning.matches(".*data\\.(day|start|status|followUp|count|episodes|duplicates).*")
                                && !warning.startsWith("A lone row"));
    }

    @ParameterizedTest
    @EnumSource
    void aDamagedFileIsReadOrRefused(Layout layout) {
        byte[] file = Format.CSV.write(new EventTrial(2, 16).table(layout));
        assertThat(Fuzz.refusals(
                        file, 60, bytes -> TrialDescription.of(Inputs.read(layout.plan() + COMPLETE, bytes, null))))
                .isPositive();
    }
}
