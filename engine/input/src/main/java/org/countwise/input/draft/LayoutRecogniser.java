package org.countwise.input.draft;

import java.util.List;
import java.util.Optional;

/** One way of recording a trial by time and not by visit, such as a diary or start and stop rows, which a draft can recognise. */
interface LayoutRecogniser {
    /** These are tried in order, from the most particular to the most general. */
    List<LayoutRecogniser> ALL = List.of(
            new EventColumnsRecogniser(),
            new StartStopRecogniser(),
            new StatusRecogniser(),
            new EventListRecogniser(),
            new DiaryRecogniser());

    /** Returns what the plan should say, or nothing when the sample is not in this layout. */
    Optional<Recognition> recognise(RowSample sample);
}
