package org.countwise.input.assemble;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Supplier;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.ParsedFiles;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.input.parse.VisitLayout;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Trial;

/**
 * Each participant's counts and exposures at the plan's visits, before any trigger acts.
 *
 * @param counts by participant and visit; {@link Trial#MISSING} where nothing is recorded
 * @param baseline the sums of the baseline's rows, with NaN where there is no count
 */
record RecordedCounts(int[][] counts, double[][] exposures, Baseline baseline) {
    static RecordedCounts read(InputSpec input, List<ParticipantRows> people, ParsedFiles files, Problems problems) {
        CountParser cells = files.newCountParser();
        VisitLayout layout = files.layout();
        CountPatterns patterns = new CountPatterns();
        String followUp = input.data().tally().followUp();
        List<VisitTotals> totals;
        if (followUp != null) {
            totals = EventSums.of(
                    input, people, files.hasParticipantFile(), files.values(followUp, people), cells, problems);
        } else if (layout.byDay()) {
            totals = DiarySums.of(input, people, cells, patterns, problems);
        } else {
            totals = new VisitSums(input, layout, cells, problems).of(people, patterns);
        }
        cells.report();
        patterns.report(input.data(), problems);
        int visits = input.schedule().size();
        return new RecordedCounts(
                wholeCounts(input, people, totals, problems),
                totals.stream().map(VisitTotals::exposure).toArray(double[][]::new),
                new Baseline(
                        totals.stream()
                                .mapToDouble(sum -> sum.exposure()[visits] > 0 ? sum.count()[visits] : Double.NaN)
                                .toArray(),
                        totals.stream()
                                .mapToDouble(sum -> sum.exposure()[visits])
                                .toArray()));
    }

    boolean isRecorded(int participant, int visit) {
        return counts[participant][visit] >= 0;
    }

    /** Returns what a trigger at the given visit makes of a cell. */
    CellState state(int participant, int visit, int trigger, boolean keepsLater) {
        if (!isRecorded(participant, visit)) {
            return CellState.MISSING;
        }
        return visit < trigger ? CellState.RETAINED : keepsLater ? CellState.KEPT : CellState.SET_ASIDE;
    }

    int size() {
        return counts.length;
    }

    private static int[][] wholeCounts(
            InputSpec input, List<ParticipantRows> people, List<VisitTotals> totals, Problems problems) {
        List<String> visits = input.visits();
        double minimum = requireNonNullElse(input.data().tally().minimumExposure(), 0.0);
        long largest = Limit.COUNT.value();
        RepeatedWarning brief = new RepeatedWarning();
        int[][] counts = new int[people.size()][visits.size()];
        for (int i = 0; i < counts.length; i++) {
            for (int j = 0; j < visits.size(); j++) {
                double count = totals.get(i).count()[j];
                double exposure = totals.get(i).exposure()[j];
                ParticipantRows person = people.get(i);
                String visit = visits.get(j);
                Supplier<String> place =
                        () -> "participant " + Labels.quote(person.id()) + " at visit " + Labels.quote(visit);
                boolean recorded = !Double.isNaN(count);
                // A sum of tenths may fall a hair short of the minimum that it equals.
                boolean enough = exposure > 0 && exposure >= minimum * (1 - 1e-12);
                counts[i][j] = recorded && enough ? (int) count : Trial.MISSING;
                if (recorded && !enough && minimum > 0) {
                    brief.add(place);
                } else if (recorded) {
                    CountParser.fault(count, true, largest)
                            .ifPresent(fault ->
                                    problems.add("sum", "visits", () -> "The count of " + place.get() + " " + fault));
                }
            }
        }
        brief.warn(
                problems,
                "count",
                (many, first) -> "data.minimumExposure makes " + many + " with an exposure below "
                        + Numbers.exact(minimum) + " missing, first that of " + first + ".");
        return counts;
    }
}
