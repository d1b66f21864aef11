package org.countwise.input.validate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.plan.VisitColumns;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Deaths;
import org.countwise.shared.trial.Trial;

/**
 * Warns of exposures that seem to be logarithms, totals or in another unit, and of extreme ones that could decide the
 * result.
 */
final class ExposureWarnings {
    /** An exposure is short or long when it differs from the usual one by this factor. */
    private static final double FAR = 4;
    /** An exposure this many times below the next larger one is in another unit. */
    private static final double GULF = 20;
    /** Short periods are suspect together when their rate is this many times that of the rest. */
    private static final double BUSY = 3;

    private static final Pattern LOG_NAME = Pattern.compile("(?i)(.*[._ ])?(log(?!ged)|ln|offset).*|.*[._ ](log|ln)");

    /** A recorded count, with the exposure that is usual at its visit. */
    private record Period(String participant, String visit, double count, double exposure, double usual) {
        double share() {
            return exposure / usual;
        }

        /** Returns the count that this period's rate would give over a period of the usual length. */
        double scaled() {
            return count / share();
        }

        String describe() {
            return "Participant " + Labels.quote(participant) + " has the count " + Numbers.rounded(count)
                    + " in an exposure of " + Numbers.exact(exposure) + " at " + visit + ", where "
                    + Numbers.rounded(usual) + " is usual";
        }
    }

    private ExposureWarnings() {}

    static void add(InputSpec input, Trial trial, Problems problems) {
        double[] medians = IntStream.range(0, trial.visitCount())
                .mapToDouble(j -> median(IntStream.range(0, trial.size())
                        .filter(i -> trial.retained(i, j))
                        .mapToDouble(i -> trial.exposureAt(i, j))))
                .toArray();
        planned(input, medians, problems);
        List<Period> periods = new ArrayList<>();
        Deaths deaths = trial.timeline().deaths();
        for (int j = 0; j < medians.length; j++) {
            String visit = "visit " + Labels.quote(trial.visits().get(j));
            for (int i = 0; i < trial.size(); i++) {
                // A death explains a short period.
                if (trial.hasCount(i, j) && (deaths == null || deaths.visitOf(i) != j)) {
                    periods.add(new Period(
                            trial.participants().get(i),
                            visit,
                            trial.countAt(i, j),
                            trial.exposureAt(i, j),
                            medians[j]));
                }
            }
        }
        VisitColumns column = input.data().roles().exposure();
        boolean explained = column != null
                && (isLog(
                                column.column() != null
                                        ? column.column()
                                        : column.byVisit().values().iterator().next(),
                                "data.exposure",
                                periods,
                                problems)
                        || isOfTheParticipant(trial, problems));
        if (!explained) {
            boolean followed = input.data().listsEvents();
            outliers(
                    periods,
                    followed
                            ? " data.minimumExposure makes short periods missing."
                            : " Check its unit (data.exposure); data.minimumExposure makes short periods missing.",
                    !followed,
                    problems);
        }
        Baseline baseline = trial.baseline();
        if (baseline != null) {
            baseline(requireNonNull(input.baseline()), baseline, trial.participants(), problems);
        }
    }

    private static void baseline(InputSpec.Baseline spec, Baseline baseline, List<String> ids, Problems problems) {
        int[] known = IntStream.range(0, ids.size())
                .filter(i -> !Double.isNaN(baseline.count()[i]))
                .toArray();
        double usual = median(Arrays.stream(known).mapToDouble(i -> baseline.exposure()[i]));
        List<Period> periods = Arrays.stream(known)
                .mapToObj(i -> new Period(ids.get(i), "baseline", baseline.count()[i], baseline.exposure()[i], usual))
                .toList();
        String column = spec.exposure() == null ? null : spec.exposure().column();
        if (column == null || !isLog(column, "baseline.exposure", periods, problems)) {
            outliers(
                    periods,
                    " Check its unit (" + (column == null ? "data" : "baseline") + ".exposure).",
                    true,
                    problems);
        }
    }

    private static double median(DoubleStream values) {
        return Sums.quantile(values.sorted().toArray(), 0.5);
    }

    private static void planned(InputSpec input, double[] medians, Problems problems) {
        boolean accumulates = medians.length > 1;
        double sum = 0;
        for (int j = 0; j < medians.length; j++) {
            sum += input.plannedExposure().at(j);
            accumulates &= Math.abs(medians[j] / sum - 1) < 0.1
                    && (j == 0 || medians[j] > 1.3 * input.plannedExposure().at(j));
        }
        if (accumulates) {
            problems.warn(
                    "The exposures (data.exposure) look like the time since the start: their median at the last visit is "
                            + Numbers.exact(medians[medians.length - 1])
                            + ", about the sum of plannedExposure. Give each period's own length, or name the column in data.day with data.sincePrevious.");
            return;
        }
        // In a list of events, follow-up often ends early in the later windows, and only the first can show a wrong
        // unit.
        for (int j = 0; j < (input.data().listsEvents() ? 1 : medians.length); j++) {
            double planned = input.plannedExposure().at(j);
            if (planned > 2 * medians[j] || medians[j] > 2 * planned) {
                Visit visit = input.schedule().get(j);
                boolean none = input.data().roles().exposure() == null;
                problems.warn(
                        "plannedExposure is " + Numbers.exact(planned) + " at visit " + Labels.quote(visit.label())
                                + ", where the median recorded exposure is " + Numbers.exact(medians[j])
                                + (none && visit.days() == null
                                        ? " because the plan names no data.exposure."
                                        : none
                                                        && !input.data().listsEvents()
                                                        && !input.data().tally().sincePrevious()
                                                ? ". Each row counts as one day; if it covers the days since the row before, set data.sincePrevious: true."
                                                : ". Check that both are in the same unit."));
                return;
            }
        }
    }

