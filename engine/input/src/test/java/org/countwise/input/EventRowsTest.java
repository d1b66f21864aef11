package org.countwise.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases that were worked out by hand, each of a participant A who is added to a small trial with three windows of ten days. */
class EventRowsTest {
    private static final Map<String, String> KEYS = Map.of(
            "list", "day: day, followUp: last",
            "status", "day: day, status: {column: n, event: 1, death: 2}",
            "start", "start: other, day: day, status: {column: n, event: 1, death: 2}",
            "since", "day: day, count: n, sincePrevious: true",
            "columns", "day: [day, other], followUp: last",
            "episodes", "day: day, followUp: last, episodes: {end: other, mergeWithin: 2, atRisk: false}");

    /** {@code rows} gives A's rows, parted by semicolons, each with its day, other day, count or status, last day and trigger. */
    private static ValidatedTrial read(String layout, String keys, String plan, String rows) {
        StringBuilder file = new StringBuilder("id,arm,day,other,n,last,stop\n");
        for (String row : rows.split(";", -1)) {
            String[] cells = Arrays.copyOf(row.strip().split(" +", -1), 5);
            file.append("A,T,")
                    .append(Arrays.stream(cells)
                            .map(cell -> cell == null || cell.equals("_") ? "" : cell)
                            .collect(Collectors.joining(",")))
                    .append('\n');
        }
        for (int i = 0; i < 8; i++) {
            for (int j = 0; j < 3; j++) {
                int day = 10 * j + 5;
                String id = layout.equals("columns") ? "P" + i + j : "P" + i;
                String other = layout.equals("start")
                        ? String.valueOf(Math.max(0, day - 10))
                        : layout.equals("episodes") ? String.valueOf(day) : "";
                file.append(String.join(",", id, i % 2 == 0 ? "C" : "T", String.valueOf(day), other, "1,30,\n"));
            }
        }
        return Inputs.read(
                "data: {participant: id, arm: arm, " + KEYS.get(layout) + (keys == null ? "" : ", " + keys)
                        + "}\narms: {reference: C}\n"
                        + "visits: [{label: 1, days: [1, 10]}, {label: 2, days: [11, 20]}, {label: 3, days: [21, 30]}]\n"
                        + Objects.toString(plan, ""),
                file.toString());
    }

