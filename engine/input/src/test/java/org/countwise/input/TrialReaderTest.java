package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.countwise.input.Inputs.PLAN;
import static org.countwise.input.Inputs.clean;
import static org.countwise.input.Inputs.read;

import java.util.Arrays;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.text.InputException;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrialReaderTest {
    /** Participant a has a gap at the second visit and nothing at the fourth; b has nothing; the others are complete. */
    private static final String SMALL = """
            id,arm,stop,day,base,y1,y2,y3,y4
            a,T,3,14,3,5,,7,
            b,T,1,0,1,,,,
            c,T,,,0,1,2,3,4
            d,C,,99,8,4,3,2,1
            e,C,,,2,2,2,1,6
            """;

    private static Trial small(String more) {
        return read(
                        "data: {participant: id, arm: arm, count: {1: y1, 2: y2, 3: y3, 4: y4}}\narms: {reference: C}\nvisits: [1, 2, 3, 4]\n"
                                + more,
                        SMALL)
                .trial();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: dropout                                        | [3, 0, 4, 4, 4] | [5, -1, 7, -1]
            type: first-missing                                  | [1, 0, 4, 4, 4] | [5, -1, -1, -1]
            type: visit, column: stop                            | [2, 0, 4, 4, 4] | [5, -1, -1, -1]
            type: visit, column: stop, recordedAfter: keep       | [2, 0, 4, 4, 4] | [5, -1, 7, -1]
            type: time, column: day, visitTimes: [7, 14, 21, 28] | [1, 0, 4, 4, 4] | [5, -1, -1, -1]
            type: none                                           | [4, 4, 4, 4, 4] | [5, -1, 7, -1]
            """)
    void triggers(String trigger, String firstAffected, String counts) {
        Trial trial = small("trigger: {" + trigger + "}");
        assertThat(Arrays.toString(trial.trigger())).isEqualTo(firstAffected);
        assertThat(Arrays.toString(Arrays.copyOf(trial.count(), 4))).isEqualTo(counts);
    }

    @Test
    void theBaselineIsTheCentredLogRate() {
        double mean = Math.log(3.5 * 1.5 * 0.5 * 8.5 * 2.5) / 5;
        assertThat(small("baseline: {count: base, exposure: 8}")
                        .covariates()
                        .get(0)
                        .values()[0])
                .isCloseTo(Math.log(3.5) - mean, within(1e-12));
    }

    @Test
    void theLastMeanNeedsAVisitBeforeTheTrigger() {
        assertThatThrownBy(() -> small("rules: [{name: l, strategy: last-mean-carried-forward}]"))
                .hasMessageContaining("participant \"b\" is affected from the first visit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (P007.*,8),\\d+,     | $1,-2,      | row 28, participant "P007": the count "-2" at visit "8" is negative
            (P007.*,8),\\d+,     | $1,2.33,    | "2.33" at visit "8" is not a whole number
            (P007.*,8),\\d+,     | $1,many,    | list it in data.missing
            (P007.*,8),\\d+,     | $1,2e7,     | COUNTWISE_LIMITS_COUNT
            (P007.*,8,\\d+),\\d+ | $1,0        | needs a positive exposure
            P007,Placebo(.*,8,)  | P007,Active$1 | must be the same in all of a participant's rows
            (P007.*),8,          | $1,4,       | a second row for visit "4"
            (P007.*),F,          | $1,,        | participant "P007": sex is missing
            (P007.*),Eastern     | $1,East,ern | has 9 cells under 8 column names
            (Active.*,12),\\d+,  | $1,,        | Arm "Active" has no retained count at visit "12"
            (Active.*,12),\\d+,  | $1,0,       | Arm "Active" has only zeros at visit "12"
            Active               | Placebo     | only one arm
            Placebo              | Control     | Nobody is in the reference arm "Placebo"
            ,count,              | ,counts,    | no column "count" (data.count). Did you mean "counts"?
            """)
    void wrongDataAreRefusedByPlaceAndCause(String pattern, String replacement, String message) {
        assertThatThrownBy(() -> read(PLAN, clean().replaceAll(pattern, replacement)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMissingVisitColumnIsTheOnlyComplaint() {
        assertThatThrownBy(() -> read(PLAN, clean().replace(",visit,", ",when,")))
                .hasMessageStartingWith("trial has no column \"visit\"")
                .hasMessageNotContaining("\n");
    }

    @Test
    void collinearCovariatesAreNamed() {
        assertThatThrownBy(() ->
                        read(PLAN, clean().replaceAll(",F,[^,]*", ",F,Other").replaceAll(",M,[^,]*", ",M,Far")))
                .hasMessageContaining("\"region=Far\" is collinear with \"sex=M\"");
    }

    @Test
    void allProblemsComeAtOnceGroupedAndCapped() {
        InputException refusal = catchThrowableOfType(
                InputException.class,
                () -> read(PLAN, clean().replaceAll(",4,\\d+,", ",4,-1,").replaceAll("(P007.*),F,", "$1,,")));
        assertThat(refusal.problems()).hasSize(7);
        assertThat(refusal.getMessage()).contains("is negative", "more like these", "sex is missing");
    }

    @Test
    void anAmbiguousThousandIsNeverGuessed() {
        String text = clean().replace(',', ';').replaceAll("(P007.*;8);\\d+;", "$1;1.000;");
        assertThatThrownBy(() -> read(PLAN, text)).hasMessageContaining("Set data.decimal");
        assertThat(read(PLAN.replace("{participant", "{decimal: comma, participant"), text)
                        .trial()
                        .countAt(6, 1))
                .isEqualTo(1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NA", "None"})
    void aCategoryWithAMissingValuesNameStays(String level) {
        ValidatedTrial validated = read(PLAN, clean().replace("Eastern Europe", level));
        assertThat(validated.trial().covariates().get(3).levels()).containsExactly("Other", level);
        assertThat(validated.warnings()).anyMatch(warning -> warning.contains("was taken to be a real label"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,(\\d+),,                       | ,$1,2,3         | Nothing is missing
            (P007.*,8),\\d+,                | $1,9000,        | Participant "P007" has the count 9000
            ,8,\\d+,                        | ,8,4,           | vary less than Poisson
            (P002.*),Other(,\\d+),\\d+,      | $1,Oceania$2,0, | Every retained count with region "Oceania" is zero
            (P007.*),12,                    | $1,99,          | visits that the plan does not list: "99"
            """)
    void awkwardDataAreReadWithAWarning(String pattern, String replacement, String warning) {
        assertThat(read(PLAN, clean().replaceAll(pattern, replacement)).warnings())
                .anyMatch(found -> found.contains(warning));
    }

    @Test
    void aPairOfVisitsThatNobodyInformsGetsAWarning() {
        String data = "id,arm,a,b,c\n1,C,1,2,\n2,C,,3,4\n3,T,2,1,\n4,T,,1,5\n";
        assertThat(read(
                                "data: {participant: id, arm: arm, count: {1: a, 2: b, 3: c}}\narms: {reference: C}\nvisits: [1, 2, 3]\nimputationModel: {correlation: unstructured}",
                                data)
                        .warnings())
                .anyMatch(warning -> warning.contains("both visits of \"1|3\""));
    }
}
