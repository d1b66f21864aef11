package org.countwise.input.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.plan.ColumnOrNumber;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a plan that say how the data files become a trial. */
public final class InputSpecReader {
    static final List<String> KEYS =
            List.of("data", "arms", "visits", "plannedExposure", "baseline", "covariates", "trigger", "outcome");

    private InputSpecReader() {}

    static InputSpec read(Setting root) {
        List<Visit> visits = ScheduleReader.read(
                root.get("visits"), root.get("data").get("day").present());
        DataSpec data = DataSpecReader.read(
                root.get("data"), visits, root.get("baseline").get("visit").optionalText());
        return new InputSpec(
                data,
                arms(root.get("arms")),
                visits,
                plannedExposure(root, data, visits),
                baseline(root.get("baseline"), data, visits),
                covariates(root.get("covariates")),
                trigger(root.get("trigger"), visits.size()),
                outcome(root.get("outcome")));
    }

    /** A list of labels, or a numbered range. */
    public static List<String> visits(Setting setting) {
        return ScheduleReader.labels(setting);
    }

    private static InputSpec.@Nullable Outcome outcome(Setting setting) {
        if (!setting.keys("name", "unit", "per").present()) {
            return null;
        }
        Setting name = setting.get("name");
        Setting unit = setting.get("unit");
        return new InputSpec.Outcome(
                name.present() ? name.label() : null,
                unit.present() ? unit.label() : null,
                setting.get("per").positive(1));
    }

    private static InputSpec.Arms arms(Setting setting) {
        setting.keys("reference", "active", "labels");
        String reference = setting.get("reference").label();
        Setting active = setting.get("active");
        List<String> labels = active.labels();
        if (labels.contains(reference)) {
            active.refuse("holds the reference arm " + Labels.quote(reference) + ".");
        } else if (labels.isEmpty()) {
            active.refuseIfPresent("must list at least one arm.");
        }
        Map<String, String> names = new LinkedHashMap<>();
        setting.get("labels").entries().forEach((arm, name) -> names.put(arm, name.label()));
        return new InputSpec.Arms(reference, labels.isEmpty() ? null : labels, names.isEmpty() ? null : names);
    }

    /** Without a column of exposures, a whole visit's exposure is the number of days or visits that it sums. */
    private static PerVisit plannedExposure(Setting root, DataSpec data, List<Visit> visits) {
        Setting setting = root.get("plannedExposure");
        if (data.roles().exposure() != null && !setting.present()) {
            setting.refuse("is required with data.exposure: it is the exposure of every imputed count.");
        }
        if (setting.present() || visits.isEmpty()) {
            return setting.perVisit(visits.size(), 1, item -> item.positive(1));
        }
        return new PerVisit(visits.stream()
                .map(visit -> (double)
                        (visit.days() == null
                                ? visit.sources().size()
                                : visit.days().length()))
                .toList());
    }

    private static InputSpec.@Nullable Baseline baseline(Setting setting, DataSpec data, List<Visit> visits) {
        if (!setting.keys("visit", "days", "count", "rate", "per", "exposure", "missing")
                .present()) {
            return null;
        }
        if (Stream.of("visit", "days", "count", "rate")
                        .filter(key -> setting.get(key).present())
                        .count()
                != 1) {
            setting.refuse("takes one of visit, days, count and rate.");
        }
        InputSpec.Missing missing = missing(setting.get("missing"));
        if (missing == InputSpec.Missing.LEVEL) {
            setting.get("missing").refuse("cannot be level, since the baseline is a number. Use mean.");
        }
        Setting rate = setting.get("rate");
        if (!rate.present()) {
            setting.get("per").refuseIfPresent("goes with baseline.rate.");
        }
        Setting exposure = setting.get("exposure");
        if (setting.get("visit").present() || setting.get("days").present()) {
            exposure.refuseIfPresent(
                    "goes with baseline.count or baseline.rate. The baseline's rows have their own exposure.");
            return new InputSpec.Baseline(
                    baselineVisit(setting.get("visit"), data, visits),
                    baselineDays(setting.get("days"), data, visits),
                    null,
                    null,
                    null,
                    null,
                    missing);
        }
        double per = rate.present() ? setting.get("per").required().positive(1) : 1;
        ColumnOrNumber period = !exposure.present() || exposure.isNumber()
                ? new ColumnOrNumber(null, exposure.positive(per))
                : new ColumnOrNumber(exposure.label(), 1);
        return rate.present()
                ? new InputSpec.Baseline(null, null, null, rate.label(), per, period, missing)
                : new InputSpec.Baseline(null, null, setting.get("count").text(), null, null, period, missing);
    }