    /** Writes each of A's cells as count/exposure, with ? for what is imputed, + for the rest of a period, and - for no such period. */
    private static String cells(Trial trial) {
        return IntStream.range(0, 3)
                .mapToObj(j -> switch (trial.state(0, j)) {
                    case ABSENT -> "-";
                    case MISSING, SET_ASIDE -> "?/" + Numbers.exact(trial.exposureAt(0, j));
                    case CUT_SHORT ->
                        trial.cutShort().count()[0] + "/"
                                + Numbers.exact(trial.cutShort().exposure()[0]) + "+"
                                + Numbers.exact(trial.exposureAt(0, j)
                                        - trial.cutShort().exposure()[0]);
                    case RETAINED, KEPT -> trial.countAt(0, j) + "/" + Numbers.exact(trial.exposureAt(0, j));
                })
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start    |                  | 25 0 1; 30 25 0                   | 0/10 0/10 1/10  | 3
            start    |                  | 30 24 0; 4 0 1                    | 1/4 - 0/6       | 3
            start    |                  | 4 0 1; 4 4 1; 16 12 0             | 2/4 0/4+4 ?/10  | 1
            start    | duplicates: drop | 4 0 1; 4 0 1; 30 4 0              | 1/10 0/10 0/10  | 3
            start    |                  | 0 0 1; 10.5 0 1; 30 10.5 0        | 1/10 1/10 0/10  | 3
            start    |                  | 14 0 1; 14 14 2                   | 0/10 1/4 -      | 3
            start    |                  | 0 0 2                             | - - -           | 3
            start    | followUp: last   | 8 0 1 12; 30 8 1 12               | 1/10 0/2+8 ?/10 | 1
            status   |                  | 14 _ 2; 14 _ 1.0; 30 _ 0          | 0/10 1/4 -      | 3
            status   | followUp: last   | 3 _ 1 12; 18 _ 2 12               | 1/10 0/2+6 -    | 1
            status   | followUp: last   | 3 _ 1 10; 24 _ 2 10               | 1/10 ?/10 ?/4   | 1
            status   |                  | _ _ _                             | ?/10 ?/10 ?/10  | 0
            list     | duplicates: drop | 3 _ _ 30; 3 _ _ 30; 4 _ _ 30      | 2/10 0/10 0/10  | 3
            columns  | missing: [99]    | 12 99 _ 30                        | 0/10 1/10 0/10  | 3
            episodes |                  | 3 4 _ 30; 6 7 _ 30; 10 10 _ 30    | 2/4 0/8 0/10    | 3
            episodes |                  | 3 9 _ 30; 4 5 _ 30; 11 11 _ 30    | 1/3 0/7 0/10    | 3
            episodes |                  | -4 3 _ 30; 5 5 _ 30               | 0/3 0/10 0/10   | 3
            episodes |                  | 8 _ _ 30; 25 26 _ 30              | 1/8 - -         | 3
            episodes |                  | 8 _ _ 14                          | 1/8 ?/6 ?/10    | 1
            episodes |                  | 12 13 _ 17                        | 0/10 1/4+3 ?/10 | 1
            since    |                  | 30 _ 4                            | - - 4/30        | 3
            since    |                  | 4 _ 1; 26 _ 2                     | 1/4 - 2/22+4    | 2
            since    |                  | 10 _ 1; 14 _ _; 30 _ 2            | 1/10 ?/4 2/16   | 3
            since    |                  | 25 _ _; 30 _ 2                    | ?/10 ?/10 2/5   | 3
            """)
    void onlyTimeThatWasNotObservedIsImputed(String layout, String keys, String rows, String cells, int trigger) {
        Trial trial =
                read(layout, keys, "trigger: {partialPeriod: complete}", rows).trial();
        assertThat(cells(trial)).isEqualTo(cells);
        assertThat(trial.trigger()[0]).isEqualTo(trigger);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            since  | type: first-missing                                                     | 30 _ 4                | - - 4/30       | 3
            since  | type: time, column: stop, visitTimes: [10, 20, 30]                      | 30 _ 4 _ 15           | ?/10 ?/10 ?/10 | 1
            since  | type: time, column: stop, visitTimes: [10, 20, 30], recordedAfter: keep | 30 _ 4 _ 15           | - - 4/30       | 2
            status | type: time, column: stop, visitTimes: [10, 20, 30]                      | 3 _ 1; 14 _ 2 _ 12    | 1/10 ?/4 -     | 1
            status | type: time, column: stop, visitTimes: [10, 20, 30]                      | 3 _ 1; 14 _ 2 _ 25    | 1/10 0/4 -     | 3
            """)
    void aPeriodThatDoesNotExistIsNobodysTrigger(String layout, String keys, String rows, String cells, int trigger) {
        Trial trial = read(layout, null, "trigger: {" + keys + "}", rows).trial();
        assertThat(cells(trial)).isEqualTo(cells);
        assertThat(trial.trigger()[0]).isEqualTo(trigger);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start    |                 | 10 0 1; 20 8 0       | overlaps that of row 2
            start    |                 | 10 12 1              | runs backward
            start    |                 | 10 _ 1               | needs both a start
            status   |                 | 10 _ 2; 11 _ 1       | after the participant's death
            status   |                 | 10 _ 1; _ _ 2        | the death has no day
            status   |                 | 10 _ 1; _ _ 0        | the end of follow-up is not known
            episodes |                 | 10 4 _ 30            | before it starts on day 10
            columns  |                 | 4 0 _ 30             | If 0 means no event
            columns  |                 | 4 5 _ 30; 6 _ _ 30   | each participant has one row
            list     |                 | 2014-01-02 _ _ 30    | data.dayOne
            list     |                 | 20140102 _ _ 30      | data.dayOne
            list     |                 | 4 _ _ 19725          | looks like a date as SAS or Excel stores it
            list     |                 | 4 _ _ 1704240000     | in seconds
            """)
    void aRowThatMakesNoSenseIsRefused(String layout, String keys, String rows, String message) {
        assertThatThrownBy(() -> read(layout, keys, null, rows))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("participant \"A\"", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            list     |                | 3 _ _ 30; 3 _ _ 30 | data.duplicates
            status   |                | 0 _ 1; 30 _ 0      | at time 0
            status   |                | _ _ _              | no follow-up
            episodes |                | 8 _ _ 30           | lasts to the end of follow-up
            start    | followUp: last | 8 0 1 30           | not at risk and is not imputed
            start    |                | 8 0 0; 15 15 1     | no time at risk
            """)
    void whatWasAssumedIsReported(String layout, String keys, String rows, String message) {
        Sample.assertWarning(read(layout, keys, null, rows), "\"A\"", message);
    }

