package org.countwise.output.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.jspecify.annotations.Nullable;

/**
 * One contrast under one rule and one variance method, with the two arms' own values. It is a row of {@code estimands.csv} or, for the rate
 * ratios by visit, of {@code estimates.csv}.
 * @param estimator as the files spell it
 * @param method null for the analysis of the observed counts
 * @param leading true when the method is the one on which conclusions about this estimand rest
 * @param postHoc true when the rule or the estimand was added after the fit
 */
public record EstimandRow(
        Estimand estimand,
        String estimator,
        RuleId rule,
        PoolingSpec.@Nullable Variance method,
        boolean leading,
        boolean postHoc,
        PooledEstimate pooled,
        ArmResult armValue,
        ArmResult versusValue) {

    /** The rate ratios by visit that these results have. They are always pooled by Rubin's rules, and are shown without the arms' values. */
    public static List<EstimandRow> byVisit(List<PooledResult> summaries, Predicate<RuleId> planned) {
        List<EstimandRow> rows = new ArrayList<>();
        for (PooledResult summary : summaries) {
            RuleId rule = summary.rule();
            boolean imputed = !rule.equals(RuleId.observed());
            PoolingSpec.Variance method = imputed ? PoolingSpec.Variance.RUBIN : null;
            boolean postHoc = !planned.test(rule);
            ByVisit.ratios(summary)
                    .forEach(ratio -> rows.add(new EstimandRow(
                            Estimand.BY_VISIT,
                            "",
                            rule,
                            method,
                            imputed,
                            postHoc,
                            ratio,
                            ArmResult.NONE,
                            ArmResult.NONE)));
        }
        return rows;
    }

    /** Splits rows into groups that share a property, in the order in which the groups first appear. */
    public static List<List<EstimandRow>> groupedBy(Function<EstimandRow, ?> property, List<EstimandRow> rows) {
        Map<Object, List<EstimandRow>> groups = new LinkedHashMap<>();
        rows.forEach(row -> groups.computeIfAbsent(property.apply(row), key -> new ArrayList<>())
                .add(row));
        return List.copyOf(groups.values());
    }

    public EstimateKey key() {
        return pooled.key();
    }

    public String versus() {
        return requireNonNull(key().versus());
    }

    /** The arm and its comparator. */
    public List<String> pair() {
        return List.of(key().arm(), versus());
    }

    /** True when the row is about all participants, and false when it is about a subgroup. */
    public boolean overall() {
        return key().subgroup().isEmpty();
    }

    /** The subgroup as tables and figures name it. */
    public String subgroupName() {
        return overall() ? "all" : key().subgroup();
    }

    public boolean observed() {
        return method == null;
    }

    /** The participants of the two arms that are compared. */
    public int participants() {
        return armValue.participants() + versusValue.participants();
    }

    /** Where the p-value comes from. Beside an anchored or a bootstrap interval it is always Wald's. */
    public TestChoice test() {
        return pooled.test() == null ? TestChoice.WALD : estimand.test();
    }

    /** The method as the files spell it. */
    public String methodKey() {
        return method == null ? "model" : method.key();
    }
}
