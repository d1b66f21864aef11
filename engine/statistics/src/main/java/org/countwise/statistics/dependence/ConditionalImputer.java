package org.countwise.statistics.dependence;

import org.countwise.shared.fit.Draw;
import org.countwise.statistics.model.Parameters;

/** Draws the counts of one trial that are to be imputed, given what is known of each participant. Several threads may share it. */
@FunctionalInterface
public interface ConditionalImputer {

    /** Does the work that all rules and participants share for one posterior draw. */
    ForDraw forDraw(Draw draw, Parameters parameters);

    /** The imputer for one posterior draw. */
    @FunctionalInterface
    interface ForDraw {
        /**
         * Writes a count into each of the participant's cells that is missing or cut short, and leaves every other cell alone.
         * A count that is too large for an int is written as {@link Integer#MAX_VALUE}.
         *
         * @param counts has one entry for each cell of the trial
         */
        void impute(int participant, ParticipantLaws laws, int[] counts);
    }
}
