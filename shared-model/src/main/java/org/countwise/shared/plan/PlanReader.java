package org.countwise.shared.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads a plan, fills in its defaults and reports all that is wrong with it at once. */
public final class PlanReader {
    private static final int MOST_CHAINS = 64;
    private static final int MOST_ITERATIONS = 10_000_000;

    private PlanReader() {}

    public static Plan read(String name, byte[] bytes) {
        return Document.read(name, bytes, PlanReader::plan);
    }

    private static Plan plan(Setting root) {
        if (root.get("study").present() && !root.get("data").present()) {
            throw new InputException("", "This is a simulation study, not a plan. Run it with countwise simulate.");
        }
        root.keys(
                "title",
                "data",
                "arms",
                "visits",
                "plannedExposure",
                "baseline",
                "covariates",
                "trigger",
                "imputationModel",
                "sampler",
                "rules",
                "tippingPoint",
                "imputations",
                "analysis",
                "pooling",
                "output",
                "seed");
        List<String> visits = visits(root.get("visits"));
        DataSpec data = DataSpecReader.read(
                root.get("data"), visits, root.get("baseline").get("visit").optionalText());
        RuleSet rules = RuleReader.forPlan(root, visits.size());
        return new Plan(
                root.get("title").optionalText(),
                data,
                arms(root.get("arms")),
                visits,
                plannedExposure(root.get("plannedExposure"), data, visits.size()),
                baseline(root.get("baseline"), visits),
                covariates(root.get("covariates")),
                trigger(root.get("trigger"), visits.size()),
                imputationModel(root.get("imputationModel")),
                sampler(root.get("sampler")),
                rules.rules(),
                rules.tippingPoint(),
                imputations(root.get("imputations")),
                analysis(root.get("analysis")),
                pooling(root.get("pooling")),
                new Plan.Output(
                        root.get("output").keys("completed").get("completed").flag(true)),
                root.get("seed").seed());
    }

    public static List<String> visits(Setting setting) {
        List<String> visits = setting.required().labels();
        if (visits.isEmpty()) {
            setting.refuseIfPresent("must list at least one visit.");
        } else if (visits.size() > Limit.VISITS.value()) {
            setting.refuse("lists more than " + Limit.VISITS.phrase() + ".");
        }
        return visits;
    }

    public static int imputations(Setting setting) {
        int imputations = setting.whole(50, 2, Integer.MAX_VALUE);
        if (imputations > Limit.IMPUTATIONS.value()) {
            setting.refuse("is " + setting.text() + ", more than " + Limit.IMPUTATIONS.phrase() + ".");
        }
        return imputations;
    }

    private static Plan.Arms arms(Setting setting) {
        setting.keys("reference", "active");
        String reference = setting.get("reference").label();
        Setting active = setting.get("active");
        List<String> labels = active.labels();
        if (labels.contains(reference)) {
            active.refuse("holds the reference arm " + Labels.quote(reference) + ".");
        } else if (labels.isEmpty()) {
            active.refuseIfPresent("must list at least one arm.");
        }
        return new Plan.Arms(reference, labels.isEmpty() ? null : labels);
    }

    private static PerVisit plannedExposure(Setting setting, DataSpec data, int visits) {
        if (data.exposure() != null && !setting.present()) {
            setting.refuse("is required with data.exposure: it is the exposure of every imputed count.");
        }
        return setting.perVisit(visits, 1, item -> item.positive(1));
    }

    private static Plan.@Nullable Baseline baseline(Setting setting, List<String> visits) {
        if (!setting.keys("visit", "count", "exposure").present()) {
            return null;
        }
        Setting visit = setting.get("visit");
        Setting exposure = setting.get("exposure");
        if (visit.present() == setting.get("count").present()) {
            setting.refuse("takes either visit, or count with an optional exposure.");
        }
        if (visit.present()) {
            exposure.refuseIfPresent("goes with baseline.count. The rows at baseline.visit have their own exposure.");
            if (visits.contains(visit.text())) {
                visit.refuse(
                        Labels.quote(visit.text()) + " is also in visits. List only the visits after baseline there.");
            }
            return new Plan.Baseline(visit.label(), null, null);
        }
        ColumnOrNumber per = !exposure.present() || exposure.isNumber()
                ? new ColumnOrNumber(null, exposure.positive(1))
                : new ColumnOrNumber(exposure.label(), 1);
        return new Plan.Baseline(null, setting.get("count").text(), per);
    }

    private static List<Plan.Covariate> covariates(Setting setting) {
        Map<String, Plan.Covariate> covariates = new LinkedHashMap<>();
        for (Setting item : setting.items()) {
            Plan.Covariate covariate = item.isMap() ? covariate(item) : new Plan.Covariate(item.label(), null, null);
            if (covariates.put(covariate.column(), covariate) != null) {
                item.refuse("repeats the column " + Labels.quote(covariate.column()) + ".");
            }
        }
        return List.copyOf(covariates.values());
    }

