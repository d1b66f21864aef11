package org.countwise.statistics.impute;

import org.countwise.statistics.dependence.ParticipantLaws;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.MarginalModel;

/**
 * The margins of one participant's counts: the assigned arm's before the trigger, and the assumption's from then on.
 *
 * @param cutShort true when the first part of the period at the trigger was recorded, while the assigned arm still applied
 * @param multiplier multiplies the imputed rates from the trigger onward
 */
public record AssumedLaws(
        MarginalModel model,
        Assumption assumption,
        int participant,
        int trigger,
        boolean cutShort,
        boolean changesEarlierMargins,
        double multiplier)
        implements ParticipantLaws {

    @Override
    public CellLaw given(int visit) {
        boolean before = visit < trigger + (cutShort ? 1 : 0);
        return before && !changesEarlierMargins ? model.assigned(participant, visit) : assumed(visit);
    }

    @Override
    public CellLaw assumed(int visit) {
        return assumption.law(model, participant, trigger, visit);
    }

    @Override
    public double earlierDispersion() {
        return model.law(participant, 0, 0, changesEarlierMargins ? 0 : 1).dispersion();
    }

    @Override
    public CellLaw imputed(int visit) {
        return visit < trigger ? given(visit) : assumed(visit).times(multiplier);
    }
}
