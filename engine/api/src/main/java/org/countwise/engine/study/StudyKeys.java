package org.countwise.engine.study;

import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.Range.SHARE;
import static org.countwise.input.plan.yaml.ValueTypes.FLAG;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.LABELS;
import static org.countwise.input.plan.yaml.ValueTypes.choice;
import static org.countwise.input.plan.yaml.ValueTypes.either;
import static org.countwise.input.plan.yaml.ValueTypes.oneOrMore;
import static org.countwise.input.plan.yaml.ValueTypes.whole;
import static org.countwise.input.plan.yaml.ValueTypes.wholeFrom;

import java.util.List;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.keys.AnalysisKeys;
import org.countwise.input.plan.keys.DesignKeys;
import org.countwise.input.plan.keys.ModelKeys;
import org.countwise.input.plan.keys.RootKeys;
import org.countwise.input.plan.keys.RuleKeys;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.ValueTypes;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.DependenceFamily;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.Strategy;
import org.countwise.statistics.simulate.Study;

/** The keys of a simulation study. Those that it shares with a plan are described in {@link RootKeys}. */
interface StudyKeys {
    int MOST_REPLICATES = 100_000;
    List<Double> PAPER_OMEGAS = List.of(0.0, 0.5, 1.0);
    Range PROBABILITY = Range.open(0, 1, "a probability between 0 and 1");
    Range ALPHA = Range.closed(0, 100, "a number from 0 to 100");
    Range COEFFICIENT = Range.closed(-3, 3, "a number from -3 to 3");
    Range LOG_ODDS = Range.closed(-20, 20, "a log odds ratio from -20 to 20");

    Section SECTION = new Section();
    Key<String> TITLE = SECTION.include(RootKeys.TITLE);
    Key<Study.Kind> STUDY =
            SECTION.required(PlanReader.STUDY_KEY, choice(Study.Kind.class, """
            recovery: Recovery of the parameters
            agreement: Agreement with the complete data
            calibration: Calibration of the sampler
            checks: Behaviour of the model checks
            power: Power under each rule
            """), "What the study measures.");
    Key<Integer> REPLICATES =
            SECTION.required("replicates", whole(2, MOST_REPLICATES), "The number of simulated trials.");
    Key<Double> TARGET_POWER = SECTION.optional(
            "targetPower",
            Range.open(0.1, 1, "a power between 0.1 and 1, such as 0.9"),
            "The power whose size is searched for.");
    Key<YamlNode> TRIAL = SECTION.required("trial", TrialKeys.SECTION, "How each trial is generated.");
    Key<YamlNode> DROPOUT = SECTION.optional("dropout", DropoutKeys.SECTION, "Who leaves, and when.");
    Key<YamlNode> DEATH = SECTION.optional("death", DeathKeys.SECTION, "Who dies, and when.");
    Key<List<Double>> TRUE_OMEGA =
            SECTION.optional("trueOmega", oneOrMore(SHARE), PAPER_OMEGAS, "The omegas that generate the counts.");
    Key<List<Double>> OMEGA = SECTION.optional("omega", oneOrMore(SHARE), PAPER_OMEGAS, "The omegas that impute them.");
    Key<List<Strategy>> STRATEGIES =
            SECTION.optional("strategies", oneOrMore(RuleKeys.STRATEGIES), "Named assumptions to study too.");
    Key<List<YamlNode>> RULES = SECTION.include(RootKeys.RULES);
    Key<List<YamlNode>> ESTIMANDS = SECTION.include(RootKeys.ESTIMANDS);
    Key<Boolean> SHARE_TRIALS = SECTION.optional("shareTrials", FLAG, false, "Every true omega uses the same trials.");
    Key<Integer> IMPUTATIONS = SECTION.include(RootKeys.IMPUTATIONS);
    Key<YamlNode> IMPUTATION_MODEL = SECTION.include(RootKeys.IMPUTATION_MODEL);
    Key<Boolean> BY_ARM =
            SECTION.optional("byArm", FLAG, false, "The covariate's effect differs by arm in the imputation model.");
    Key<YamlNode> SAMPLER = SECTION.include(RootKeys.SAMPLER);
    Key<YamlNode> ANALYSIS = SECTION.include(RootKeys.ANALYSIS);
    Key<List<YamlNode>> COMPARE_WITH =
            SECTION.optional("compareWith", oneOrMore(AnalysisKeys.SECTION), "Other analyses of the same datasets.");
    Key<YamlNode> POOLING = SECTION.include(RootKeys.POOLING);
    Key<YamlNode> TESTING = SECTION.include(RootKeys.TESTING);
    Key<Long> SEED = SECTION.include(RootKeys.SEED);