    private static Plan.Covariate covariate(Setting item) {
        item.keys("column", "type", "reference");
        String reference = item.get("reference").optionalText();
        Plan.CovariateType type = item.get("type").present() || reference != null
                ? item.get("type").choice(Plan.CovariateType.CATEGORICAL)
                : null;
        if (type == Plan.CovariateType.NUMERIC) {
            item.get("reference").refuseIfPresent("has no meaning for a numeric covariate.");
        }
        return new Plan.Covariate(item.get("column").label(), type, reference);
    }

    private static Trigger trigger(Setting setting, int visits) {
        setting.keys("type", "column", "visitTimes", "recordedAfter");
        Trigger.Type type = setting.get("type").choice(Trigger.Type.DROPOUT);
        String column = null;
        if (type == Trigger.Type.VISIT || type == Trigger.Type.TIME) {
            column = setting.get("column").label();
        } else {
            setting.get("column").refuseIfPresent("goes with trigger.type visit or time, not " + type.key() + ".");
        }
        List<Double> times = null;
        if (type == Trigger.Type.TIME) {
            times = visitTimes(setting.get("visitTimes").required(), visits);
        } else {
            setting.get("visitTimes").refuseIfPresent("goes with trigger.type time, not " + type.key() + ".");
        }
        return new Trigger(type, column, times, setting.get("recordedAfter").choice(Trigger.RecordedAfter.SET_ASIDE));
    }

    private static List<Double> visitTimes(Setting setting, int visits) {
        List<Double> times = setting.items().stream()
                .map(item -> item.required().number(Double.NaN))
                .toList();
        if (times.size() != visits) {
            setting.refuseIfPresent(
                    "has " + Labels.count(times.size(), "time") + " for " + Labels.count(visits, "visit") + ".");
        } else if (IntStream.range(1, visits).anyMatch(j -> times.get(j) <= times.get(j - 1))) {
            setting.refuse("must increase from each visit to the next.");
        }
        return times;
    }

    public static ImputationModel imputationModel(Setting setting) {
        setting.keys("covariateEffects", "correlation", "priors");
        return new ImputationModel(
                setting.get("covariateEffects").choice(CovariateEffects.COMMON),
                setting.get("correlation").choice(Correlation.AR1),
                priors(setting.get("priors"), ImputationModel.Priors.PUBLISHED));
    }

    public static ImputationModel.Priors priors(Setting setting, ImputationModel.Priors standard) {
        setting.keys("coefficientVariance", "logDispersionVariance");
        return new ImputationModel.Priors(
                setting.get("coefficientVariance").positive(standard.coefficientVariance()),
                setting.get("logDispersionVariance").positive(standard.logDispersionVariance()));
    }

    public static SamplerSpec sampler(Setting setting) {
        setting.keys("method", "chains", "warmup", "draws", "minEss", "maxRhat");
        SamplerSpec standard = SamplerSpec.DEFAULT;
        Setting warmup = setting.get("warmup");
        Setting draws = setting.get("draws");
        return new SamplerSpec(
                setting.get("method").choice(standard.method()),
                setting.get("chains").whole(standard.chains(), 1, MOST_CHAINS),
                warmup.present() ? Integer.valueOf(warmup.whole(0, 0, MOST_ITERATIONS)) : null,
                draws.present() ? Integer.valueOf(draws.whole(10, 10, MOST_ITERATIONS)) : null,
                setting.get("minEss").number(standard.minEss(), x -> x >= 0, "a number of at least 0"),
                setting.get("maxRhat").number(standard.maxRhat(), x -> x >= 1, "a number of at least 1"));
    }

    public static AnalysisSpec analysis(Setting setting) {
        setting.keys("model", "information");
        AnalysisSpec.Model model = setting.get("model").choice(AnalysisSpec.Model.NB_GLMM);
        Setting information = setting.get("information");
        AnalysisSpec.Information chosen = information.choice(AnalysisSpec.Information.EXPECTED);
        if (model == AnalysisSpec.Model.NB_GLM) {
            return new AnalysisSpec(model, chosen);
        }
        // The mixed model always uses the observed information, and the sandwich always the expected.
        if (model == AnalysisSpec.Model.EXTERNAL
                || (model == AnalysisSpec.Model.NB_GLMM) != (chosen == AnalysisSpec.Information.OBSERVED)) {
            information.refuseIfPresent("is a choice for analysis.model nb-glm only, not for " + model.key() + ".");
        }
        return new AnalysisSpec(model, null);
    }

    public static PoolingSpec pooling(Setting setting) {
        setting.keys("degreesOfFreedom", "confidence", "completeDataDf");
        PoolingSpec.DegreesOfFreedom method =
                setting.get("degreesOfFreedom").choice(PoolingSpec.DegreesOfFreedom.RUBIN);
        Setting df = setting.get("completeDataDf");
        if (method == PoolingSpec.DegreesOfFreedom.RUBIN) {
            df.refuseIfPresent("goes with pooling.degreesOfFreedom barnard-rubin.");
        }
        boolean infinite = df.text().toLowerCase(Locale.ROOT).matches("\\+?\\.?inf(inity)?");
        return new PoolingSpec(
                method,
                setting.get("confidence").number(0.95, x -> x > 0 && x < 1, "a number between 0 and 1, such as 0.95"),
                df.present() ? Double.valueOf(infinite ? Double.POSITIVE_INFINITY : df.positive(1)) : null);
    }
}
