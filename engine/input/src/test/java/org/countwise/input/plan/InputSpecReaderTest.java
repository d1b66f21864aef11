package org.countwise.input.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputSpecReaderTest {
    private static Plan read(String keys, String visits, String more) {
        return PlanReader.read(
                "plan",
                ("data: {participant: id, arm: arm, " + keys + "}\narms: {reference: C}\nvisits: " + visits + "\n"
                                + Objects.toString(more, ""))
                        .getBytes(UTF_8));
    }

    @Test
    void aRangeGivesTheNumbersThatAUserWouldType() {
        assertThat(read("visit: v, count: n", "{from: 0.1, to: 0.4, by: 0.1}", null)
                        .input()
                        .visits())
                .containsExactly("0.1", "0.2", "0.3", "0.4");
        assertThat(read("visit: v, count: n", "{from: 10, to: 30, by: 10}", null)
                        .input()
                        .visits())
                .containsExactly("10", "20", "30");
    }

    @Test
    void keysThatAreNotUsedAreNotWritten() {
        assertThat(new String(
                        Json.bytes(read(
                                "visit: v, count: n, cumulative: false",
                                "[4, 8]",
                                "baseline: {count: b, missing: refuse}\ncovariates: [x]")),
                        UTF_8))
                .startsWith("""
                {"data":{"participant":"id","arm":"arm","visit":"v","count":"n","where":{},"participantsWhere":{},"keep":[],"missing":[],"notMissing":[]},\
                "arms":{"reference":"C"},"visits":["4","8"],"plannedExposure":1.0,"baseline":{"count":"b","exposure":1.0},"covariates":[{"column":"x"}],"trigger":""");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "baseline: {rate: b, per: 28, exposure: e, missing: mean}",
                "baseline: {days: [-28, -1]}",
                "outcome: {name: falls}",
                "covariates: [x, {column: x, transform: log1p, missing: mean}, {column: g, missing: level}]"
            })
    void everyKeyReadsBackAsItself(String more) {
        Plan plan = read(
                "day: d, count: n, sincePrevious: true, cumulative: true, minimumExposure: 4, missing: {n: [99]}",
                "[{label: A, days: [1, 28]}]",
                more);
        assertThat(PlanReader.read("plan.json", Json.bytes(plan)))
                .isEqualTo(plan)
                .isEqualTo(Json.read(Json.bytes(plan), Plan.class));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "day: [a, b], followUp: f, timeUnit: weeks, duplicates: drop, episodes: {mergeWithin: 7}",
                "day: d, start: s, status: {column: c, event: [1], death: [2, 3]}, duplicates: keep",
                "day: d, followUp: f, dayOne: o, dateFormat: dd/mm/yyyy, partialDates: last, episodes: {end: e, atRisk: false}"
            })
    void theKeysOfEventsReadBackAsThemselves(String keys) {
        Plan plan = read(keys, "[{label: A, days: [1, 28]}]", null);
        assertThat(PlanReader.read("plan.json", Json.bytes(plan)))
                .isEqualTo(plan)
                .isEqualTo(Json.read(Json.bytes(plan), Plan.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day: d, start: s                                      | needs data.count or data.status
            day: d, start: s, count: n, sincePrevious: true       | does not go with data.start
            day: d, start: s, count: n, episodes: {end: e}        | already give the time at risk
            day: d, count: n, status: {column: s, event: 1}       | data.count does not go with data.status
            day: d, status: {column: s, event: 1, death: [1]}     | an event's too
            day: d, status: {column: s, event: []}                | at least one code
            day: [], followUp: f                                  | at least one column
            day: [a, b], count: n                                 | needs data.followUp
            day: [a, b], followUp: f, episodes: {end: e}          | does not go with a list in data.day
            day: d, count: n, duplicates: drop                    | goes with a list of events
            day: d, followUp: f, episodes: {}, duplicates: keep   | cannot be keep
            day: d, followUp: f, partialDates: first              | goes with data.dayOne
            day: d, followUp: f, dayOne: o, dateFormat: european  | Give the order
            day: d, followUp: f, dayOne: o, timeUnit: years       | since dates give days
            day: d, count: n, timeUnit: weeks                     | counts as one day
            visit: v, count: n, dayOne: o                         | has no column to convert
            """)
    void keysOfEventsThatDoNotGoTogetherAreRefused(String keys, String message) {
        assertThatThrownBy(() -> read(keys, "[{label: A, days: [1, 28]}]", null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            visit: v, count: n                  | {from: 1, to: 6, by: 2}                              | | must be reached from 1 in steps of 2
            visit: v, count: n                  | {from: 1, to: 1e300}                                 | | COUNTWISE_LIMITS_VISITS
            visit: v, count: n                  | [{label: A, of: [1, 2]}, {label: B, of: [2, 3]}]     | | takes visit "2" a second time
            visit: v, count: n                  | [{label: A, days: [1, 7]}]                           | | goes with data.day
            visit: v, count: n, followUp: f     | [1]                                                  | | data.followUp goes with data.day
            day: d, count: n                    | [1, 2]                                               | | must list windows
            day: d, count: n                    | [{label: A, days: [1, 7]}, {label: B, days: [7, 9]}] | | must start after day 7
            day: d, count: n, visit: v          | [{label: A, days: [1, 7]}]                           | | data.visit does not go with data.day
            day: d, followUp: f, exposure: e    | [{label: A, days: [1, 7]}]                           | | does not go with data.followUp
            day: d, count: n                    | [{label: A, days: [1, 7]}] | baseline: {days: [-7, 1]}                           | must end before day 1
            visit: v, count: n                  | [{label: A, of: [0, 1]}]   | baseline: {visit: 0}                                | is also in visits
            visit: v, count: n                  | [1]                        | baseline: {rate: r}                                 | baseline.per is required
            visit: v, count: n                  | [1]                        | covariates: [{column: g, reference: F, missing: mean}] | Use level
            """)
    void aCombinationThatMakesNoSenseIsRefused(String keys, String visits, String more, String message) {
        assertThatThrownBy(() -> read(keys, visits, more))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