    private static @Nullable String baselineVisit(Setting visit, DataSpec data, List<Visit> visits) {
        if (!visit.present()) {
            return null;
        }
        if (data.tally().day() != null) {
            visit.refuse("does not go with data.day. Give the baseline's days, such as days: [-28, -1].");
        } else if (visits.stream().anyMatch(other -> other.sources().contains(visit.text()))) {
            visit.refuse(Labels.quote(visit.text()) + " is also in visits. List only the visits after baseline there.");
        }
        return visit.label();
    }

    private static Visit.@Nullable Days baselineDays(Setting setting, DataSpec data, List<Visit> visits) {
        if (!setting.present()) {
            return null;
        }
        Visit.Days days = ScheduleReader.days(setting);
        Visit.Days first = visits.isEmpty() ? null : visits.get(0).days();
        if (data.tally().day() == null) {
            setting.refuse("goes with data.day.");
        } else if (first != null && days.last() >= first.first()) {
            setting.refuse("must end before day " + first.first() + ", where the first visit starts.");
        }
        return days;
    }

    private static InputSpec.@Nullable Missing missing(Setting setting) {
        InputSpec.Missing missing = setting.choice(InputSpec.Missing.REFUSE);
        return missing == InputSpec.Missing.REFUSE ? null : missing;
    }

    private static List<InputSpec.Covariate> covariates(Setting setting) {
        Map<String, InputSpec.Covariate> covariates = new LinkedHashMap<>();
        for (Setting item : setting.items()) {
            InputSpec.Covariate covariate =
                    item.isMap() ? covariate(item) : new InputSpec.Covariate(item.label(), null, null, null, null);
            if (covariates.put(covariate.term(), covariate) != null) {
                item.refuse("repeats the column " + Labels.quote(covariate.column()) + ".");
            }
        }
        return List.copyOf(covariates.values());
    }

    /** A key that suits one type only, such as a reference or a transform, decides the type. */
    private static InputSpec.Covariate covariate(Setting item) {
        item.keys("column", "type", "reference", "transform", "missing");
        String reference = item.get("reference").optionalText();
        InputSpec.Transform transform =
                item.get("transform").present() ? item.get("transform").choice(InputSpec.Transform.LOG) : null;
        InputSpec.Missing missing = missing(item.get("missing"));
        boolean levels = reference != null || missing == InputSpec.Missing.LEVEL;
        InputSpec.CovariateType type = item.get("type").present() || levels || transform != null || missing != null
                ? item.get("type")
                        .choice(levels ? InputSpec.CovariateType.CATEGORICAL : InputSpec.CovariateType.NUMERIC)
                : null;
        if (type == InputSpec.CovariateType.NUMERIC) {
            item.get("reference").refuseIfPresent("has no meaning for a numeric covariate.");
            if (missing == InputSpec.Missing.LEVEL) {
                item.get("missing").refuse("cannot be level for a numeric covariate. Use mean.");
            }
        } else {
            item.get("transform").refuseIfPresent("has no meaning for a categorical covariate.");
            if (missing == InputSpec.Missing.MEAN) {
                item.get("missing").refuse("cannot be mean for a categorical covariate. Use level.");
            }
        }
        return new InputSpec.Covariate(item.get("column").label(), type, reference, transform, missing);
    }

    private static Trigger trigger(Setting setting, int visits) {
        setting.keys("type", "column", "visitTimes", "recordedAfter", "partialPeriod", "completeAbove");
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
        Trigger.RecordedAfter later = setting.get("recordedAfter").choice(Trigger.RecordedAfter.SET_ASIDE);
        if (later == Trigger.RecordedAfter.MODEL && (type == Trigger.Type.DROPOUT || type == Trigger.Type.NONE)) {
            setting.get("recordedAfter")
                    .refuse("is model, but with trigger.type " + type.key()
                            + " no count is recorded from a trigger onward. Use the type visit or time.");
        }
        Trigger.PartialPeriod partial = setting.get("partialPeriod").choice(Trigger.PartialPeriod.AS_RECORDED);
        Setting above = setting.get("completeAbove");
        if (partial == Trigger.PartialPeriod.AS_RECORDED) {
            above.refuseIfPresent("goes with trigger.partialPeriod complete.");
        } else if (type != Trigger.Type.DROPOUT) {
            setting.get("partialPeriod")
                    .refuse("can be complete only with trigger.type dropout, not " + type.key() + ".");
        }
        return new Trigger(
                type,
                column,
                times,
                later,
                partial,
                above.number(
                        1, x -> x > 0 && x <= 1, "a share of the planned exposure above 0 and up to 1, such as 0.9"));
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
