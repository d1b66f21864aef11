package org.countwise;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Column;

/**
 * One completed dataset. Participants are sorted by id, and they and the visits are numbered from 0.
 */
public final class Dataset {
    private final org.countwise.shared.trial.Dataset inner;

    Dataset(org.countwise.shared.trial.Dataset inner) {
        this.inner = inner;
    }

    /** The name of the rule that completed it. */
    public String rule() {
        return inner.rule().text();
    }

    /** Its number, from 1, as in the result files. */
    public int imputation() {
        return inner.imputation();
    }

    /** The participants' ids. */
    public List<String> participants() {
        return Collections.unmodifiableList(inner.trial().participants());
    }

    /** The arms, the reference first. */
    public List<String> arms() {
        return Collections.unmodifiableList(inner.trial().arms());
    }

    /** The scheduled visits, in order. */
    public List<String> visits() {
        return Collections.unmodifiableList(inner.trial().visits());
    }

    /** A participant's arm. */
    public String arm(int participant) {
        return arms().get(inner.trial().arm()[participant]);
    }

    /** The count, recorded or imputed. */
    public int count(int participant, int visit) {
        return inner.counts()[cell(participant, visit)];
    }

    /** The count's exposure: as recorded, or as planned for an imputed count. */
    public double exposure(int participant, int visit) {
        return inner.trial().exposure()[cell(participant, visit)];
    }

    /** Whether the count is imputed. */
    public boolean imputed(int participant, int visit) {
        return inner.trial().state(cell(participant, visit)).isImputed();
    }

    /** Whether the visit is the participant's trigger, or follows it. */
    public boolean afterTrigger(int participant, int visit) {
        return Objects.checkIndex(visit, visits().size()) >= inner.trial().trigger()[participant];
    }

    /** A participant's value of a covariate or a kept column, as text. */
    public String text(String column, int participant) {
        return column(column).text(participant);
    }

    /**
     * A participant's value of a numeric covariate or a kept column. The column {@code baseline} is the centred baseline log rate.
     * NaN stands for a value that is no number.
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
