package org.countwise.statistics.pool;

import java.util.List;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Decides whether a rule has failed, and says why. Each method returns null for a rule that stands. */
final class RuleFailures {
    private RuleFailures() {}

    static String notImputed(RuleId rule, String reason) {
        return "Rule " + Labels.quote(rule.base().text()) + " could not be imputed. " + reason;
    }

    /** A rule fails when no contrast of its primary estimand exists among all participants. A grid only shows a gap there, unless it is by visit. */
    static @Nullable String of(RuleId rule, Estimand primary, List<PooledEstimate> pooled) {
        PooledEstimate.Loss loss = lossOfAll(primary, pooled);
        if (loss == null) {
            return null;
        }
        if (primary.equals(Estimand.BY_VISIT)) {
            return loss.lost() + " of the " + loss.total() + " analyses under rule " + Labels.quote(rule.text())
                    + " did not converge; a rule may lose at most 5%, and needs two. Try analysis.model nb-gee, or fewer covariates.";
        }
        return !rule.reportsArms()
                ? null
                : "The primary estimand " + primary.name() + " has no estimate under rule "
                        + Labels.quote(rule.base().text()) + ": in " + loss.lost()
                        + " of the " + loss.total() + " completed datasets, " + loss.reason()
                        + ". At most 5% may lack one. Try more visits, fewer covariates or another summary.";
    }

    static @Nullable String ofObserved(List<PooledEstimate> estimates) {
        return lossOfAll(Estimand.BY_VISIT, estimates) == null
                ? null
                : "The analysis of the observed counts did not converge, and is left out.";
    }

    /** Why the estimand has no contrast among all participants; null when it has one, or was not asked for. */
    private static PooledEstimate.@Nullable Loss lossOfAll(Estimand estimand, List<PooledEstimate> pooled) {
        List<PooledEstimate> contrasts = pooled.stream()
                .filter(found -> found.key().isOf(estimand)
                        && found.key().contrast()
                        && found.key().subgroup().isEmpty())
                .toList();
        return contrasts.isEmpty() || contrasts.stream().anyMatch(found -> found.exists() || found.hasVerdict())
                ? null
                : contrasts.get(0).loss();
    }
}
