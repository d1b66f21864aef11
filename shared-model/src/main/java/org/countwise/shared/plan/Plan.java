package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to analyse, and how. As JSON, the keys of {@code input} and {@code ruleSet} stand at the top, as in a plan's file. */
public record Plan(
        @Nullable String title,
        @JsonUnwrapped InputSpec input,
        ImputationModel imputationModel,
        @Nullable Candidates compare,
        SamplerSpec sampler,
        @JsonUnwrapped RuleSet ruleSet,
        int imputations,
        AnalysisSpec analysis,
        PoolingSpec pooling,
        Output output,
        long seed) {

    /**
     * Which of the bulky files are written.
     *
     * @param adam true for the ADaM datasets, and otherwise null
     * @param studyId their STUDYID, where the data have none
     */
    public record Output(
            boolean completed,
            @Nullable Boolean adam,
            @Nullable String studyId) {
        public static final String STUDY_COLUMN = "STUDYID";
    }

    public Plan with(long newSeed, int newImputations) {
        return new Plan(
                title,
                input,
                imputationModel,
                compare,
                sampler,
                ruleSet,
                newImputations,
                analysis,
                pooling,
                output,
                newSeed);
    }

    public Plan with(InputSpec newInput) {
        return new Plan(
                title,
                newInput,
                imputationModel,
                compare,
                sampler,
                ruleSet,
                imputations,
                analysis,
                pooling,
                output,
                seed);
    }

    public Plan with(RuleSet newRules) {
        return new Plan(
                title,
                input,
                imputationModel,
                compare,
                sampler,
                newRules,
                imputations,
                analysis,
                pooling,
                output,
                seed);
    }

    public Plan with(ImputationModel newModel) {
        return new Plan(
                title, input, newModel, compare, sampler, ruleSet, imputations, analysis, pooling, output, seed);
    }

    public FitSpec fitSpec() {
        return new FitSpec(imputationModel, sampler, imputations, seed);
    }

    /** Whether the completed datasets are written as CSV. External analyses cannot do without them. */
    public boolean writesCompleted() {
        return output.completed() || analysis.external();
    }

    /** Whether the imputed counts of named rules are kept. */
    public boolean keepsCompleted() {
        return writesCompleted() || output.adam() != null;
    }

    /** Its own estimands, the primary first; without any, the overall rate ratio, unless the analysis is external. */
    public List<Estimand> estimands() {
        return ruleSet.estimands() != null || analysis.external()
                ? ruleSet.namedEstimands()
                : List.of(Estimand.OVERALL);
    }

    /** The participant columns that the trial must carry, besides those that it is told to keep. */
    public Stream<String> columns() {
        return Stream.concat(
                ruleSet.columns(),
                Stream.ofNullable(pooling.bootstrap()).flatMap(bootstrap -> bootstrap.columns().stream()));
    }

    /** Whether the estimands are printed in place of the rate ratios by visit. Release 1.0.0 took no plan for which they are. */
    public boolean printsEstimands() {
        return !estimands().isEmpty()
                && (ruleSet.estimands() != null || !pooling.methods().equals(PoolingSpec.DEFAULT.methods()));
    }
}
