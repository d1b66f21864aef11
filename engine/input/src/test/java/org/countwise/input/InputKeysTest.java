package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The plan's keys for data that come in another shape, against values worked out by hand. */
class InputKeysTest {
    private static final String WINDOWS =
            "arms: {reference: C}\nvisits: [{label: A, days: [1, 7]}, {label: B, days: [8, 10]}]\n";
    /** Participants b and c give both arms a count at each visit, whatever a does. */
    private static final String OTHERS = "b,C,7,1,10\nb,C,10,2,10\nc,T,7,1,10\nc,T,10,2,10\n";

    private static ValidatedTrial days(String keys, String rows, String more) {
        return Inputs.read(
                "data: {participant: id, arm: arm, day: day, " + keys + "}\n" + WINDOWS + more,
                "id,arm,day,n,last\n" + rows.replace(' ', '\n') + "\n" + OTHERS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            count: n                                        | a,T,1,2, a,T,7,3, a,T,5,, a,T,8,0, | [5, 0]  | [2.0, 1.0] |
            count: n                                        | a,T,0,9, a,T,1,2, a,T,11,9,        | [2, -1] | [1.0, 3.0] | 2 rows outside every window
            count: n, sincePrevious: true                   | a,T,3,2, a,T,4,, a,T,6,1, a,T,9,4, | [3, 4]  | [5.0, 3.0] |
            count: n, sincePrevious: true, cumulative: true | a,T,3,2, a,T,6,3, a,T,9,7,         | [3, 4]  | [6.0, 3.0] |
            count: n, sincePrevious: true, minimumExposure: 3 | a,T,7,2, a,T,9,1,                | [2, -1] | [7.0, 3.0] | participant "a" at visit "B"
            followUp: last                                  | a,T,7,,9 a,T,7,,9                  | [2, 0]  | [7.0, 2.0] |
            followUp: last                                  | a,T,,,7                            | [0, -1] | [7.0, 3.0] | taken to mean no event
            followUp: last                                  | a,T,2,,5 a,T,6,,5                  | [1, -1] | [5.0, 3.0] | after the participant's last day
            followUp: last, count: n                        | a,T,2,3,30 a,T,3,4,30 a,T,9,,30    | [7, -1] | [7.0, 3.0] | whole window missing
            """)
    void rowsAreSummedIntoWindows(String keys, String rows, String counts, String exposures, String warning) {
        ValidatedTrial read = days(keys, rows, "");
        assertThat(Arrays.toString(Arrays.copyOf(read.trial().count(), 2))).isEqualTo(counts);
        assertThat(Arrays.toString(Arrays.copyOf(read.trial().exposure(), 2))).isEqualTo(exposures);
        if (warning != null) {
            Sample.assertWarning(read, warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            count: n       | a,T,1,2, a,T,1,3,  | a second row for day 1
            count: n       | a,T,,2,            | the count has no day
            count: n       | a,T,2024-01-05,2,  | is a date
            followUp: last | a,T,1,,            | last is missing
            followUp: last | a,T,1,,9 a,T,,,9   | the event has no day
            """)
    void rowsThatCannotBeSummedAreRefused(String keys, String rows, String message) {
        assertThatThrownBy(() -> days(keys, rows, "")).hasMessageContaining(message);
    }

    @Test
    void aDiaryMayHoldItsOwnBaseline() {
        Baseline baseline = days(
                        "count: n", "a,T,-3,4, a,T,-1,1, a,T,2,1, b,C,-2,6, c,T,-7,0,", "baseline: {days: [-7, -1]}")
                .trial()
                .baseline();
        assertThat(baseline.count()).containsExactly(5, 6, 0);
        assertThat(baseline.exposure()).containsExactly(2, 1, 1);
    }

    @Test
    void aTriggerMayNameAVisitThatIsSummed() {
        Trial trial = Inputs.read("""
                data: {participant: id, arm: arm, count: {1: a, 2: b, 3: c, 4: d}}
                arms: {reference: C}
                visits: [{label: Early, of: [1, 2]}, {label: Late, of: {from: 3, to: 4}}]
                trigger: {type: visit, column: stop}
                """, "id,arm,stop,a,b,c,d\np,T,4,1,2,3,4\nq,T,,5,,6,7\nr,C,,1,1,2,2\n")
                .trial();
        assertThat(trial.count()).containsExactly(3, -1, 5, 13, 2, 4);
        assertThat(trial.exposure()).containsExactly(2, 2, 1, 2, 2, 2);
    }

    @ParameterizedTest
    @CsvSource({"true, include the baseline count", "false, start again after baseline"})
    void runningTotalsMayStartAtBaselineOrAfterIt(boolean included, String warning) {
        String rows = IntStream.range(0, 8)
                .mapToObj(i -> {
                    int first = (included ? 5 + i / 2 : 0) + 2;
                    return i + "," + i % 2 + "," + (5 + i / 2) + "," + first + "," + (first + 3) + "\n";
                })
                .collect(Collectors.joining());
        ValidatedTrial read = Inputs.read(
                "data: {participant: id, arm: arm, count: {0: a, 1: b, 2: c}, cumulative: true}\narms: {reference: 0}\nvisits: [1, 2]\nbaseline: {visit: 0}",
                "id,arm,a,b,c\n" + rows);
        assertThat(read.trial().count()).startsWith(2, 3, 2, 3);
        assertThat(read.trial().baseline().count()).startsWith(5, 5, 6);
        Sample.assertWarning(read, warning);
    }

    @Test
    void aBaselineRateBecomesACount() {
        Sample sample = new Sample().set("base", 1, 2.5).set("stop", (i, j, old) -> 42);
        assertThat(sample.plan("baseline: {rate: base, per: 28, exposure: stop}")
                        .read()
                        .trial()
                        .baseline())
                .satisfies(baseline -> assertThat(List.of(baseline.count()[0], baseline.exposure()[0]))
                        .containsExactly(3.75, 42.0));
        ValidatedTrial read = sample.plan("baseline: {rate: base, per: 28}").read();
        double[] term = read.trial().covariates().get(0).values();
        assertThat(term[0] - term[1]).isCloseTo(Math.log(3 / 2.5), within(1e-12));
        assertThat(read.trial().baseline().exposure()[0]).isEqualTo(28);
        assertThat(read.warnings()).isEmpty();
        sample.plan("baseline: {count: base}").warns("S001", "2.5", "rate: COLUMN");
    }

    @Test
    void aMissingBaselineGetsTheMeanAndStaysUnknown() {
        Sample sample = new Sample().set("base", 1, null);
        sample.plan("baseline: {count: base}").isRefused("S001", "baseline.missing: mean");
        ValidatedTrial read =
                sample.plan("baseline: {count: base, missing: mean}").read();
        assertThat(read.trial().covariates().get(0).values()[0]).isCloseTo(0, within(1e-12));
        assertThat(Json.read(Json.bytes(read.trial()), Trial.class).baseline().count()[0])
                .isNaN();
        assertThat(read.notes()).anyMatch(note -> note.contains("missing for 1 of the 40"));
    }

    @Test
    void covariatesAreTransformedAndThenFilledIn() {
        Sample sample = new Sample()
                .set("age", (i, j, old) -> i == 1 ? null : i == 2 ? 10 : i <= 21 ? 1 : 100)
                .set("why", 1, null);
        sample.plan("covariates: [age, why]").isRefused("missing: mean", "missing: level");
        List<Column> columns = sample.plan(
                        "covariates: [{column: age, transform: log, missing: mean}, {column: base, transform: log1p}, {column: why, missing: level}]")
                .read()
                .trial()
                .covariates();
        assertThat(columns).extracting(Column::name).containsExactly("log(age)", "log1p(base)", "why");
        assertThat(columns.get(0).values()[0]).isCloseTo(Math.log(10), within(1e-12));
        assertThat(columns.get(1).values()[0]).isCloseTo(Math.log(2), within(1e-12));
        assertThat(columns.get(2).levels()).containsExactly("Adverse event", "Completed", "missing");
        assertThat(columns.get(2).text(0)).isEqualTo("missing");
        sample.plan("covariates: [{column: base, transform: log}]").isRefused("S009", "log1p");
    }

    @Test
    void aMinimumExposureTakesInAnExposureOfZero() {
        Trial trial = new Sample()
                .data("minimumExposure: 26")
                .set("days", 1, 0)
                .set("days", 2, 26)
                .read()
                .trial();
        assertThat(Arrays.copyOf(trial.count(), 4)).containsExactly(-1, -1, -1, 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{7: X} | no arm in the data",
                "{0: X, 1: X} | two arms the name",
                "{0: 1, 1: 0} | another arm in the data"
            })
    void labelsMustNameEachArmApart(String labels, String message) {
        assertThatThrownBy(() -> Inputs.read(
                        "data: {participant: id, arm: arm, count: {1: y}}\nvisits: [1]\narms: {reference: 0, labels: "
                                + labels + "}",
                        "id,arm,y\na,0,1\nb,1,2\n"))
                .hasMessageContaining(message);
    }

    @Test
    void checkGivesRatesInTheOutcomesWords() {
        assertThat(TrialDescription.of(
                        days("count: n", "a,T,1,2, a,T,2,3,", "outcome: {name: seizures, unit: days, per: 28}")))
                .contains("in seizures per 28 days")
                .containsPattern("T +A +6 +1.50 +1 +2 +7 +56.0");
    }
}
