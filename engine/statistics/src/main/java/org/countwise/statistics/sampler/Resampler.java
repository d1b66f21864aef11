package org.countwise.statistics.sampler;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.fit.WeakDataSigns;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.FittedCounts;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.work.Workers;
import org.jspecify.annotations.Nullable;

/** Draws the bootstrap's samples of participants, within arms and strata. A sample depends on the seed and its number alone. */
public final class Resampler {
    /** The ways in which a sample can lack what a real trial must have, from the least serious to the most. */
    enum Irregularity {
        NONE,
        /** Nobody has some level of a covariate. */
        LACKS_A_LEVEL,
        /** An arm at a visit, or a level, has retained counts and all are zeros. */
        NO_EVENTS,
        /** An arm at a visit, or a level that somebody has, has counts to impute but none to fit, so only the prior would inform them. */
        UNINFORMED
    }

    private final Trial trial;
    private final long seed;
    private final boolean perVisit;
    private final List<int[]> strata;

    public Resampler(Trial trial, FitSpec fit, PoolingSpec.Bootstrap bootstrap) {
        this.trial = trial.asFitted();
        seed = fit.seed();
        perVisit = fit.model().covariateEffects() == CovariateEffects.PER_VISIT;
        List<Column> columns = bootstrap.strata().stream()
                .map(name -> trial.column(name).orElseThrow())
                .toList();
        strata = IntStream.range(0, trial.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> List.of(
                                trial.arm()[i],
                                columns.stream().map(column -> column.text(i)).toList()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(members -> members.stream().mapToInt(i -> i).toArray())
                .toList();
    }

    /** The participants of sample {@code number}, in order, each as often as they were drawn. */
    int[] participants(int number) {
        RandomStream random = RandomStream.of(seed, RandomStream.Purpose.RESAMPLE, number, 0);
        int[] chosen = new int[trial.size()];
        int at = 0;
        for (int[] stratum : strata) {
            for (int k = 0; k < stratum.length; k++) {
                chosen[at++] = stratum[(int) (random.uniform() * stratum.length)];
            }
        }
        Arrays.sort(chosen);
        return chosen;
    }

    /** The seed of a sample's imputations, so that each copy of a participant has random numbers of its own. */
    long seed(int number) {
        return RandomStream.of(seed, RandomStream.Purpose.RESAMPLE, number, 1).nextLong();
    }

    /** The most serious irregularity of a sample. */
    Irregularity irregularity(int[] chosen) {
        if (trial.modelsLater()
                && !armsWithLaterCounts(Arrays.stream(chosen))
                        .equals(armsWithLaterCounts(IntStream.range(0, trial.size())))) {
            return Irregularity.UNINFORMED;
        }
        Irregularity worst = irregularity(chosen, trial.arm(), trial.arms().size(), true);
        for (Column covariate : trial.covariates()) {
            if (covariate.levels() != null) {
                Irregularity found = irregularity(
                        chosen,
                        requireNonNull(covariate.codes()),
                        covariate.levels().size(),
                        perVisit);
                worst = found.compareTo(worst) > 0 ? found : worst;
                if (covariate.byArm()) {
                    int arms = trial.arms().size();
                    int[] crossed = IntStream.range(0, trial.size())
                            .map(i -> requireNonNull(covariate.codes())[i] * arms + trial.arm()[i])
                            .toArray();
                    found = irregularity(chosen, crossed, covariate.levels().size() * arms, false);
                    worst = found.compareTo(worst) > 0 ? found : worst;
                }
            }
        }
        return worst;
    }

    /** The arms in which some of these participants have fitted counts from the trigger onward, which inform gamma. */
    private Set<Integer> armsWithLaterCounts(IntStream participants) {
        return participants
                .filter(i -> FittedCounts.informGamma(trial, i))
                .mapToObj(i -> trial.arm()[i])
                .collect(Collectors.toSet());
    }

    private Irregularity irregularity(int[] chosen, int[] group, int groups, boolean eachVisit) {
        int width = eachVisit ? trial.visitCount() : 1;
        boolean[] present = new boolean[groups];
        boolean[] exists = new boolean[groups * width];
        int[] largest = new int[groups * width];
        Arrays.fill(largest, -1);
        for (int i : chosen) {
            present[group[i]] = true;
            for (int j = 0; j < trial.visitCount(); j++) {
                int at = group[i] * width + (eachVisit ? j : 0);
                exists[at] |= trial.state(i, j).exists();
                largest[at] = Math.max(largest[at], trial.retained(i, j) ? trial.countAt(i, j) : -1);
            }
        }
        return IntStream.range(0, largest.length)
                .mapToObj(at -> !present[at / width]
                        ? Irregularity.LACKS_A_LEVEL
                        : exists[at] && largest[at] < 0
                                ? Irregularity.UNINFORMED
                                : largest[at] == 0 ? Irregularity.NO_EVENTS : Irregularity.NONE)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** How many of the samples are irregular but kept; null when none is. */
    public WeakDataSigns.@Nullable IrregularSamples irregular(int samples, Workers workers) {
        List<Irregularity> all = workers.map(samples, k -> irregularity(participants(k + 1)));
        int lacking = Collections.frequency(all, Irregularity.LACKS_A_LEVEL);
        int eventless = Collections.frequency(all, Irregularity.NO_EVENTS);
        return lacking + eventless == 0 ? null : new WeakDataSigns.IrregularSamples(lacking, eventless);
    }
}
