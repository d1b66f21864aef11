package org.countwise.shared.trial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.plan.PerVisit;
import org.jspecify.annotations.Nullable;

/**
 * What was recorded of the periods that are only partly recorded, or that a trigger splits in two.
 *
 * <p>The usual such period is the one in which somebody left. That visit is their trigger, and its count is imputed for the whole period.
 *
 * @param count what each participant recorded in that period; {@link Trial#MISSING} for a participant who has none
 * @param others by participant, their other parts in order; null when nobody has any
 */
public record PartialPeriods(int[] count, double[] exposure, Part @Nullable [][] others) {
    /** This tolerance stops rounding error from making a whole period look short. */
    private static final double ROUNDING = 1 - 1e-9;

    /**
     * A recorded part of one period, which stays in the completed data.
     *
     * @param retained true when it lies before the trigger, and false when it was recorded from the trigger onward
     */
    public record Part(int visit, int count, double exposure, boolean retained) {}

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

    /** Returns the trial with each period just before a trigger marked for imputation, if its whole exposure is more than the recorded one. */
    public static Trial complete(Trial recorded, WholeExposure whole) {
        Builder parts = new Builder(recorded);
        for (int i = 0; i < recorded.size(); i++) {
            int last = recorded.trigger()[i] - 1;
            if (last >= 0 && recorded.hasCount(i, last) && recorded.exposureAt(i, last) < whole.at(i, last)) {
                parts.leaves(i, last, whole.at(i, last));
            }
        }
        return parts.build();
    }

    /** Marks the partial periods of a trial that holds its counts as they were recorded. */
    public static final class Builder {
        private final Trial trial;
        private final PartialPeriods usual;
        private final Part[][] others;

        public Builder(Trial recorded) {
            trial = recorded.with(
                    recorded.trigger().clone(),
                    recorded.count().clone(),
                    recorded.exposure().clone(),
                    null);
            usual = new PartialPeriods(new int[trial.size()], new double[trial.size()], null);
            Arrays.fill(usual.count, Trial.MISSING);
            others = new Part[trial.size()][0];
        }

        /** The participant left in this period, which becomes their trigger. */
        public void leaves(int participant, int visit, double wholeExposure) {
            usual.count[participant] = trial.countAt(participant, visit);
            usual.exposure[participant] = trial.exposureAt(participant, visit);
            trial.trigger()[participant] = visit;
            imputesRest(participant, visit, wholeExposure);
        }

        public void add(int participant, Part part) {
            others[participant] = Stream.concat(Arrays.stream(others[participant]), Stream.of(part))
                    .toArray(Part[]::new);
        }

        /** Whatever the participant's parts leave of this period is imputed. */
        public void imputesRest(int participant, int visit, double wholeExposure) {
            trial.count()[trial.cell(participant, visit)] = Trial.MISSING;
            trial.exposure()[trial.cell(participant, visit)] = wholeExposure;
        }

        public Trial build() {
            return trial.with(
                    trial.trigger(),
                    trial.count(),
                    trial.exposure(),
                    new PartialPeriods(usual.count, usual.exposure, orNull(others)));
        }
    }

    private static Part @Nullable [][] orNull(Part[][] parts) {
        return Arrays.stream(parts).allMatch(own -> own.length == 0) ? null : parts;
    }

    /** One participant's parts, in order. */
    List<Part> of(int participant, int trigger) {
        if (count[participant] != Trial.MISSING) {
            return List.of(new Part(trigger, count[participant], exposure[participant], true));
        }
        return others == null ? List.of() : List.of(others[participant]);
    }

    PartialPeriods select(int[] chosen) {
        Part[][] all = others;
        return new PartialPeriods(
                Subsets.of(count, chosen),
                Subsets.of(exposure, chosen),
                all == null ? null : Arrays.stream(chosen).mapToObj(i -> all[i]).toArray(Part[][]::new));
    }

    /** Puts the recorded parts in the place of their periods. See {@link Trial#asRecorded} and, with {@code forFit}, {@link Trial#asFitted}. */
    Trial restore(Trial trial, boolean forFit) {
        Builder restored = new Builder(trial);
        int[] counts = restored.trial.count();
        double[] exposures = restored.trial.exposure();
        for (int i = 0; i < trial.size(); i++) {
            int trigger = trial.trigger()[i];
            int previous = -1;
            for (Part part : of(i, trigger)) {
                int cell = trial.cell(i, part.visit);
                boolean second = part.visit == previous || (!part.retained && part.visit < trigger);
                if (second && forFit) {
                    restored.add(i, part);
                } else {
                    counts[cell] = part.count + (second ? counts[cell] : 0);
                    exposures[cell] = part.exposure + (second ? exposures[cell] : 0);
                }
                if (part.retained && part.visit == trigger && (forFit || count[i] != Trial.MISSING)) {
                    restored.trial.trigger()[i]++;
                }
                previous = part.visit;
            }
        }
        return orNull(restored.others) == null ? restored.trial : restored.build();
    }
}
