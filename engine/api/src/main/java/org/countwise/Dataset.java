package org.countwise;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Column;

/** One completed dataset, with recorded and imputed counts. Participants are sorted by id. Participants and visits are indexed from 0. */
public final class Dataset {
    private final org.countwise.shared.trial.Dataset inner;

    Dataset(org.countwise.shared.trial.Dataset inner) {
        this.inner = inner;
    }

    /** Returns the name of the rule under which the dataset was imputed. */
    public String rule() {
        return inner.rule().text();
    }

    /** Returns the imputation's number, which starts from 1 as in the result files. */
    public int imputation() {
        return inner.imputation();
    }

    /** Returns the participants' ids. */
    public List<String> participants() {
        return Collections.unmodifiableList(inner.trial().participants());
    }

    /** Returns the arms' labels, with the reference arm first. */
    public List<String> arms() {
        return Collections.unmodifiableList(inner.trial().arms());
    }

    /** Returns the labels of the scheduled visits, in order. */
    public List<String> visits() {
        return Collections.unmodifiableList(inner.trial().visits());
    }

    /** Returns the label of a participant's arm. */
    public String arm(int participant) {
        return arms().get(inner.trial().arm()[participant]);
    }

    /** Returns a participant's count at a visit, whether it was recorded or imputed. */
    public int count(int participant, int visit) {
        return inner.counts()[cell(participant, visit)];
    }

    /** Returns a count's exposure. That is the recorded exposure for a recorded count, and the planned one for an imputed count. */
    public double exposure(int participant, int visit) {
        return inner.trial().exposure()[cell(participant, visit)];
    }

    /** Returns true when the count is imputed, wholly or in part. */
    public boolean imputed(int participant, int visit) {
        return inner.trial().state(cell(participant, visit)).isImputed();
    }

    /** Returns true when the visit is at or after the participant's trigger, the first visit that their leaving affects. */
    public boolean afterTrigger(int participant, int visit) {
        return Objects.checkIndex(visit, visits().size()) >= inner.trial().trigger()[participant];
    }

    /** Returns, as text, a participant's value of a covariate or of a column in the plan's {@code data.keep}. */
    public String text(String column, int participant) {
        return column(column).text(participant);
    }

    /**
     * Returns a participant's value of a numeric covariate or of a column in the plan's {@code data.keep}, or NaN if it is not a number. The
     * column {@code baseline} holds the centred baseline log rate.
     */
    public double number(String column, int participant) {
        double[] values = column(column).values();
        return values != null ? values[participant] : Labels.number(text(column, participant));
    }

    private Column column(String name) {
        return inner.trial()
                .column(name)
                .orElseThrow(() -> new IllegalArgumentException(
                        Labels.quote(name) + " is no covariate, and is not in the plan's data.keep"));
    }

    private int cell(int participant, int visit) {
        return inner.trial()
                .cell(
                        Objects.checkIndex(participant, inner.trial().size()),
                        Objects.checkIndex(visit, inner.trial().visitCount()));
    }
}
