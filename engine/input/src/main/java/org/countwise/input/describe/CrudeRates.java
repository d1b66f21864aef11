package org.countwise.input.describe;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.shared.plan.ColumnOrNumber;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.VisitColumns;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Trial;

/** The part of a {@link TrialDescription} that shows each arm's exposures and crude rates by visit. */
final class CrudeRates {
    private CrudeRates() {}

    static Section of(InputSpec input, Trial trial) {
        Table table = new Table(2, "Arm", "Visit", "Total", "Mean exposure", "Least", "Most", "Planned", "Rate");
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
        return Section.group()
                .paragraph("Exposures and crude rates of the retained counts, in " + input.rateWords() + ".")
                .paragraph("A count's exposure is " + exposure(input) + ".")
                .add(table);
    }

    /** Adds a row, if it has any counts. {@code labels} are the arm, the visit and its planned exposure. When {@code per} is NaN, no rate is shown. */
    private static void add(
            Table table, List<String> labels, double total, DoubleSummaryStatistics exposures, double per) {
        if (exposures.getCount() > 0) {
            table.row(labels.get(0), labels.get(1))
                    .rounded(total)
                    .fixed(2, exposures.getAverage())
                    .rounded(exposures.getMin(), exposures.getMax())
                    .text(labels.get(2))
                    .numbers(CrudeRates::threeDigits, per * total / exposures.getSum());
        }
    }

    private static String threeDigits(double rate) {
        return Numbers.fixed(rate, rate > 0 ? (int) Math.max(0, Math.min(12, 2 - Math.floor(Math.log10(rate)))) : 0);
    }

    /** False when a column of baseline counts has the default exposure of 1 but the visits do not, so that the two rates cannot be compared. */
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
        EventSpec events = input.data().events();
        if (events.start() != null) {
            return "its window's days that lie in a row, after " + Labels.quote(events.start());
        }
        if (input.data().listsEvents()) {
            return "its window's days up to "
                    + (tally.followUp() == null
                            ? "the participant's last row"
                            : "the one in " + Labels.quote(tally.followUp()))
                    + (events.episodes() == null || events.episodes().atRisk()
                            ? ""
                            : ", less those that episodes take");
        }
        if (tally.day() != null) {
            return tally.sincePrevious()
                    ? "the days that its rows cover, each since the row before"
                    : "the number of days with a count";
        }
        return "1 for each recorded visit, since the plan names no data.exposure";
    }
}
