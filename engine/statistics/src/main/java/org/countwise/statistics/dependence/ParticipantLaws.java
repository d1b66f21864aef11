package org.countwise.statistics.dependence;

import org.countwise.statistics.model.CellLaw;

/** The margins that a rule gives to one participant's counts. */
public interface ParticipantLaws {

    /** The margin under which a recorded count is conditioned on. For a period that was cut short, it is that of the whole period. */
    CellLaw given(int visit);

    /** The margin that the rule gives a whole period from the trigger onward, before any rate multiplier. */
    CellLaw assumed(int visit);

    /** The dispersion that applies before the trigger. It is the own arm's, unless the rule changes the earlier margins. */
    double earlierDispersion();

    /** The margin from which a missing count, or the rest of a period, is imputed. Only this one includes the rate multiplier. */
    CellLaw imputed(int visit);

    /** True when the counts before the trigger have other margins than they had in the fit, as under copy reference. */
    boolean changesEarlierMargins();
}
