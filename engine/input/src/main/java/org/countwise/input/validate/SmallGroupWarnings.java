package org.countwise.input.validate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Warns of arms, subgroups and bootstrap strata that hold too few people for their variances to be trusted. */
final class SmallGroupWarnings {
    /** An arm with fewer people than this in a subgroup says next to nothing about its overdispersion. */
    private static final int FEWEST = 5;

    /** A small arm is out of place when another has more than this many times its participants. */
    private static final int LOPSIDED = 5;

    /** The bootstrap may lose this share of the variance without a warning. */
    private static final double TOLERATED_LOSS = 0.15;

    private SmallGroupWarnings() {}

    static void add(Plan plan, Trial trial, Problems problems) {
        arms(trial, problems);
        plan.estimands().stream()
                .flatMap(estimand -> estimand.subgroups().stream())
                .distinct()
                .flatMap(name -> trial.column(name).stream())
                .forEach(column -> subgroups(column, trial, problems));
        PoolingSpec.Bootstrap bootstrap = plan.pooling().bootstrap();
        if (bootstrap != null && !bootstrap.strata().isEmpty()) {
            strata(bootstrap.strata(), trial, problems);
        }
    }

    /** A label that is mistyped in a few rows makes an arm of its own, and takes those participants out of their true arm. */
    private static void arms(Trial trial, Problems problems) {
        int[] sizes = new int[trial.arms().size()];
        Arrays.stream(trial.arm()).forEach(arm -> sizes[arm]++);
        int largest = Arrays.stream(sizes).max().orElse(0);
        for (int arm = 0; arm < sizes.length; arm++) {
            if (sizes[arm] < FEWEST && LOPSIDED * sizes[arm] < largest) {
                problems.warn(
                        "The arm " + Labels.quote(trial.arms().get(arm)) + " has only "
                                + Labels.count(sizes[arm], "participant") + ", where another has " + largest
                                + ". If its label is mistyped, correct the data. Otherwise do not trust its intervals and p-values.");
            }
        }
    }

    private static void subgroups(Column column, Trial trial, Problems problems) {
        Map<String, int[]> sizes = new TreeMap<>(Labels.ORDER);
        for (int i = 0; i < trial.size(); i++) {
            sizes.computeIfAbsent(column.text(i), level -> new int[trial.arms().size()])[trial.arm()[i]]++;
        }
        sizes.remove("");
        sizes.values().removeIf(byArm -> fewest(byArm) >= FEWEST);
        if (!sizes.isEmpty()) {
            int fewest = sizes.values().stream()
                    .mapToInt(SmallGroupWarnings::fewest)
                    .min()
                    .orElseThrow();
            problems.warn(
                    "The subgroup column " + Labels.quote(column.name()) + " has as few as "
                            + Labels.count(fewest, "participant")
                            + " of an arm in " + Labels.list(sizes.keySet())
                            + ". So few people cannot show how counts vary, so do not trust those intervals and p-values. Consider merging levels.");
        }
    }

    /** Returns the size of the smallest arm that has anybody. An empty arm gives no estimate that could mislead. */
    private static int fewest(int[] byArm) {
        return Arrays.stream(byArm).filter(size -> size > 0).min().orElseThrow();
    }

    /** Resampling a group of n people gives (n − 1) / n of its variance, so k groups of N people in all lose about k / N of it. */
    private static void strata(List<String> names, Trial trial, Problems problems) {
        List<Column> columns =
                names.stream().flatMap(name -> trial.column(name).stream()).toList();
        long groups = IntStream.range(0, trial.size())
                .mapToObj(i -> List.of(
                        trial.arm()[i],
                        columns.stream().map(column -> column.text(i)).toList()))
                .distinct()
                .count();
        double loss = (double) groups / trial.size();
        if (loss > TOLERATED_LOSS) {
            problems.warn("The bootstrap's strata by " + Labels.list(names) + " split the arms into " + groups
                    + " groups, for "
                    + Labels.count(trial.size(), "participant")
                    + ". Resampling hardly varies such small groups, so the variance will be about "
                    + Math.round(100 * loss) + "% too small. Merge the strata, or leave out pooling.bootstrap.strata.");
        }
    }
}
