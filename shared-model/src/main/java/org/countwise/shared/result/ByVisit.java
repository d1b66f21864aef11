package org.countwise.shared.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.trial.Trial;

/**
 * The estimates of {@link Estimand#BY_VISIT}, as {@code estimates.csv}, {@code rates.csv} and the events show them. They are analysed and
 * pooled like any other estimand's, and these methods only pick them out.
 */
public final class ByVisit {
    private ByVisit() {}

    public static EstimateKey ratioKey(String arm, String versus, String visit) {
        return new EstimateKey(Estimand.BY_VISIT.name(), "", arm, versus, visit);
    }

    public static EstimateKey rateKey(String arm, String visit) {
        return new EstimateKey(Estimand.BY_VISIT.name(), "", arm, null, visit);
    }

    /** The keys of each active arm's rate ratio to the reference, by arm and then visit. */
    public static List<EstimateKey> ratioKeys(Trial trial) {
        return trial.arms().stream()
                .skip(1)
                .flatMap(arm -> trial.visits().stream()
                        .map(visit -> ratioKey(arm, trial.arms().get(0), visit)))
                .toList();
    }

    /** The keys of each arm's rate, by arm and then visit. */
    public static List<EstimateKey> rateKeys(Trial trial) {
        return trial.arms().stream()
                .flatMap(arm -> trial.visits().stream().map(visit -> rateKey(arm, visit)))
                .toList();
    }

    /** Marks all of a dataset's estimates as missing if any one is, because they all come from one model. */
    public static List<Estimate> allOrNone(List<Estimate> estimates) {
        return estimates.stream().allMatch(found -> found.key().contrast() ? found.hasVariance() : found.exists())
                ? estimates
                : estimates.stream().map(found -> Estimate.missing(found.key())).toList();
    }

    /** The pooled rate ratios. There are none when too many analyses did not converge. */
    public static List<PooledEstimate> ratios(PooledResult result) {
        return result.contrasts(Estimand.BY_VISIT).stream()
                .filter(PooledEstimate::exists)
                .toList();
    }

    /** The pooled rates. There are none when too many analyses did not converge. */
    public static List<ArmValue> rates(PooledResult result) {
        return result.arms().stream()
                .filter(rate -> rate.key().isOf(Estimand.BY_VISIT)
                        && !Double.isNaN(rate.interval().value()))
                .toList();
    }

    /** Returns how many of the analyses by visit did not converge. */
    public static int lost(PooledResult result) {
        return result.contrasts(Estimand.BY_VISIT).stream()
                .findFirst()
                .map(PooledEstimate::loss)
                .map(PooledEstimate.Loss::lost)
                .orElse(0);
    }

    /** Groups the pooled rate ratios by key, in order of first appearance, and then by rule. */
    public static Map<EstimateKey, Map<RuleId, PooledEstimate>> byKey(List<PooledResult> results) {
        Map<EstimateKey, Map<RuleId, PooledEstimate>> byKey = new LinkedHashMap<>();
        for (PooledResult result : results) {
            ratios(result)
                    .forEach(ratio -> byKey.computeIfAbsent(ratio.key(), key -> new LinkedHashMap<>())
                            .put(result.rule(), ratio));
        }
        return byKey;
    }
}
