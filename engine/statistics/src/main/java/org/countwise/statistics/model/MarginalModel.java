package org.countwise.statistics.model;

/**
 * The terms from which an assumption builds a count's margin. They come from a posterior draw when a trial is imputed, and from the
 * true parameters when one is simulated.
 */
public interface MarginalModel {

    /** r(j), the log rate that the participant would have in the reference arm. */
    double referenceLogRate(int participant, int visit);

    /** The position of the participant's arm. The reference arm's is 0. */
    int arm(int participant);

    /** The effect that an arm has on this participant: its tau(j), plus any delta for their covariates. It is 0 for the reference arm. */
    double effectIn(int arm, int participant, int visit);

    /** The effect of the participant's own arm. */
    default double effect(int participant, int visit) {
        return effectIn(arm(participant), participant, visit);
    }

    /** gamma of the participant's arm: the log rate ratio, to the reference arm, of counts that were recorded from the trigger onward. */
    double laterEffect(int participant);

    /** What must be added to r(j) for the mean of exp r(j) over all participants to equal their mean baseline rate. */
    double baselineShift(int visit);

    /**
     * A count's whole law at some log rate.
     *
     * @param armShare says whose shape the law has, that is, whose dispersion and excess zeros: 1 for the participant's own arm's, 0 for the
     *     reference arm's, and a number between them for that share of the difference
     */
    CellLaw law(int participant, int visit, double logRate, double armShare);

    /** r(j) + tau(j), the log rate while the assigned arm continues. */
    default double assignedLogRate(int participant, int visit) {
        return referenceLogRate(participant, visit) + effect(participant, visit);
    }

    /** A count's law while the assigned arm continues. */
    default CellLaw assigned(int participant, int visit) {
        return law(participant, visit, assignedLogRate(participant, visit), 1);
    }
}
