package org.countwise.input.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.input.Fuzz;
import org.countwise.input.Reference;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanReaderTest {
    private static final String LEAST = """
            data: {participant: id, arm: arm, visit: visit, count: n}
            arms: {reference: No}
            visits: [4.0, 010, yes]
            """;

    private static Plan read(String text) {
        return PlanReader.read("plan.yaml", text.getBytes(UTF_8));
    }

    @Test
    void labelsStayTextAndDefaultsAreFilledIn() {
        Plan plan = read(LEAST);
        assertThat(plan.input().arms().reference()).isEqualTo("No");
        assertThat(plan.input().visits()).containsExactly("4.0", "010", "yes");
        assertThat(plan.ruleSet().rules())
                .containsExactly(Rule.omega("assigned", 0), Rule.omega("intermediate", 0.5), Rule.omega("j2r", 1));
        assertThat(List.of(
                        plan.imputations(),
                        plan.seed(),
                        plan.input().trigger().type(),
                        plan.analysis().model(),
                        plan.sampler().chains()))
                .isEqualTo(List.of(50, 1L, Trigger.Type.DROPOUT, AnalysisSpec.Model.NB_GLMM, 4));
    }

    @Test
    void aPlanAsTheManifestHoldsItReadsBackAsItself() {
        Plan plan = read(LEAST + """
                baseline: {count: base, exposure: 8}
                rules: [{name: r, omega: [0, 0.1, 1], rateMultiplier: {B: 2}, by: {column: why, rules: {harm: {strategy: copy-reference}}}}]
                tippingPoint: {rateMultiplier: {from: 1, to: 3, steps: 3}}
                pooling: {degreesOfFreedom: barnard-rubin, completeDataDf: Inf}
                seed: 9007199254740993
                """);
        assertThat(PlanReader.read("plan.json", Json.bytes(plan)))
                .isEqualTo(plan)
                .isEqualTo(Json.read(Json.bytes(plan), Plan.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            imputatons: 5                                    | line 4: imputatons is not a known key. Did you mean "imputations"?
            imputations: 20000                               | COUNTWISE_LIMITS_IMPUTATIONS
            rules: [{name: a, omega: 1.5}]                   | rules[0].omega must be a number from 0 to 1, not "1.5"
            rules: [{name: a, omega: [0, 1]}]                | 2 values for 3 visits
            rules: [{name: observed, omega: 1}]              | cannot be "observed"
            rules: [{name: ../a, omega: 1}]                  | letters, digits
            rules: [{name: a, omega: 1}, {name: A, omega: 0}]| repeats the name
            trigger: {type: time, column: day}               | trigger.visitTimes is required
            visits: [1]                                      | visits is given twice
            analysis: {model: nb-glmer}                      | Did you mean
            """)
    void aMistakeIsNamed(String line, String message) {
        assertThatThrownBy(() -> read(LEAST + line))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            trigger: {type: vist, column: stopped}                                    | trigger.type
            rules: [{name: a, strategy: fixd-rate, rate: 2}]                          | rules[0].strategy
            pooling: {variance: [bootstrp], bootstrap: {samples: 200}}                | pooling.variance[0]
            estimands: [{name: a, summary: responder-ods-ratio, reduction: 100}]      | estimands[0].summary
            rules: [{name: a, strategy: fixd-rate, rate: 2}, {name: b, omega: 0, rate: 2}] | rules[0].strategy rules[1].rate
            imputationModel: {dependence: gama-frailty, margin: hurdel, corelation: 1}| imputationModel.dependence imputationModel.margin imputationModel.corelation
            """)
    void aMisspeltChoiceDrawsNoComplaintAboutTheDefaultInItsPlace(String line, String fields) {
        assertThat(catchThrowableOfType(InputException.class, () -> read(LEAST + line))
                        .problems())
                .extracting(Problem::field)
                .containsOnly(fields.split(" "));
    }

    @Test
    void allMistakesComeAtOnceWithTheirKeys() {
        assertThat(catchThrowableOfType(InputException.class, () -> read(LEAST + "seed: x\nimputations: 1"))
                        .problems())
                .extracting(Problem::field)
                .containsExactlyInAnyOrder("seed", "imputations");
    }

    @Test
    void gridPointsAreTheNumbersThatAUserWouldType() {
        assertThat(IntStream.range(0, 11)
                        .mapToDouble(new Grid.Axis(1, 3, 11)::at)
                        .toArray())
                .containsExactly(1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.4, 2.6, 2.8, 3);
    }

    @Test
    void aDamagedPlanIsReadOrRefused() throws IOException {
        byte[] plan = Files.readAllBytes(Reference.ROOT.resolve("evidence/reference/cases/three-arm/strategies.yaml"));
        assertThat(Fuzz.refusals(plan, 3000, bytes -> PlanReader.read("plan", bytes)))
                .isBetween(1, 2999);
    }
}
