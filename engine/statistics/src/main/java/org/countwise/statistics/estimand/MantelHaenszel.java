package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.statistics.math.Normal;

/** Compares two arms' responders within strata, with no model and no covariates. An arm's own value is its plain share of responders. */
final class MantelHaenszel implements Estimator {

    @Override
    public int[] analysed(Estimand estimand, GroupCounts data) {
        return Responders.of(estimand, data).analysed();
    }

    @Override
    public Scale armScale(Estimand estimand) {
        return Scale.PROPORTION;
    }

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        Responders responders = Responders.of(estimand, data);
        int[] strata = data.strata(estimand);
        int[][] size =
                new int[data.trial.arms().size()][Arrays.stream(strata).max().orElse(0) + 1];
        int[][] yes = new int[size.length][size[0].length];
        for (int k = 0; k < responders.analysed().length; k++) {
            int i = responders.analysed()[k];
            size[data.trial.arm()[i]][strata[i]]++;
            yes[data.trial.arm()[i]][strata[i]] += responders.responds()[k] ? 1 : 0;
        }
        return new Counts(estimand, data, responders, yes, size);
    }

    /** The responders and the participants, by arm and stratum. */
    private record Counts(Estimand estimand, GroupCounts data, Responders responders, int[][] yes, int[][] size)
            implements Fitted {

        /** A stratum that lacks either arm compares nobody, and is left out. */
        private TwoByTwoTables tables(int arm, int versus) {
            return new TwoByTwoTables(IntStream.range(0, size[arm].length)
                    .filter(s -> size[arm][s] > 0 && size[versus][s] > 0)
                    .mapToObj(s -> new TwoByTwoTables.Table(yes[arm][s], size[arm][s], yes[versus][s], size[versus][s]))
                    .toList());
        }

        @Override
        public Estimate contrast(EstimateKey key, int arm, int versus) {
            TwoByTwoTables tables = tables(arm, versus);
            if (tables.strata().isEmpty()) {
                return Estimate.missing(
                        key,
                        total(size, arm) == 0
                                ? data.nobodyIn(arm)
                                : total(size, versus) == 0 ? data.nobodyIn(versus) : "no stratum has both arms");
            }
            double df = tables.strata().stream()
                            .mapToDouble(table -> table.size() - 1)
                            .sum()
                    - 1;
            Estimate estimate;
            if (estimand.summary().scale() == Scale.IDENTITY) {
                estimate = Estimate.of(
                        key,
                        tables.difference(),
                        tables.differenceVariance(),
                        df,
                        "in each arm" + (estimand.strata().isEmpty() ? "" : " of each stratum")
                                + " everybody responds alike");
            } else if (Double.isFinite(tables.logOddsRatio())) {
                estimate =
                        Estimate.of(key, tables.logOddsRatio(), tables.logOddsRatioVariance(), df, "the variance is 0");
            } else {
                estimate = Estimate.missing(
                        key,
                        Stream.of(arm, versus)
                                .map(one -> responders.whyNoOdds(data, one))
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse("the strata separate the outcomes"));
            }
            return estimate.withStatistic(
                    estimand.test() == TestChoice.CMH
                            ? tables.cochranMantelHaenszel()
                            : estimand.test() == TestChoice.EXACT ? tables.fisher() : Double.NaN);
        }

        @Override
        public Estimate arm(EstimateKey key, int arm) {
            double n = total(size, arm);
            double share = total(yes, arm) / n;
            return n == 0
                    ? Estimate.missing(key, data.nobodyIn(arm))
                    : Estimate.of(key, share, share * (1 - share) / n, n - 1, "everybody in the arm responds alike");
        }

        /** Clopper and Pearson's for an arm, and Miettinen and Nurminen's for a difference. */
        @Override
        public List<Double> limits(int arm, int versus, double confidence) {
            int x = total(yes, arm);
            int n = total(size, arm);
            double tail = (1 - confidence) / 2;
            if (versus < 0) {
                return n == 0
                        ? List.of()
                        : List.of(
                                x == 0 ? 0 : BetaDistribution.of(x, n - x + 1.0).inverseCumulativeProbability(tail),
                                x == n ? 1 : BetaDistribution.of(x + 1.0, n - x).inverseSurvivalProbability(tail));
            }
            TwoByTwoTables tables = tables(arm, versus);
            return estimand.summary().scale() != Scale.IDENTITY
                            || tables.strata().isEmpty()
                    ? List.of()
                    : tables.differenceLimits(-Normal.quantile(tail));
        }

        private static int total(int[][] counts, int arm) {
            return Arrays.stream(counts[arm]).sum();
        }
    }
}
