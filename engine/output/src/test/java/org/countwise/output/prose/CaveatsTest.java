package org.countwise.output.prose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.countwise.output.HandMade.RULES;
import static org.countwise.output.HandMade.rows;

import java.util.List;
import org.countwise.document.Table;
import org.countwise.output.HandMade;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.output.table.TrialTables;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;

/** A conclusion says what it does not cover. Every estimate here is significant, under every rule. */
class CaveatsTest {
    private static Results results(String lines) {
        return HandMade.results(RULES + lines, (scenario, m) -> key -> new Estimate(key, -0.5, 0.01));
    }

    /** One participant in each arm, at two visits whose planned exposure is 1. The arguments are for the second participant. */
    private static Trial trial(int trigger, int firstCount, int lastCount, double firstExposure, double lastExposure) {
        return new Trial(
                List.of("P0", "P1"),
                List.of("A0", "A1"),
                List.of("V0", "V1"),
                new int[] {0, 1},
                new int[] {2, trigger},
                new int[] {1, 2, firstCount, lastCount},
                new double[] {1, 1, firstExposure, lastExposure},
                List.of(),
                List.of());
    }

    private static String conclusion(Trial trial) {
        return String.join(" ", Conclusion.of(HandMade.ofTrial(results(""), trial)));
    }

    @Test
    void aLastPeriodThatIsShortAndNotCompletedIsNamedWithItsRemedy() {
        Trial trial = trial(2, 3, 1, 1, 0.2);
        assertThat(conclusion(trial))
                .contains(
                        "missing from 1 period",
                        "(20% of all planned time)",
                        "has not been tested",
                        "trigger.partialPeriod: complete")
                .doesNotContain("every assumption");
        assertThat(Concerns.of(HandMade.ofTrial(results(""), trial)).get(0)).startsWith("Time is missing");
    }

    @Test
    void completingIsNotOfferedForAnEarlierPeriod() {
        assertThat(conclusion(trial(2, 3, 1, 0.2, 1)))
                .contains("missing from 1 period")
                .doesNotContain("partialPeriod");
    }

    @Test
    void aShortPeriodIsNamedBesideCountsThatTheRulesActOn() {
        assertThat(conclusion(trial(1, 3, Trial.MISSING, 0.2, 1)))
                .contains("holds under every assumption", "the conclusion does not allow for it");
    }

    @Test
    void gapsWithoutATriggerAreOnlyMissingAtRandom() {
        assertThat(conclusion(trial(2, Trial.MISSING, 1, 1, 1)))
                .contains("the 1 count imputed", "missing at random")
                .doesNotContain("every assumption");
    }

    @Test
    void aCompletedPeriodNeedsNoCaveatAndIsExplainedInTheTrialsTable() {
        Trial completed = PartialPeriods.complete(trial(2, 3, 1, 1, 0.2), PerVisit.all(1), 1);
        assertThat(conclusion(completed))
                .endsWith("holds under every assumption: the interval lies below 1 (favouring A1).");
        Table arms = TrialTables.of(
                        HandMade.ofTrial(results(""), completed).fit().submission())
                .get(0);
        assertThat(rows(arms).get(1)).startsWith("A1|1|1 (100%)|2|1|1|4|");
        assertThat(arms.caption()).contains("among both the recorded and the imputed counts");
    }

    @Test
    void aReportDuringARunSaysWhatIsStillToCome() {
        Results done = results("tippingPoint: {omega: {from: 0, to: 1, steps: 2}}");
        Results running = HandMade.soFar(done, rule -> rule.text().equals("mar"));
        assertThat(new String(HandMade.file(running, "report.html"), UTF_8))
                .contains(
                        "(unfinished)",
                        "Still to come: the rule j2r, the tipping points.",
                        "This is not final: it leaves out j2r",
                        "Do not quote");
        assertThat(new String(HandMade.file(done, "report.html"), UTF_8))
                .doesNotContain("(unfinished)", "Still to come");
    }

    @Test
    void theTippingPointIsWordedAlikeEverywhere() {
        Results results = HandMade.results(
                "rules: [{name: j2r, omega: 1}]\nestimands: [{name: e, summary: rate-ratio}]\ntippingPoint: {rateMultiplier: {from: 1, to: 2, steps: 2}}");
        String condition =
                "the result is significant only if those who left an active arm have less than 1.44 times their expected rate";
        assertThat(TippingSentences.plain(results, TippingSurface.shown(results).get(0)))
                .get()
                .asString()
                .contains(condition);
        assertThat(TippingSentences.of(results))
                .singleElement()
                .asString()
                .contains(condition)
                .doesNotContain("is lost", "The effect is a benefit");
    }
}
