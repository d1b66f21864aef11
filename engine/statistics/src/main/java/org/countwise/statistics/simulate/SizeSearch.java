package org.countwise.statistics.simulate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Searches for the size at which a hypothesis has a target power. Small pilots find the neighbourhood, and a full set of trials there
 * gives the answer. Each step depends only on the tallies so far, so a search can be resumed anywhere.
 *
 * @param replicates the trials in a full set
 * @param block every size is a multiple of this, so that the allocation is exact
 * @param largest no larger trial is simulated
 */
public record SizeSearch(double target, int replicates, int block, int largest) {
    private static final int SMALLEST = 12;
    private static final int SMALLEST_PILOT = 50;

    /** A size is worked out from a full set only if it is within this factor of the set's own size. */
    private static final double NEAR = 1.2;

    private static final double NEAR_A_PILOT = 1.3;
    private static final double LONGEST_STEP = 4;

    /** So many trials of so many participants. */
    public record Step(int participants, int trials) {}

    /** A size, with its 95% Monte Carlo interval. The upper limit may be infinite. */
    public record Found(int participants, double lower, double upper) {}

    public Step pilot(double participants) {
        return new Step(allowed(participants), Math.min(replicates, Math.max(SMALLEST_PILOT, replicates / 5)));
    }

    /** Returns the answer, once a full set of trials lies near enough to it. It rests on every full set of about that size. */
    public Optional<Found> found(Collection<PowerTally> tallies) {
        return nearest(tallies.stream().filter(this::settles).toList()).map(centre -> {
            ProbitLine line = new ProbitLine(tallies.stream()
                    .filter(tally -> tally.trials() >= replicates && tally.signal() > 0)
                    .filter(tally -> factor(tally.participants(), centre.participants()) <= NEAR_A_PILOT)
                    .toList());
            int size = allowed(line.size(target, 0));
            return new Found(
                    size,
                    allowed(line.size(target, -PowerTally.Z_95)),
                    Math.max(size, Math.ceil(line.size(target, PowerTally.Z_95) / block) * block));
        });
    }

    private boolean settles(PowerTally tally) {
        return tally.trials() >= replicates && tally.sizeFor(target) <= largest && distance(tally) <= NEAR;
    }

    /** Returns what to simulate next. It is empty when the answer is found, or lies beyond the largest size. */
    public Optional<Step> next(Collection<PowerTally> tallies) {
        PowerTally biggest = Collections.max(tallies, Comparator.comparingInt(PowerTally::participants));
        if (found(tallies).isPresent()
                || biggest.hopefulSize(target) > largest
                || (biggest.participants() + block > largest && biggest.sizeFor(target) > largest)) {
            return Optional.empty();
        }
        // A full set overrules a pilot, which can seem near the answer by chance.
        PowerTally from = nearest(tallies.stream()
                        .filter(tally -> tally.trials() >= replicates && distance(tally) <= LONGEST_STEP)
                        .toList())
                .or(() -> nearest(tallies))
                .filter(tally -> Double.isFinite(tally.sizeFor(target)))
                .orElse(biggest);
        double wanted = from.sizeFor(target);
        return Optional.of(
                distance(from) <= NEAR_A_PILOT
                        ? new Step(allowed(wanted), replicates)
                        : pilot(Math.max(
                                from.participants() / LONGEST_STEP,
                                Math.min(from.participants() * LONGEST_STEP, wanted))));
    }

    /** Leaves out each step that another, as thorough and of nearly the same size, makes needless. */
    public static List<Step> merged(List<Step> steps) {
        List<Step> kept = new ArrayList<>();
        steps.stream()
                .sorted(Comparator.comparingInt(Step::trials).reversed())
                .filter(step -> kept.stream()
                        .noneMatch(other -> factor(other.participants, step.participants) <= Math.sqrt(NEAR)))
                .forEachOrdered(kept::add);
        return kept;
    }

    private Optional<PowerTally> nearest(Collection<PowerTally> tallies) {
        return tallies.stream().min(Comparator.comparingDouble(this::distance));
    }

    /** The factor between a tally's own size and the one that it suggests. */
    private double distance(PowerTally tally) {
        double wanted = tally.sizeFor(target);
        return factor(tally.participants(), wanted > largest ? wanted : allowed(wanted));
    }

    private static double factor(double one, double other) {
        return Math.max(one / other, other / one);
    }

    private int allowed(double participants) {
        int blocks = (int) Math.ceil(Math.max(Math.max(SMALLEST, 2 * block), participants) / block);
        return block * Math.min(largest / block, blocks);
    }
}
