package org.countwise.input.describe;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.plan.ColumnOrNumber;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.VisitColumns;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.TextTable;
import org.countwise.shared.trial.Accounting;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Trial;

/** Two tables of {@link TrialDescription}: what became of the participants, and the exposures and crude rates. */
final class FlowAndRates {
    private FlowAndRates() {}

    static TextTable participants(Accounting accounting) {
        List<List<String>> rows = accounting.table();
        TextTable table = new TextTable(1, rows.get(0).toArray(String[]::new));
        rows.stream().skip(1).forEach(row -> table.add(row.toArray(String[]::new)));
        return table;
    }

    static TrialDescription.Section rates(InputSpec input, Trial trial) {

        TextTable table =
                new TextTable(2, "Arm", "Visit", "Total", "Mean exposure", "Least", "Most", "Planned", "Rate");
        Baseline baseline = trial.baseline();
        for (int arm = 0; arm < trial.arms().size(); arm++) {
            int wanted = arm;
            int[] members = IntStream.range(0, trial.size())
                    .filter(i -> trial.arm()[i] == wanted)
                    .toArray();
            if (baseline != null) {
                int[] known = Arrays.stream(members)
                        .filter(i -> !Double.isNaN(baseline.count()[i]))
                        .toArray();
                add(
                        table,
                        List.of(trial.arms().get(arm), "baseline", ""),
                        Arrays.stream(known)
                                .mapToDouble(i -> baseline.count()[i])
                                .sum(),
                        Arrays.stream(known)
                                .mapToDouble(i -> baseline.exposure()[i])
                                .summaryStatistics(),
                        baselineHasRate(input) ? input.rateScale() : Double.NaN);
            }
            for (int j = 0; j < trial.visitCount(); j++) {
                int visit = j;
                int[] retained = Arrays.stream(members)
                        .filter(i -> trial.retained(i, visit))
                        .toArray();
                add(
                        table,
                        List.of(
                                trial.arms().get(arm),
                                trial.visits().get(j),
                                Numbers.rounded(input.plannedExposure().at(j))),
                        Arrays.stream(retained)
                                .mapToDouble(i -> trial.countAt(i, visit))
                                .sum(),
                        Arrays.stream(retained)
                                .mapToDouble(i -> trial.exposureAt(i, visit))
                                .summaryStatistics(),
                        input.rateScale());
            }
        }
        return new TrialDescription.Section(
                List.of(
                        Labels.printable(
                                "Exposures and crude rates of the retained counts, in " + input.rateWords() + "."),
                        Labels.printable("A count's exposure is " + exposure(input) + ".")),
                table);
    }

    /** {@code labels} are the arm, the visit and its planned exposure. With NaN for {@code per}, there is no rate. */
    private static void add(
            TextTable table, List<String> labels, double total, DoubleSummaryStatistics exposures, double per) {
        if (exposures.getCount() > 0) {
            table.add(
                    labels.get(0),
                    labels.get(1),
                    Numbers.rounded(total),
                    Numbers.fixed(exposures.getAverage(), 2),
                    Numbers.rounded(exposures.getMin()),
                    Numbers.rounded(exposures.getMax()),
                    labels.get(2),
                    Double.isNaN(per) ? "" : threeDigits(per * total / exposures.getSum()));
        }
    }

    private static String threeDigits(double rate) {
        return Numbers.fixed(rate, rate > 0 ? (int) Math.max(0, Math.min(12, 2 - Math.floor(Math.log10(rate)))) : 0);
    }

    /** A column of baseline counts has the exposure 1 unless the plan gives one, which is no time where the visits have other exposures. */
    private static boolean baselineHasRate(InputSpec input) {
        InputSpec.Baseline spec = requireNonNull(input.baseline());
        return spec.count() == null
                || !new ColumnOrNumber(null, 1).equals(spec.exposure())
                || input.plannedExposure().equals(PerVisit.all(1));
    }

    private static String exposure(InputSpec input) {
        DataSpec.Tally tally = input.data().tally();
        VisitColumns columns = input.data().roles().exposure();
        if (columns != null) {
            return "from "
                    + (columns.column() != null
                            ? "the column " + Labels.quote(columns.column())
                            : "the columns " + Labels.list(columns.byVisit().values()));
        }
        if (tally.followUp() != null) {
            return "its window's days up to the one in " + Labels.quote(tally.followUp());
        }
        if (tally.day() != null) {
            return tally.sincePrevious()
                    ? "the days that its rows cover, each since the row before"
                    : "the number of days with a count";
        }
        return "1 for each recorded visit, since the plan names no data.exposure";
    }
}
