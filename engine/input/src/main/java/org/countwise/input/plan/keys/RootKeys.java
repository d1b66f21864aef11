package org.countwise.input.plan.keys;

import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.ValueTypes.FLAG;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.TEXT;
import static org.countwise.input.plan.yaml.ValueTypes.either;
import static org.countwise.input.plan.yaml.ValueTypes.listOf;
import static org.countwise.input.plan.yaml.ValueTypes.oneOrMore;
import static org.countwise.input.plan.yaml.ValueTypes.wholeFrom;

import java.util.List;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueType;
import org.countwise.input.plan.yaml.ValueTypes;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.CompletedFormat;

/** The keys at the top of a plan, and those of its small sections. */
public interface RootKeys {
    Section SECTION = new Section();
    Key<String> TITLE = SECTION.optional("title", TEXT, "The title of the report.");
    Key<YamlNode> DATA =
            SECTION.required("data", DataKeys.SECTION, "Where the trial's data are, and which column holds what.");
    Key<YamlNode> ARMS = SECTION.required("arms", DesignKeys.Arms.SECTION, "The arms that are compared.");
    Key<YamlNode> VISITS =
            SECTION.required("visits", DesignKeys.Visits.SCHEDULE, "The visits after baseline, in order.");
    Key<List<Double>> PLANNED_EXPOSURE = SECTION.optional(
            "plannedExposure", oneOrMore(POSITIVE), "The exposure of every imputed count, or one for each visit.");
    Key<YamlNode> BASELINE = SECTION.optional(
            "baseline", DesignKeys.Baseline.SECTION, "The baseline count: one of visit, days, count and rate.");
    Key<List<YamlNode>> COVARIATES = SECTION.optional(
            "covariates", listOf(either(LABEL, DesignKeys.Covariate.SECTION)), "Participant columns to adjust for.");
    Key<YamlNode> TRIGGER =
            SECTION.optional("trigger", TriggerKeys.SECTION, "How each participant's first affected visit is found.");
    Key<List<YamlNode>> TRIGGERS = SECTION.optional(
            "triggers",
            listOf(TriggerKeys.SECTION),
            "In place of trigger: several intercurrent events, of which a participant's earliest is their trigger.");
    Key<YamlNode> DEATH = SECTION.optional(
            "death", TriggerKeys.Death.SECTION, "Who died, and when. Nothing is imputed after a death.");
    Key<YamlNode> PLANNED_END = SECTION.optional(
            "plannedEnd",
            TriggerKeys.PlannedEnd.SECTION,
            "When each participant's follow-up was due to end. Nothing is imputed after that.");
    Key<YamlNode> OUTCOME =
            SECTION.optional("outcome", Outcome.SECTION, "The words and the scale in which rates are shown.");
    Key<YamlNode> IMPUTATION_MODEL =
            SECTION.optional("imputationModel", ModelKeys.SECTION, "The model from which missing counts are imputed.");
    Key<YamlNode> COMPARE = SECTION.optional(
            "compare", ModelKeys.Compare.SECTION, "The command compare fits every combination of these choices.");
    Key<YamlNode> SAMPLER = SECTION.optional("sampler", ModelKeys.Sampler.SECTION, "How the posterior is sampled.");
    Key<List<YamlNode>> RULES = SECTION.include(RuleKeys.Request.RULES);
    Key<YamlNode> TIPPING_POINT = SECTION.include(RuleKeys.Request.TIPPING_POINT);
    Key<List<YamlNode>> ESTIMANDS = SECTION.include(RuleKeys.Request.ESTIMANDS);
    Key<Integer> IMPUTATIONS =
            SECTION.optional("imputations", wholeFrom(2), 50, "The number of completed datasets under each rule.");
    Key<YamlNode> ANALYSIS =
            SECTION.optional("analysis", AnalysisKeys.SECTION, "The model that is fitted to each completed dataset.");
    Key<YamlNode> POOLING =
            SECTION.optional("pooling", AnalysisKeys.Pooling.SECTION, "How the datasets' analyses are pooled.");
    Key<YamlNode> TESTING = SECTION.optional(
            "testing",
            TestingKeys.SECTION,
            "Hypotheses that are tested together, with an adjustment for their number.");
    Key<YamlNode> OUTPUT = SECTION.optional("output", Output.SECTION, "Which of the large files are written.");
    Key<Long> SEED = SECTION.optional("seed", ValueTypes.SEED, 1L, "Every random number derives from this one.");

    interface Outcome {
        Section SECTION = new Section();
        Key<String> NAME = SECTION.optional("name", LABEL, "What is counted, such as seizures.");
        Key<String> UNIT = SECTION.optional("unit", LABEL, "The unit of exposure, such as days.");
        Key<Double> PER = SECTION.optional("per", POSITIVE, 1.0, "Rates are shown for this many units of exposure.");
    }

    interface Output {
        Section SECTION = new Section();
        Key<CompletedFormat> COMPLETED = SECTION.optional(
                "completed",
                new CompletedFormats()
                        .publishedAs(either(FLAG, new ValueType.Schema("{\"enum\": [\"csv\", \"parquet\"]}"))),
                CompletedFormat.CSV,
                "Writes the completed datasets: true or csv for CSV, and parquet for Parquet.");
        Key<Boolean> ADAM =
                SECTION.optional("adam", FLAG, false, "Writes them as ADaM datasets, in SAS transport files.");
        Key<Boolean> SUBMISSION = SECTION.optional(
                "submission",
                FLAG,
                false,
                "Writes the study report's tables as RTF, its figures as files, and an R script that checks the results.");
        Key<String> STUDY_ID =
                SECTION.optional("studyId", TEXT, "The ADaM datasets' STUDYID, where the data have none.");
    }
}