    /**
     * Warns, and returns true, when the exposures look like logarithms: by the column's name, or because they are
     * closer to the logs of whole numbers than chance allows.
     */
    private static boolean isLog(String column, String field, List<Period> periods, Problems problems) {
        double[] values =
                periods.stream().mapToDouble(Period::exposure).distinct().toArray();
        double chance = 1;
        boolean close = true;
        for (double value : values) {
            double distance = Math.abs(Math.exp(value) - Math.rint(Math.exp(value)));
            close &= value < 8 && distance < 0.05;
            chance *= 2 * distance;
        }
        boolean fractions = Arrays.stream(values).anyMatch(value -> value != Math.rint(value));
        boolean named =
                LOG_NAME.matcher(column).matches() && Arrays.stream(values).allMatch(value -> value < 12);
        if (!fractions
                || !(named || (close && chance < 1e-3 && Arrays.stream(values).allMatch(value -> value > 0.5)))) {
            return false;
        }
        double usual = median(periods.stream().mapToDouble(Period::exposure));
        problems.warn("The exposures in " + Labels.quote(column)
                + " look like an offset, the logarithm of the exposure: their median, " + Numbers.rounded(usual)
                + ", is the log of " + Numbers.fixed(Math.exp(usual), 1) + ". " + field
                + " must name the exposure itself, or every rate is wrong.");
        return true;
    }

    /**
     * Warns, and returns true, when the exposure differs between participants but never between one participant's
     * visits. Real time at risk seldom does that.
     */
    private static boolean isOfTheParticipant(Trial trial, Problems problems) {
        DoubleStream.Builder own = DoubleStream.builder();
        for (int i = 0; i < trial.size(); i++) {
            int person = i;
            DoubleSummaryStatistics exposures = Arrays.stream(trial.retainedVisits(i))
                    .mapToDouble(j -> trial.exposureAt(person, j))
                    .summaryStatistics();
            if (exposures.getCount() > 1) {
                if (exposures.getMin() != exposures.getMax()) {
                    return false;
                }
                own.add(exposures.getMin());
            }
        }
        double[] values = own.build().sorted().toArray();
        double usual = values.length < 10 ? Double.NaN : Sums.quantile(values, 0.5);
        if (10
                        * Arrays.stream(values)
                                .filter(value -> value >= 1.3 * usual || usual >= 1.3 * value)
                                .count()
                <= values.length) {
            return false;
        }
        problems.warn(
                "The exposure is the same at all of a participant's visits, but runs from " + Numbers.exact(values[0])
                        + " to " + Numbers.exact(values[values.length - 1])
                        + " between participants. data.exposure must be the time that each count covers, not a total or a measure taken at baseline.");
        return true;
    }

    /** {@code hasUnit} is false for exposures that come from the follow-up, which can end a moment into a window. */
    private static void outliers(List<Period> periods, String advice, boolean hasUnit, Problems problems) {
        warn(
                periods.stream()
                        .filter(period -> period.share() > FAR)
                        .sorted(Comparator.comparingDouble(period -> -period.share()))
                        .toList(),
                ". Check its unit, and whether it is a code that belongs in data.missing.",
                problems);
        List<Period> rest =
                periods.stream().filter(period -> period.share() >= 0.5).toList();
        List<Period> brief = periods.stream()
                .filter(period -> period.share() <= 1 / FAR)
                .sorted(Comparator.comparingDouble(period -> -period.scaled()))
                .toList();
        double most = rest.stream().mapToDouble(Period::scaled).max().orElse(0);
        List<Period> weighty = brief.stream()
                .filter(period -> period.count() > 1 && period.scaled() > most)
                .toList();
        if (!weighty.isEmpty()) {
            warn(
                    weighty,
                    ". That is " + Numbers.fixed(weighty.get(0).scaled(), 0)
                            + " for a whole period, and the most in any is " + Numbers.fixed(most, 0)
                            + ", so it can move the results a long way." + advice,
                    problems);
        } else if (brief.stream().mapToDouble(Period::count).sum() >= 10 && rate(brief) > BUSY * rate(rest)) {
            warn(
                    brief,
                    ". Together such short periods have " + Numbers.fixed(rate(brief) / rate(rest), 1)
                            + " times the rate of the rest." + advice,
                    problems);
        } else if (hasUnit) {
            double next = periods.stream()
                    .mapToDouble(Period::share)
                    .filter(share -> share > 1 / GULF)
                    .min()
                    .orElse(1);
            warn(
                    brief.stream()
                            .filter(period -> period.share() * GULF < next && period.exposure() < 1)
                            .toList(),
                    "." + advice,
                    problems);
        }
    }

    private static double rate(List<Period> periods) {
        return periods.stream().mapToDouble(Period::count).sum()
                / periods.stream().mapToDouble(Period::share).sum();
    }

    private static void warn(List<Period> periods, String rest, Problems problems) {
        if (!periods.isEmpty()) {
            List<String> others =
                    periods.stream().skip(1).map(Period::participant).distinct().toList();
            problems.warn(periods.get(0).describe()
                    + rest
                    + (others.isEmpty()
                            ? ""
                            : " The like holds for " + Labels.count(periods.size() - 1L, "more count") + ", of "
                                    + Labels.list(others, 5) + "."));
        }
    }
}