    @Test
    void checkNamesTheColumnsAndAccountsForRowsDaysAndDeaths() {
        assertThat(TrialDescription.of(read("start", null, null, "4 0 1; 14 6 2"))
                        .replaceAll(" +", " "))
                .contains(
                        "1 participant died",
                        "Start of the row other",
                        "Status n (event: 1; death: 2)",
                        "In the file of counts 26",
                        "Used 25",
                        "Used as a death 1",
                        "Used as time at risk 212",
                        "Not at risk: in no row 2",
                        "In a window, after the end of follow-up 40",
                        "In a window, after death 16");
    }

    /** Reads 20 people who are followed to day {@code last}, and whose rows are given as day,end,status. */
    private static ValidatedTrial everybody(String keys, String windows, int last, String... rows) {
        StringBuilder file = new StringBuilder("id,arm,last,ASTDY,AENDY,status\n");
        for (int i = 0; i < 20; i++) {
            for (String row : rows) {
                file.append(String.join(",", "P" + i, i % 2 == 0 ? "C" : "T", String.valueOf(last), row))
                        .append('\n');
            }
        }
        return Inputs.read(
                "data: {participant: id, arm: arm, day: ASTDY, " + keys + "}\narms: {reference: C}\nvisits: " + windows,
                file.toString().getBytes(UTF_8),
                null);
    }

    @Test
    void aListThatIsNotWhatThePlanSaysIsNoticed() {
        String year = "[{label: A, days: [1, 364]}]";
        Sample.assertWarning(
                everybody("followUp: last", year, 364, "20,,1", "364,,0"), "on their last day", "data.status");
        Sample.assertWarning(everybody("status: {column: status, event: 1}", year, 364, "20,,1"), "closing row");
        Sample.assertWarning(
                everybody("followUp: last, count: status", year, 364, "20,,1", "40,,2"), "If those are codes");
        Sample.assertWarning(everybody("followUp: last", year, 364, "20,30,1", "25,35,1"), "AENDY", "overlaps");
        Sample.assertWarning(
                everybody("followUp: last", "[{label: A, days: [-7, 364]}]", 364, "-1,,1", "1,,1"), "day 0");
        assertThatThrownBy(() -> everybody(
                        "followUp: last",
                        "[{label: A, days: [1, 182]}, {label: B, days: [183, 364]}]",
                        52,
                        "20,,1",
                        "200,,1"))
                .hasMessageContainingAll("\"last\" (data.followUp) is 52 days", "20 rows of events", "data.timeUnit");
        assertThatThrownBy(() -> everybody("status: {column: status, event: Y}", year, 364, "20,,Y", "30,,y"))
                .hasMessageContaining("not spelled like");
    }
}
