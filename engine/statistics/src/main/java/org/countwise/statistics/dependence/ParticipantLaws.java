package org.countwise.statistics.dependence;

import org.countwise.statistics.model.CellLaw;

/** The margins that a rule gives to one participant's counts. */
public interface ParticipantLaws {

    /** The margin under which a recorded count is conditioned on. For a period that was cut short, it is that of the whole period. */
    CellLaw given(int visit);

    /** The margin from which a missing count, or the rest of a period, is imputed. Only this one includes the rate multiplier. */
    CellLaw imputed(int visit);

    /** True when the counts before the trigger have other margins than they had in the fit, as under copy reference. */
    boolean changesEarlierMargins();
}
