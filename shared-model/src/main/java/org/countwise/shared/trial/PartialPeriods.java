package org.countwise.shared.trial;

import java.util.Arrays;
import org.countwise.shared.plan.PerVisit;

/**
 * The count and exposure that each participant recorded in a last period that was cut short. That visit is their trigger, and its count is
 * imputed for the whole period.
 *
 * @param count {@link Trial#MISSING} for a participant who has no such period
 */
public record PartialPeriods(int[] count, double[] exposure) {
    /** This tolerance stops rounding error from making a whole period look short. */
    private static final double ROUNDING = 1 - 1e-9;

    /** Returns the trial with its short last periods marked for imputation. A period is short below {@code share} of the planned exposure. */
    public static Trial complete(Trial recorded, PerVisit planned, double share) {
        return complete(
                recorded,
                (i, j) -> isShort(recorded.exposureAt(i, j), planned.at(j), share)
                        ? planned.at(j)
                        : recorded.exposureAt(i, j));
    }

    /** Gives a period's exposure once its rest is imputed. That is the recorded exposure unless the period was cut short. */
    @FunctionalInterface
    public interface WholeExposure {
        double at(int participant, int visit);
    }

    /** True when the time that was followed is less than {@code share} of the time that was due. */
    public static boolean isShort(double followed, double due, double share) {
        return followed < ROUNDING * share * due;
    }

    /** Returns the trial with each last period marked for imputation if its whole exposure is more than the recorded one. */
    public static Trial complete(Trial recorded, WholeExposure whole) {
        PartialPeriods parts = new PartialPeriods(new int[recorded.size()], new double[recorded.size()]);
        Arrays.fill(parts.count, Trial.MISSING);
        int[] trigger = recorded.trigger().clone();
        int[] count = recorded.count().clone();
        double[] exposure = recorded.exposure().clone();
        for (int i = 0; i < trigger.length; i++) {
            int last = trigger[i] - 1;

            if (last >= 0 && recorded.hasCount(i, last) && recorded.exposureAt(i, last) < whole.at(i, last)) {
                parts.count[i] = recorded.countAt(i, last);
                parts.exposure[i] = recorded.exposureAt(i, last);
                trigger[i] = last;
                count[recorded.cell(i, last)] = Trial.MISSING;
                exposure[recorded.cell(i, last)] = whole.at(i, last);
            }
        }
        return recorded.with(trigger, count, exposure, parts);
    }

    PartialPeriods select(int[] chosen) {
        return new PartialPeriods(Subsets.of(count, chosen), Subsets.of(exposure, chosen));
    }

    /** The reverse of {@link #complete}. */
    Trial restore(Trial trial) {
        int[] trigger = trial.trigger().clone();
        int[] counts = trial.count().clone();
        double[] exposures = trial.exposure().clone();
        for (int i = 0; i < trigger.length; i++) {
            if (count[i] != Trial.MISSING) {
                int cell = trial.cell(i, trigger[i]++);
                counts[cell] = count[i];
                exposures[cell] = exposure[i];
            }
        }
        return trial.with(trigger, counts, exposures, null);
    }
}
