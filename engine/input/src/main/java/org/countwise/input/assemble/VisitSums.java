package org.countwise.input.assemble;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.VisitLayout;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;

/** Turns rows with visits into each participant's totals. */
final class VisitSums implements Layout {
    /**
     * When this share of running totals fall from baseline to the first visit, the totals are taken to start again
     * after baseline.
     */
    private static final double RESTARTED = 0.1;

    private final InputSpec input;
    private final VisitLayout layout;
    private final CountParser cells;
    private final Problems problems;
    private final CountPatterns patterns;
    private final Ledger ledger;
    private final Context context;
    private final RunningTotals running;
    /** The baseline's slot, or −1. */
    private final int baseline;

    VisitSums(Context context) {
        input = context.input();
        layout = context.files().layout();
        cells = context.cells();
        problems = context.problems();
        patterns = context.patterns();
        ledger = context.ledger();
        this.context = context;
        running = new RunningTotals(cells);
        int last = layout.slots().size() - 1;
        baseline = layout.isBaseline(last) ? last : -1;
    }

    @Override
    public List<VisitTotals> totals(List<ParticipantRows> people) {
        List<double[]> counts = people.stream().map(this::counts).toList();
        if (input.data().tally().cumulative()) {
            boolean fromBaseline = baseline >= 0 && includeBaseline(counts);
            for (int i = 0; i < people.size(); i++) {
                difference(people.get(i), counts.get(i), fromBaseline);
            }
            running.report(problems);
        }
        counts.forEach(series -> patterns.see(baseline < 0 ? series : Arrays.copyOf(series, baseline)));
        return IntStream.range(0, people.size())
                .mapToObj(i -> sum(people.get(i), counts.get(i)))
                .toList();
    }

    private Supplier<String> at(int slot) {
        return () -> " at visit " + Labels.quote(layout.slots().get(slot));
    }

    private double[] counts(ParticipantRows person) {
        double[] counts = new double[person.slotCount()];
        Arrays.setAll(counts, slot -> {
            ParticipantRows.Reading reading = person.reading(slot);
            return reading == null ? Double.NaN : cells.count(person, reading, slot, at(slot));
        });
        return counts;
    }

    private boolean includeBaseline(List<double[]> totals) {
        long falls =
                totals.stream().filter(series -> series[0] < series[baseline]).count();
        boolean included = falls < Math.max(3, RESTARTED * totals.size());
        problems.warn(
                "data.cumulative: the running totals were taken to "
                        + (included ? "include the baseline count" : "start again after baseline") + ", since " + falls
                        + " of " + totals.size()
                        + " fall from baseline to the first visit. To settle it, start them after baseline and give that in baseline.count.");
        return included;
    }

    private void difference(ParticipantRows person, double[] totals, boolean fromBaseline) {
        running.restart();
        IntStream.concat(
                        fromBaseline ? IntStream.of(baseline) : IntStream.empty(),
                        IntStream.range(0, baseline < 0 ? totals.length : baseline))
                .forEachOrdered(slot -> {
                    if (Double.isNaN(totals[slot])) {
                        running.skip();
                    } else {
                        totals[slot] =
                                running.next(totals[slot], person, requireNonNull(person.reading(slot)), at(slot));
                    }
                });
    }

    private void account(ParticipantRows person, double[] counts) {
        long scheduled = IntStream.range(0, counts.length)
                .filter(slot -> person.reading(slot) != null)
                .count();
        long used = Arrays.stream(counts).filter(count -> !Double.isNaN(count)).count();
        // In a wide file, one row holds every visit.
        long most = person.rowCount();
        ledger.add(Ledger.RowUse.USED, Math.min(used, most));
        ledger.add(Ledger.RowUse.NO_COUNT, Math.min(scheduled, most) - Math.min(used, most));
        ledger.add(Ledger.RowUse.UNSCHEDULED, most - Math.min(scheduled, most));
    }

    private VisitTotals sum(ParticipantRows person, double[] counts) {
        account(person, counts);
        Due due = context.due(person);
        VisitTotals totals = VisitTotals.empty(input.schedule().size(), new Periods.AsPlanned(due));
        for (int slot = 0; slot < counts.length; slot++) {
            if (!Double.isNaN(counts[slot])) {
                int visit = layout.visitOf(slot);
                if (slot != baseline
                        && !due.periods().isEmpty()
                        && due.death() <= due.periods().get(visit).from()) {
                    Supplier<String> at = at(slot);
                    cells.refuse(
                            "after death",
                            "death.column",
                            person,
                            requireNonNull(person.reading(slot)),
                            () -> "a count is recorded" + at.get() + ", after the participant's death on day "
                                    + Numbers.rounded(due.death())
                                    + " (death.column). Leave the count empty, or correct the day.");
                }
                boolean mayBeZero = slot != baseline
                        && (input.schedule().get(visit).of() == null
                                ? input.data().tally().minimumExposure() != null
                                : counts[slot] == 0);
                totals.add(
                        visit,
                        counts[slot],
                        cells.exposure(person, requireNonNull(person.reading(slot)), slot, mayBeZero, at(slot)));
            }
        }
        // Without a column of exposures, a count in the period of a death or a planned end is for the part before it.
        for (int j = 0; j < due.periods().size() && input.data().roles().exposure() == null; j++) {
            if (due.periods().get(j).holds(due.end())) {
                totals.exposure()[j] = Math.min(totals.exposure()[j], due.exposure(j));
            }
        }
        return totals;
    }
}
