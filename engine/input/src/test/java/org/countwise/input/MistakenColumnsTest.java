package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.countwise.input.table.Format;
import org.countwise.input.validate.ValidatedTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A column that is not what it is taken for, and data that cannot carry the answer. */
class MistakenColumnsTest {
    private static Sample runningTotals() {
        return new Sample()
                .set(
                        "count",
                        (i, j, old) -> IntStream.rangeClosed(0, j)
                                .map(k -> Sample.count(i, k))
                                .sum());
    }

    @Test
    void runningTotalsAreRecognisedAndDifferenced() {
        runningTotals().warns("running totals", "data.cumulative");
        Sample.assertUnchanged(runningTotals().data("cumulative: true").read());
        new Sample()
                .data("cumulative: true")
                .isRefused("row 3, participant \"S001\": the running total falls from 7 to 1");
    }

    @Test
    void aTotalAfterAGapIsNotPutIntoOnePeriod() {
        ValidatedTrial read = runningTotals()
                .data("cumulative: true")
                .set("count", (i, j, old) -> i == 1 && j == 0 ? null : old)
                .read();
        assertThat(Arrays.copyOf(read.trial().count(), 3)).containsExactly(-1, -1, 6);
        Sample.assertWarning(read, "after a gap", "row 3");
    }

    @Test
    void zerosThatHaveNoRowOrAnEmptyCellAreMissed() {
        new Sample().without(row -> row.get(3).equals(0)).warns("is zero", "absent row");
        new Sample().set("count", (i, j, old) -> old.equals(0) ? null : old).warns("is zero", "empty cell");
    }

    @Test
    void exposuresThatAreNoPeriodsAreNamed() {
        new Sample()
                .set("days", (i, j, old) -> Math.rint(1e4 * Math.log((int) old)) / 1e4)
                .warns("logarithm", "data.exposure");
        new Sample().set("days", (i, j, old) -> Math.log((int) old / 365.25)).isRefused("offset");
        new Sample().set("days", (i, j, old) -> 28 * (j + 1)).warns("time since the start");
        new Sample().set("days", (i, j, old) -> 1 + i % 17).warns("same at all of a participant's visits");
    }

    @Test
    void exposuresInOtherUnitsAreNamed() {
        new Sample()
                .set("days", (i, j, old) -> i == 1 && j == 0 ? 0.08 : old)
                .warns("S001", "count 7 in an exposure of 0.08");
        new Sample()
                .set("days", (i, j, old) -> i == 11 && j == 0 ? 0.08 : old)
                .warns("S011", "count 0 in an exposure of 0.08");
        new Sample().set("days", 2, 4).warns("S002", "data.minimumExposure");
        new Sample().set("days", 2, 28 * 24).warns("S002", "672");
        new Sample()
                .set("stop", (i, j, old) -> i == 8 ? 4 : 28)
                .plan("baseline: {count: base, exposure: stop}")
                .warns("S008", "at baseline", "baseline.exposure");
    }

    @Test
    void aShortPeriodWithAnOrdinaryRateIsNoCauseForAlarm() {
        assertThat(new Sample()
                        .set("days", (i, j, old) -> Sample.count(i, j) == 0 ? 1 + i % 5 : old)
                        .read()
                        .warnings())
                .isEmpty();
    }

    @Test
    void aLastDoseDayThatCompletersHaveTooIsNamed() {
        Sample sample = new Sample().plan("trigger: {type: time, column: stop, visitTimes: [28, 56, 84]}");
        assertThat(sample.set("stop", (i, j, old) -> old != null ? old : 90)
                        .read()
                        .warnings())
                .noneMatch(warning -> warning.contains("set aside"));
        sample.set("stop", (i, j, old) -> i % 5 == 0 ? old : 82 + i % 5)
                .warns("16 of the 32 counts recorded at the last visit are set aside");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            visit: week, count: WEEK                   |                          | data.count and data.visit
            visit: week, count: count, exposure: count |                          | data.count and data.exposure
            visit: week, count: id                     |                          | data.count and data.participant
            count: {4: count, 8: base}                 | baseline: {count: base}  | data.count and baseline.count
            count: {4: count, 8: base}                 | covariates: [base]       | data.count and covariates[0].column
            """)
    void oneColumnCannotPlayTwoParts(String keys, String more, String message) {
        assertThatThrownBy(() -> Inputs.read(
                        "data: {participant: id, arm: arm, " + keys
                                + "}\narms: {reference: Placebo}\nvisits: [4, 8]\nplannedExposure: 1\n"
                                + Objects.toString(more, ""),
                        Format.CSV.write(new Sample().table),
                        null))
                .hasMessageContaining(message + " both name the column");
    }

    @Test
    void aVisitThatAHandfulInformIsNamed() {
        Sample sample = new Sample()
                .without(row -> row.get(2).equals(12) && row.get(1).equals("Active") && Sample.person(row) > 3);
        sample.warns("arm \"Active\" has 2 retained counts at visit \"12\", and 18 to be imputed");
        assertThat(sample.read().warnings()).noneMatch(warning -> warning.contains("sandwich"));
        sample.plan("analysis: {model: nb-gee}").warns("sandwich", "2 retained counts");
    }

    @Test
    void anAbsurdCovariateNamesItsParticipant() {
        new Sample().set("age", 2, 450).plan("covariates: [age]").warns("\"S002\" has age 450", "the rest is 60");
        assertThat(new Sample()
                        .set("age", (i, j, old) -> Math.exp(i / 8.0))
                        .plan("covariates: [age]")
                        .read()
                        .warnings())
                .isEmpty();
    }
}
