package org.countwise.shared.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to analyse, and how. */
public record Plan(
        @Nullable String title,
        DataSpec data,
        Arms arms,
        List<String> visits,
        PerVisit plannedExposure,
        @Nullable Baseline baseline,
        List<Covariate> covariates,
        Trigger trigger,
        ImputationModel imputationModel,
        SamplerSpec sampler,
        List<Rule> rules,
        @Nullable Grid tippingPoint,
        int imputations,
        AnalysisSpec analysis,
        PoolingSpec pooling,
        Output output,
        long seed) {

    /** The reference arm, and the active ones; null stands for every other arm. */
    public record Arms(String reference, @Nullable List<String> active) {}

    /** A baseline count: the rows at {@code visit}, or the participant column {@code count}. */
    public record Baseline(
            @Nullable String visit,
            @Nullable String count,
            @Nullable ColumnOrNumber exposure) {}

    /** A participant column in the model. A null type is decided by the values. */
    public record Covariate(
            String column,
            @Nullable CovariateType type,
            @Nullable String reference) {}

    public enum CovariateType implements Keyed {
        NUMERIC,
        CATEGORICAL
    }

    public record Output(boolean completed) {}

    public Plan with(long newSeed, int newImputations) {
        return with(data, arms, covariates, newSeed, newImputations);
    }

    public Plan with(DataSpec newData) {
        return with(newData, arms, covariates, seed, imputations);
    }

    /** With the defaults that only the data decide. */
    public Plan with(Arms newArms, List<Covariate> newCovariates) {
        return with(data, newArms, newCovariates, seed, imputations);
    }

    private Plan with(DataSpec newData, Arms newArms, List<Covariate> newCovariates, long newSeed, int newImputations) {
        return new Plan(
                title,
                newData,
                newArms,
                visits,
                plannedExposure,
                baseline,
                newCovariates,
                trigger,
                imputationModel,
                sampler,
                rules,
                tippingPoint,
                newImputations,
                analysis,
                pooling,
                output,
                newSeed);
    }

    /** The plan's own rules and grid: revision 1 of an analysis. */
    public RuleSet ruleSet() {
        return new RuleSet(rules, tippingPoint);
    }

    /** Whether the imputed counts of named rules are kept. External analyses cannot do without them. */
    public boolean keepsCompleted() {
        return output.completed() || analysis.external();
    }
}
