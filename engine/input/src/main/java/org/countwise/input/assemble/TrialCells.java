package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.IntercurrentEvents;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.PartialPeriods.Part;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** Applies a plan's intercurrent events to the recorded counts. It decides what is retained, kept, set aside or completed, and each participant's trigger. */
final class TrialCells {
    /** What was recorded in a period up to some onset. */
    private record Piece(int count, double exposure) {}

    private final IntercurrentEvents events;
    private final RecordedCounts recorded;
    private final int visits;

    /** By event, and then by participant. */
    private final List<List<Onset>> onsets;

    final int[] triggers;
    final int[] counts;
    final double[] exposures;

    /** The position of each participant's earliest event. */
    private final int[] causes;

    /** These mark the partial periods, once the trial exists. */
    private final List<Consumer<PartialPeriods.Builder>> marks = new ArrayList<>();

    TrialCells(InputSpec input, RecordedCounts recorded, List<List<Onset>> onsets) {
        this.recorded = recorded;
        this.onsets = onsets;
        events = input.intercurrent();
        visits = input.visits().size();
        triggers = new int[recorded.size()];
        causes = new int[triggers.length];
        counts = new int[triggers.length * visits];
        exposures = new double[counts.length];
        IntStream.range(0, triggers.length).forEach(this::fill);
    }

    private void fill(int i) {
        Onset affected = Onset.atVisit(visits);
        Onset setAside = affected;
        for (int k = 0; k < onsets.size(); k++) {
            Trigger event = events.all().get(k);
            Onset onset = onsets.get(k).get(i);
            causes[i] = onset.happensBefore(onsets.get(causes[i]).get(i)) ? k : causes[i];
            if (event.precedesCounts()) {
                affected = affected.orEarlier(onset);
                setAside =
                        event.recordedAfter() == Trigger.RecordedAfter.SET_ASIDE ? setAside.orEarlier(onset) : setAside;
            }
        }
        triggers[i] = onsets.get(causes[i]).get(i).visit();
        Onset until = setAside;
        IntPredicate used = j -> recordedBefore(until, i, j).exposure > 0;
        for (int j = 0; j < visits; j++) {
            if (used.test(j)) {
                keep(i, j, recordedBefore(affected, i, j), recordedBefore(setAside, i, j));
            } else {
                exposures[i * visits + j] = recorded.periods().get(i).toImpute(j, used);
                counts[i * visits + j] = exposures[i * visits + j] > 0 ? Trial.MISSING : Trial.ABSENT;
            }
        }
        // A period that does not exist is nobody's trigger.
        while (triggers[i] < visits && counts[i * visits + triggers[i]] == Trial.ABSENT) {
            triggers[i]++;
        }
    }

    private Piece recordedBefore(Onset onset, int i, int j) {
        if (recorded.isRecorded(i, j) && j < onset.visit()) {
            return new Piece(recorded.counts()[i][j], recorded.exposures()[i][j]);
        }
        if (recorded.isRecorded(i, j)
                && j == onset.visit()
                && !Double.isNaN(onset.time())
                && recorded.periods().get(i) instanceof FollowedPeriods followed) {
            return new Piece(
                    (int) followed.eventsIn(new Span(followed.windows().span(j).from(), onset.time()))
                            .count(),
                    followed.atRiskUpTo(j, onset.time()));
        }
        return new Piece(0, 0);
    }

    /** Enters a period of which something stays in the data. {@code before} is the part of that which no event affects. */
    private void keep(int i, int j, Piece before, Piece stays) {
        counts[i * visits + j] = stays.count;
        exposures[i * visits + j] = stays.exposure;
        double all = recorded.exposures()[i][j];
        double whole = events.completesPeriods() && j == recorded.lastVisit(i)
                ? recorded.periods().get(i).completed(j, all)
                : all;
        boolean rest = stays.exposure < whole - Span.ROUNDING;
        boolean later = stays.exposure > before.exposure + Span.ROUNDING;
        if (rest && !later && j == triggers[i] && events.all().get(causes[i]).type() == Trigger.Type.DROPOUT) {
            marks.add(parts -> parts.leaves(i, j, whole));
        } else if (rest || (later && before.exposure > 0)) {
            Piece retained = !later ? stays : before.exposure > 0 ? before : new Piece(0, 0);
            if (retained.exposure > 0) {
                marks.add(parts -> parts.add(i, new Part(j, retained.count, retained.exposure, true)));
            }
            if (later) {
                marks.add(parts -> parts.add(
                        i, new Part(j, stays.count - retained.count, stays.exposure - retained.exposure, false)));
            }
            if (rest) {
                marks.add(parts -> parts.imputesRest(i, j, whole));
            }
        } else if (!later && j == triggers[i]) {
            // All of this period's time at risk came before the event.
            triggers[i]++;
        }
    }

    /** Takes the trial of these cells, and returns it as it is imputed. */
    Trial modelled(Trial trial) {
        Trial marked = trial;
        if (events.completesPeriods()) {
            PartialPeriods.Builder parts = new PartialPeriods.Builder(trial);
            marks.forEach(mark -> mark.accept(parts));
            marked = parts.build();
        }
        return events.modelsLater() ? marked.modellingLater() : marked;
    }

    /** The name of the event that is each participant's trigger; null unless the events have names. */
    @Nullable
    Column causes() {
        return !events.areNamed()
                ? null
                : Column.categorical(
                        "trigger",
                        Stream.concat(Stream.of(""), events.all().stream().map(Trigger::name))
                                .toList(),
                        IntStream.range(0, triggers.length)
                                .map(i -> triggers[i] < visits ? causes[i] + 1 : 0)
                                .toArray());
    }
}
