package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.trial.CellState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidatedTrialTest {
    private static final String DATA = """
    id,arm,stop,y1,y2
    a,P,,1,2
    b,P,2,3,4
    c,T,,5,6
    d,T,2,7,
    """;

    @ParameterizedTest
    @CsvSource({"set-aside, SET_ASIDE", "keep, KEPT"})
    void aCountAfterTheTriggerIsToldFromAMissingOne(String recordedAfter, CellState expected) {
        ValidatedTrial validated = Inputs.read("""
    data: {participant: id, arm: arm, count: {1: y1, 2: y2}}
    arms: {reference: P}
    visits: [1, 2]
    plannedExposure: 1
    trigger: {type: visit, column: stop, recordedAfter: HOW}
    """.replace("HOW", recordedAfter), DATA);
        assertThat(validated.state(1, 0)).isEqualTo(CellState.RETAINED);
        assertThat(validated.state(1, 1)).isEqualTo(expected);
        assertThat(validated.state(3, 1)).isEqualTo(CellState.MISSING);
    }
}
