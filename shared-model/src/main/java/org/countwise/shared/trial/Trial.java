package org.countwise.shared.trial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/**
 * A validated trial. Participants are sorted by id and the reference arm comes first, so nothing downstream depends on the order of the
 * input's rows. A cell is one participant at one visit, at index participant × visits + visit.
 *
 * @param arm each participant's index into {@code arms}
 * @param trigger each participant's first affected visit (the paper's D), from 0; the number of visits when none
 * @param count each cell's count, or {@link #MISSING} or {@link #ABSENT}; ask {@link #state} what a cell is
 * @param exposure each cell's exposure: recorded with the count, planned without one
 * @param covariates the baseline log rate, when there is one, then the plan's covariates
 * @param carried participant columns that are not covariates, kept for rules and external analyses
 * @param baseline null when the trial has no baseline counts
 * @param cutShort null unless periods that were cut short are completed
 * @param modelsLater true when the counts that are kept from the trigger onward enter the fit too
 * @param timeline the events' times and the deaths, where they are known
 */
public record Trial(
        List<String> participants,
        List<String> arms,
        List<String> visits,
        int[] arm,
        int[] trigger,
        int[] count,
        double[] exposure,
        List<Column> covariates,
        List<Column> carried,
        @Nullable Baseline baseline,
        @Nullable PartialPeriods cutShort,
        @Default("false") boolean modelsLater,
        @Default("{}") Timeline timeline) {

    /** Marks a count that is to be imputed, in the array {@code count}. */
    public static final int MISSING = -1;

    /** Marks a period that does not exist, in the array {@code count} and in a completed dataset. */
    public static final int ABSENT = -2;

    public Trial {
        int n = participants.size();
        if (arm.length != n
                || trigger.length != n
                || count.length != n * visits.size()
                || exposure.length != count.length
                || covariates.stream().anyMatch(column -> column.size() != n)
                || carried.stream().anyMatch(column -> column.size() != n)) {
            throw new IllegalArgumentException("a trial's columns differ in length");
        }
    }

    /** Creates a trial that has no baseline counts. */
    public Trial(
            List<String> participants,
            List<String> arms,
            List<String> visits,
            int[] arm,
            int[] trigger,
            int[] count,
            double[] exposure,
            List<Column> covariates,
            List<Column> carried) {
        this(participants, arms, visits, arm, trigger, count, exposure, covariates, carried, null);
    }

    /** Creates a trial in which no period is to be completed, and only the retained counts enter the fit. */
    public Trial(
            List<String> participants,
            List<String> arms,
            List<String> visits,
            int[] arm,
            int[] trigger,
            int[] count,
            double[] exposure,
            List<Column> covariates,
            List<Column> carried,
            @Nullable Baseline baseline) {
        this(
                participants,
                arms,
                visits,
                arm,
                trigger,
                count,
                exposure,
                covariates,
                carried,
                baseline,
                null,
                false,
                Timeline.NONE);
    }

    Trial with(int[] triggers, int[] counts, double[] exposures, @Nullable PartialPeriods parts) {
        return new Trial(
                participants,
                arms,
                visits,
                arm,
                triggers,
                counts,
                exposures,
                covariates,
                carried,
                baseline,
                parts,
                modelsLater,
                timeline);
    }

    private Trial with(List<String> newArms, int[] newArm, boolean later, Timeline times) {
        return new Trial(
                participants,
                newArms,
                visits,
                newArm,
                trigger,
                count,
                exposure,
                covariates,
                carried,
                baseline,
                cutShort,
                later,
                times);
    }

    public Trial with(Timeline times) {
        return with(arms, arm, modelsLater, times);
    }

    /** Returns the same participants in other arms. */
    public Trial withArms(List<String> newArms, int[] newArm) {
        return with(newArms, newArm, modelsLater, timeline);
    }

    public Trial modellingLater() {
        return with(arms, arm, true, timeline);
    }

    /**
     * Returns the visit in which a participant died, if a dataset's follow-up reaches that death, and otherwise −1. Time that the dataset
     * has imputed counts as followed.
     */
    public int visitOfFollowedDeath(int participant, int[] counts) {
        Deaths deaths = timeline.deaths();
        int visit = deaths == null ? -1 : deaths.visitOf(participant);
        if (deaths == null || visit < 0) {
            return -1;
        }
        boolean imputed = isImputed(participant, visit) && counts[cell(participant, visit)] >= 0;
        return imputed || deaths.followed()[participant] ? visit : -1;
    }

    /** Returns the trial with each partial period restored to what was recorded of it. The analysis of the observed counts uses this. */
    public Trial asRecorded() {
        return cutShort == null ? this : cutShort.restore(this, false);
    }

    /**
     * Returns the trial that the fit and the model checks see. It differs from {@link #asRecorded} only where a trigger splits a period: that
     * period is then a retained count of its part before the trigger, and any part that was kept is in {@link #parts}.
     */
    public Trial asFitted() {
        return cutShort == null ? this : cutShort.restore(this, true);
    }

    /** The recorded parts of a participant's periods that were cut short or split, in order. */
    public List<PartialPeriods.Part> parts(int participant) {
        return cutShort == null ? List.of() : cutShort.of(participant, trigger[participant]);
    }

    /** True when the participant's trigger is that they left part of the way through a period. */
    public boolean wasCutShort(int participant) {
        return cutShort != null && cutShort.count()[participant] != MISSING;
    }

    /** True when the first part of the period at the participant's trigger is retained. */
    public boolean retainsPartAtTrigger(int participant) {
        for (PartialPeriods.Part part : parts(participant)) {
            if (part.retained() && part.visit() == trigger[participant]) {
                return true;
            }
        }
        return false;
    }

    /** True when the time of somebody's trigger splits a period. */
    public boolean splitsPeriods() {
        return IntStream.range(0, size()).anyMatch(i -> retainsPartAtTrigger(i) && !wasCutShort(i));
    }

    public int size() {
        return arm.length;
    }

    public int visitCount() {
        return visits.size();
    }

    public int cell(int participant, int visit) {
        return participant * visits.size() + visit;
    }

    public int countAt(int participant, int visit) {
        return count[cell(participant, visit)];
    }

    public double exposureAt(int participant, int visit) {
        return exposure[cell(participant, visit)];
    }

    /** Returns a cell's state. A count that was set aside is reported as missing, because the trial no longer holds it. */
    public CellState state(int participant, int visit) {
        int recorded = countAt(participant, visit);
        if (recorded >= 0) {
            return visit < trigger[participant] ? CellState.RETAINED : CellState.KEPT;
        }
        if (recorded == ABSENT) {
            return CellState.ABSENT;
        }
        for (PartialPeriods.Part part : parts(participant)) {
            if (part.visit() == visit) {
                return CellState.CUT_SHORT;
            }
        }
        return CellState.MISSING;
    }

    public CellState state(int cell) {
        return state(cell / visitCount(), cell % visitCount());
    }

    /** A short way to ask {@link CellState#hasCount}. */
    public boolean hasCount(int participant, int visit) {
        return countAt(participant, visit) >= 0;
    }

    /** A short way to ask {@link CellState#isImputed}. */
    public boolean isImputed(int participant, int visit) {
        return countAt(participant, visit) == MISSING;
    }

    /** A short way to ask whether the state is {@link CellState#RETAINED}. */
    public boolean retained(int participant, int visit) {
        return visit < trigger[participant] && hasCount(participant, visit);
    }

    /** The cells whose state passes a test, in order. */
    public int[] cellsWhere(Predicate<CellState> test) {
        return Subsets.where(count.length, cell -> test.test(state(cell)));
    }

    public int[] retainedVisits(int participant) {
        return visitsWhere(j -> retained(participant, j));
    }

    public int[] visitsWhere(IntPredicate test) {
        return Subsets.where(visitCount(), test);
    }

    public boolean needsImputing(int participant) {
        for (int j = 0; j < visitCount(); j++) {
            if (isImputed(participant, j)) {
                return true;
            }
        }
        return false;
    }

    /** Picks the imputed counts out of a completed dataset's counts, in cell order. */
    public int[] imputedOf(int[] completed) {
        int[] imputed = new int[count.length];
        int found = 0;
        for (int cell = 0; cell < count.length; cell++) {
            if (count[cell] == MISSING) {
                imputed[found++] = completed[cell];
            }
        }
        return Arrays.copyOf(imputed, found);
    }

    /** The reverse of {@link #imputedOf}. */
    public int[] completedWith(int[] imputed) {
        int[] completed = count.clone();
        int next = 0;
        for (int cell = 0; cell < count.length; cell++) {
            completed[cell] = count[cell] == MISSING ? imputed[next++] : count[cell];
        }
        return completed;
    }

    /** Returns the participant columns of a completed dataset: the covariates, and then the carried columns that {@code keep} names. */
    public List<Column> written(List<String> keep) {
        return Stream.concat(covariates.stream(), carried.stream().filter(column -> keep.contains(column.name())))
                .toList();
    }

    /** Finds a carried column or a covariate by its name in the plan. */
    public Optional<Column> column(String name) {
        return Stream.concat(carried.stream(), covariates.stream())
                .filter(column -> column.name().equals(name))
                .findFirst();
    }

    /** Returns a trial of the chosen participants, in the order given. Somebody who is chosen twice becomes two participants. */
    public Trial select(int[] chosen) {
        int[] cells = cellsOf(chosen);
        return new Trial(
                Arrays.stream(chosen).mapToObj(participants::get).toList(),
                arms,
                visits,
                Subsets.of(arm, chosen),
                Subsets.of(trigger, chosen),
                Subsets.of(count, cells),
                Subsets.of(exposure, cells),
                covariates.stream().map(column -> Subsets.of(column, chosen)).toList(),
                carried.stream().map(column -> Subsets.of(column, chosen)).toList(),
                baseline == null
                        ? null
                        : new Baseline(Subsets.of(baseline.count(), chosen), Subsets.of(baseline.exposure(), chosen)),
                cutShort == null ? null : cutShort.select(chosen),
                modelsLater,
                timeline.select(chosen));
    }

    /** Returns the cell indices of the chosen participants, in the order given. */
    public int[] cellsOf(int[] chosen) {
        int[] cells = new int[chosen.length * visitCount()];
        Arrays.setAll(cells, at -> cell(chosen[at / visitCount()], at % visitCount()));
        return cells;
    }
}
