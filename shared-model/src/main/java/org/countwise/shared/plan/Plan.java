package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.jspecify.annotations.Nullable;

/** What to analyse, and how. As JSON, the keys of {@code input} and {@code ruleSet} stand at the top, as in a plan's file. */
public record Plan(
        @Nullable String title,
        @JsonUnwrapped InputSpec input,
        ImputationModel imputationModel,
        SamplerSpec sampler,
        @JsonUnwrapped RuleSet ruleSet,
        int imputations,
        AnalysisSpec analysis,
        PoolingSpec pooling,
        Output output,
        long seed) {

    public record Output(boolean completed) {}

    public Plan with(long newSeed, int newImputations) {
        return new Plan(
                title, input, imputationModel, sampler, ruleSet, newImputations, analysis, pooling, output, newSeed);
    }

    public Plan with(InputSpec newInput) {
        return new Plan(
                title, newInput, imputationModel, sampler, ruleSet, imputations, analysis, pooling, output, seed);
    }

    public Plan with(RuleSet newRules) {
        return new Plan(title, input, imputationModel, sampler, newRules, imputations, analysis, pooling, output, seed);
    }

    public FitSpec fitSpec() {
        return new FitSpec(imputationModel, sampler, imputations, seed);
    }

    /** Whether the imputed counts of named rules are kept. External analyses cannot do without them. */
    public boolean keepsCompleted() {
        return output.completed() || analysis.external();
    }
}
