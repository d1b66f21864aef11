package org.countwise.input.assemble;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Supplier;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.ParsedFiles;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.RepeatedWarning;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Trial;

/**
 * Each participant's counts and exposures at the plan's visits, before any trigger acts.
 *
 * @param counts by participant and visit; {@link Trial#MISSING} where nothing is recorded
 * @param periods for each participant, how much of each period is left to impute
 * @param baseline the sums of the baseline's rows, with NaN where there is no count
 */
record RecordedCounts(int[][] counts, double[][] exposures, List<Periods> periods, Baseline baseline, Ledger ledger) {

    static RecordedCounts read(
            InputSpec input, List<ParticipantRows> people, ParsedFiles files, List<String> notes, Problems problems) {
        ParsedFiles.RowCounts rows = files.rowCounts();
        Ledger ledger = new Ledger(rows.all());
        ledger.add(Ledger.RowUse.TOTAL, rows.all() - rows.filtered() - rows.passing());
        ledger.add(Ledger.RowUse.FILTERED, rows.filtered());
        ledger.add(
                Ledger.RowUse.NOT_ANALYSED,
                rows.passing()
                        - people.stream().mapToLong(ParticipantRows::rowCount).sum());
        CountParser cells = files.newCountParser();
        CountPatterns patterns = new CountPatterns();
        List<VisitTotals> totals = Layout.of(new Layout.Context(
                        input, files, cells, patterns, ledger, notes, problems, Ends.read(input, people, files)))
                .totals(people);
        cells.report();
        patterns.report(input.data(), problems);
        int visits = input.schedule().size();
        return new RecordedCounts(
                wholeCounts(input, people, totals, problems),
                totals.stream().map(VisitTotals::exposure).toArray(double[][]::new),
                totals.stream().map(VisitTotals::periods).toList(),
                new Baseline(
                        totals.stream()
                                .mapToDouble(sum -> sum.exposure()[visits] > 0 ? sum.count()[visits] : Double.NaN)
                                .toArray(),
                        totals.stream()
                                .mapToDouble(sum -> sum.exposure()[visits])
                                .toArray()),
                ledger);
    }

    boolean isRecorded(int participant, int visit) {
        return counts[participant][visit] >= 0;
    }

    /** True when the period exists, and has no count. */
    boolean isMissing(int participant, int visit) {
        return !isRecorded(participant, visit)
                && periods.get(participant).toImpute(visit, j -> isRecorded(participant, j)) > 0;
    }

    /** Returns the participant's last visit with a count, or −1. */
    int lastVisit(int participant) {
        int j = counts[participant].length - 1;
        while (j >= 0 && !isRecorded(participant, j)) {
            j--;
        }
        return j;
    }

    /** Returns the time at which the participant's follow-up ended. The plan must give the periods' times. */
    double followedUntil(int participant) {
        int last = lastVisit(participant);
        return periods.get(participant).followedUntil(last, last < 0 ? 0 : exposures[participant][last]);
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
