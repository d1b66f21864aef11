package org.countwise.input.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.plan.ColumnOrNumber;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a plan that say how the data files become a trial. */
public final class InputSpecReader {
    static final List<String> KEYS =
            List.of("data", "arms", "visits", "plannedExposure", "baseline", "covariates", "trigger");

    private InputSpecReader() {}

    static InputSpec read(Setting root) {
        List<String> visits = visits(root.get("visits"));
        DataSpec data = DataSpecReader.read(
                root.get("data"), visits, root.get("baseline").get("visit").optionalText());
        return new InputSpec(
                data,
                arms(root.get("arms")),
                visits,
                plannedExposure(root.get("plannedExposure"), data, visits.size()),
                baseline(root.get("baseline"), visits),
                covariates(root.get("covariates")),
                trigger(root.get("trigger"), visits.size()),
                null);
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

    private static InputSpec.Arms arms(Setting setting) {
        setting.keys("reference", "active");
        String reference = setting.get("reference").label();
        Setting active = setting.get("active");
        List<String> labels = active.labels();
        if (labels.contains(reference)) {
            active.refuse("holds the reference arm " + Labels.quote(reference) + ".");
        } else if (labels.isEmpty()) {
            active.refuseIfPresent("must list at least one arm.");
        }
        return new InputSpec.Arms(reference, labels.isEmpty() ? null : labels, null);
    }

    private static PerVisit plannedExposure(Setting setting, DataSpec data, int visits) {
        if (data.roles().exposure() != null && !setting.present()) {
            setting.refuse("is required with data.exposure: it is the exposure of every imputed count.");
        }
        return setting.perVisit(visits, 1, item -> item.positive(1));
    }

    private static InputSpec.@Nullable Baseline baseline(Setting setting, List<String> visits) {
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
            return new InputSpec.Baseline(visit.label(), null, null);
        }
        ColumnOrNumber per = !exposure.present() || exposure.isNumber()
                ? new ColumnOrNumber(null, exposure.positive(1))
                : new ColumnOrNumber(exposure.label(), 1);
        return new InputSpec.Baseline(null, setting.get("count").text(), per);
    }

    private static List<InputSpec.Covariate> covariates(Setting setting) {
        Map<String, InputSpec.Covariate> covariates = new LinkedHashMap<>();
        for (Setting item : setting.items()) {
            InputSpec.Covariate covariate =
                    item.isMap() ? covariate(item) : new InputSpec.Covariate(item.label(), null, null);
            if (covariates.put(covariate.column(), covariate) != null) {
                item.refuse("repeats the column " + Labels.quote(covariate.column()) + ".");
            }
        }
        return List.copyOf(covariates.values());
    }

    private static InputSpec.Covariate covariate(Setting item) {
        item.keys("column", "type", "reference");
        String reference = item.get("reference").optionalText();
        InputSpec.CovariateType type = item.get("type").present() || reference != null
                ? item.get("type").choice(InputSpec.CovariateType.CATEGORICAL)
                : null;
        if (type == InputSpec.CovariateType.NUMERIC) {
            item.get("reference").refuseIfPresent("has no meaning for a numeric covariate.");
        }
        return new InputSpec.Covariate(item.get("column").label(), type, reference);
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
}
