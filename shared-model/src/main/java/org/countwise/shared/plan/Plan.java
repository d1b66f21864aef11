package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.text.Default;
import org.jspecify.annotations.Nullable;

/** What to analyse, and how. As JSON, the keys of {@code input} and {@code ruleSet} stand at the top, as in a plan's file. */
public record Plan(
        @Nullable String title,
        @JsonUnwrapped InputSpec input,
        ImputationModel imputationModel,
        @Nullable CandidateModels compare,
        SamplerSpec sampler,
        @JsonUnwrapped RuleSet ruleSet,
        int imputations,
        AnalysisSpec analysis,
        PoolingSpec pooling,
        Output output,
        long seed,
        @Nullable Testing testing) {

    /**
     * Which of the large files are written.
     *
     * @param adam true when the ADaM datasets are written
     * @param submission true when the study report's tables, its figures and a script that checks them are written
     * @param studyId the ADaM datasets' STUDYID, where the data have none
     */
    public record Output(
            CompletedFormat completed,
            @Default("false") boolean adam,
            @Nullable String studyId,
            @Default("false") boolean submission) {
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
                newSeed,
                testing);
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
                seed,
                testing);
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
                seed,
                testing);
    }

    public Plan with(ImputationModel newModel) {
        return new Plan(
                title,
                input,
                newModel,
                compare,
                sampler,
                ruleSet,
                imputations,
                analysis,
                pooling,
                output,
                seed,
                testing);
    }

    public FitSpec fitSpec() {
        return new FitSpec(imputationModel, sampler, imputations, seed);
    }

    /** Returns the format of the completed datasets. An external analysis and a submission cannot do without them, so they get CSV in place of none. */
    public CompletedFormat completedFormat() {
        return output.completed() == CompletedFormat.NONE && (analysis.external() || output.submission())
                ? CompletedFormat.CSV
                : output.completed();
    }

    /** Whether the imputed counts of named rules are kept. The report of a list of events draws its mean cumulative counts from them. */
    public boolean keepsCompleted() {
        return completedFormat() != CompletedFormat.NONE
                || output.adam()
                || input.data().listsEvents();
    }

    /** True when a trigger's time splits its period, so that the events up to it are retained. */
    public boolean splitsPeriods() {
        return imputationModel.dependence().sharesOneMultiplier()
                && input.data().listsEvents()
                && input.intercurrent().completesPeriods();
    }

    /** The plan's estimands, the primary first. A plan that lists none has the overall rate ratio, unless its analysis is external. */
    public List<Estimand> estimands() {
        return !ruleSet.estimands().isEmpty() || analysis.external() ? ruleSet.estimands() : List.of(Estimand.OVERALL);
    }

    /** The participant columns that the rules, the subgroups and the bootstrap need, beyond those in {@code data.keep}. */
    public Stream<String> columns() {
        return Stream.concat(
                ruleSet.columns(),
                Stream.ofNullable(pooling.bootstrap()).flatMap(bootstrap -> bootstrap.strata().stream()));
    }

    /** True when the command prints the estimands, and false when it prints the rate ratios by visit. */
    public boolean printsEstimands() {
        return !estimands().isEmpty()
                && (!ruleSet.estimands().isEmpty() || !pooling.variance().equals(PoolingSpec.DEFAULT.variance()));
    }
}
