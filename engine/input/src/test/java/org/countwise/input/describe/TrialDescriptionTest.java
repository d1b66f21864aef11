package org.countwise.input.describe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.countwise.input.Trials;
import org.countwise.input.assemble.Ledger;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;

class TrialDescriptionTest {
    @Test
    void anAbsentPeriodIsNeitherScheduledNorMissing() {
        // Two participants with a retained count, one that is set aside, a missing one and a period that does not
        // exist.
        Trial trial = Trials.copies(2, 1, 3, Trial.MISSING, Trial.MISSING, Trial.ABSENT);
        int[] recorded = {3, 5, Trial.MISSING, Trial.ABSENT, 3, 5, Trial.MISSING, Trial.ABSENT};
        ValidatedTrial validated = new ValidatedTrial(
                Trials.plan(4, ""), trial, recorded, List.of(), List.of(), Disposition.NONE, new Ledger(0));
        assertThat(TrialDescription.of(validated).replaceAll(" +", " "))
                .contains(
                        "Participants Retained Missing Set aside Kept",
                        "A1 V0 2 2 0 0 0 3.00 0.00 0%\nA1 V1 2 0 0 2 0\nA1 V2 2 0 2 0 0\nA1 V3 0 0 0 0 0\n",
                        ". missing, - no such period\n",
                        "ox.- 0 2\n");
    }
}