    interface TrialKeys {
        Section SECTION = new Section();
        Key<List<Integer>> PARTICIPANTS = SECTION.optional(
                "participants", oneOrMore(wholeFrom(4)), "The size of the trial, or in a power study a list of sizes.");
        Key<String> FROM = SECTION.optional(
                "from", ValueTypes.TEXT, "The results of an earlier run, whose posterior gives the parameters.");
        Key<List<String>> ARMS =
                SECTION.optional("arms", LABELS, List.of("Placebo", "Active"), "The arms, the reference first.");
        Key<List<Integer>> ALLOCATION = SECTION.optional(
                "allocation", oneOrMore(whole(1, 100)), "The arms' shares of the participants; by default equal.");
        Key<YamlNode> VISITS =
                SECTION.required("visits", either(LABELS, DesignKeys.VisitRange.SECTION), "The visits, in order.");
        Key<List<Double>> EXPOSURE =
                SECTION.optional("exposure", oneOrMore(POSITIVE), List.of(1.0), "The exposure at each visit.");
        Key<String> COVARIATE = SECTION.optional("covariate", LABEL, "x", "The name of the standard normal covariate.");
        Key<YamlNode> BASELINE =
                SECTION.optional("baseline", BaselineKeys.SECTION, "How a baseline count is generated.");
        Key<MarginFamily> MARGIN =
                SECTION.optional("margin", ModelKeys.MARGINS, "The true margin; by default the model's.");
        Key<List<Double>> RATES =
                SECTION.required("rates", oneOrMore(POSITIVE), "The reference arm's rate at each visit.");
        Key<List<Double>> RATE_RATIOS = SECTION.required(
                "rateRatios", oneOrMore(POSITIVE), "The rate ratio at each visit, or a map of those by active arm.");
        Key<List<Double>> DISPERSION = SECTION.required(
                "dispersion", oneOrMore(ALPHA), "The dispersion at each visit, or a map of those by arm.");
        Key<DependenceFamily> DEPENDENCE = SECTION.optional(
                "dependence",
                ModelKeys.DEPENDENCE.type(),
                "The true dependence; by default the copula if rho is given, and otherwise the model's.");
        Key<List<Double>> ZERO_ODDS = SECTION.optional(
                "zeroOdds", oneOrMore(POSITIVE), "Each arm's factor on the odds of a zero, under the hurdle.");
        Key<List<Double>> BY_ARM_EFFECT = SECTION.optional(
                "byArmEffect", oneOrMore(COEFFICIENT), "What each active arm adds to the covariate's coefficient.");
        Key<Double> TREND = SECTION.optional(
                "trend",
                Range.closed(0.01, 100, "a ratio from 0.01 to 100"),
                1.0,
                "Within each period, the rate at its end over that at its start.");
        Key<ImputationModel.Dispersion> DISPERSION_BY = SECTION.optional(
                "dispersionBy",
                ModelKeys.DISPERSION.type(),
                "Which dispersions a calibration study draws; by default the model's.");
        Key<Boolean> BY_ARM = SECTION.optional(
                "byArm", FLAG, "Whether a calibration study draws effects by arm; by default as in the model.");
        Key<List<Double>> ZERO_SHARE =
                SECTION.optional("zeroShare", oneOrMore(PROBABILITY), "Each arm's share of excess zeros.");
        Key<List<Double>> LATER_RATIOS =
                SECTION.optional("laterRatios", oneOrMore(POSITIVE), "Each arm's rate ratio after the trigger.");
        Key<Double> COVARIATE_EFFECT =
                SECTION.optional("covariateEffect", COEFFICIENT, 0.0, "The covariate's coefficient.");
        Key<Correlation> CORRELATION =
                SECTION.optional("correlation", ModelKeys.CORRELATIONS, "The true structure; by default the model's.");
        Key<List<Double>> RHO = SECTION.optional(
                "rho", oneOrMore(Range.open(-1, 1, "a correlation between -1 and 1")), "The structure's parameters.");
        Key<YamlNode> PRIORS =
                SECTION.optional("priors", ModelKeys.Priors.SECTION, "The priors that a calibration study draws from.");
        Key<Double> FRAILTY = SECTION.optional(
                "frailty",
                Range.closed(0, 10, "0, or a variance from 0.001 to 10").and(x -> x == 0 || x >= 0.001),
                0.0,
                "The variance of a gamma multiplier on each participant's rates.");
        Key<Double> EXCESS_ZEROS = SECTION.optional(
                "excessZeros",
                Range.closed(0, 1, "a share from 0 to below 1").and(x -> x < 1),
                0.0,
                "The chance that a count is set to zero.");
    }

    interface BaselineKeys {
        Section SECTION = new Section();
        Key<Double> RATE = SECTION.required("rate", POSITIVE, "The baseline rate.");
        Key<Double> DISPERSION = SECTION.required("dispersion", ALPHA, "The baseline count's dispersion.");
        Key<Double> EXPOSURE = SECTION.optional("exposure", POSITIVE, 1.0, "The time that the baseline count covers.");
        Key<Double> EFFECT = SECTION.required("effect", COEFFICIENT, "The coefficient of the log baseline rate.");
        Key<Integer> MINIMUM =
                SECTION.optional("minimum", whole(0, 1_000_000), 0, "The smallest count that is eligible.");
    }

    interface DeathKeys {
        Section SECTION = new Section();
        Key<List<Double>> SHARE = SECTION.required(
                "share",
                oneOrMore(PROBABILITY),
                "The chance of dying by the end of the last visit, or a map of those by arm.");
        Key<Double> FRAILTY = SECTION.optional(
                "frailty",
                COEFFICIENT,
                0.0,
                "The power of a participant's gamma multiplier by which their hazard is multiplied.");
        Key<Boolean> KNOWN =
                SECTION.optional("knownAfterLeaving", FLAG, true, "The deaths of those who left are learnt.");
    }

    interface DropoutKeys {
        Section SECTION = new Section();
        Key<List<Double>> SHARES = SECTION.optional(
                "share", oneOrMore(SHARE), List.of(0.0), "The share who first go missing at each visit.");
        Key<Double> ACTIVE_ARM = SECTION.optional("activeArm", LOG_ODDS, 0.0, "The active arm's effect on leaving.");
        Key<Double> COVARIATE = SECTION.optional("covariate", LOG_ODDS, 0.0, "The covariate's effect on leaving.");
        Key<Double> LAST_LOG_RATE =
                SECTION.optional("lastLogRate", LOG_ODDS, 0.0, "The last log rate's effect on leaving.");
        Key<Double> RETRIEVED =
                SECTION.optional("retrieved", PROBABILITY, "The chance that counts after the trigger are recorded.");
        Key<Boolean> PARTIAL = SECTION.optional("partial", FLAG, false, "People leave in the middle of a period.");
    }
}
