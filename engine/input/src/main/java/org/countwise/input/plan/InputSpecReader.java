package org.countwise.input.plan;

import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.input.plan.keys.DataKeys;
import org.countwise.input.plan.keys.DesignKeys.Arms;
import org.countwise.input.plan.keys.DesignKeys.Baseline;
import org.countwise.input.plan.keys.DesignKeys.Covariate;
import org.countwise.input.plan.keys.RootKeys;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.ColumnOrNumber;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a plan that say how the data files become a trial. */
final class InputSpecReader {

    private InputSpecReader() {}

    static InputSpec read(YamlNode root) {
        List<Visit> visits = ScheduleReader.read(
                root.get(RootKeys.VISITS), root.get(RootKeys.DATA).has(DataKeys.DAY));
        DataSpec data = DataSpecReader.read(
                root.read(RootKeys.DATA),
                visits,
                root.get(RootKeys.BASELINE).optional(Baseline.VISIT),
                TriggerReader.namesTimes(root));
        TriggerReader triggers =
                new TriggerReader(root, visits.size(), data.tally().day() != null);
        return new InputSpec(
                data,
                arms(root.read(RootKeys.ARMS)),
                visits,
                plannedExposure(root, data, visits),
                baseline(root.read(RootKeys.BASELINE), data, visits),
                covariates(root.get(RootKeys.COVARIATES)),
                triggers.single(),
                outcome(root.read(RootKeys.OUTCOME)),
                triggers.several(),
                triggers.death(data),
                triggers.plannedEnd());
    }

    private static InputSpec.@Nullable Outcome outcome(YamlNode node) {
        return !node.present()
                ? null
                : new InputSpec.Outcome(
                        node.optional(RootKeys.Outcome.NAME),
                        node.optional(RootKeys.Outcome.UNIT),
                        node.read(RootKeys.Outcome.PER));
    }

    private static InputSpec.Arms arms(YamlNode node) {
        String reference = node.read(Arms.REFERENCE);
        YamlNode active = node.get(Arms.ACTIVE);
        List<String> labels = node.read(Arms.ACTIVE);
        if (labels.contains(reference)) {
            active.refuse("holds the reference arm " + Labels.quote(reference) + ".");
        } else if (labels.isEmpty()) {
            active.refuseIfPresent("must list at least one arm.");
        }

        return new InputSpec.Arms(reference, labels.isEmpty() ? null : labels, node.read(Arms.NAMES));
    }

    /** Without a column of exposures, the default for each visit is the number of days or visits that it sums. */
    private static PerVisit plannedExposure(YamlNode root, DataSpec data, List<Visit> visits) {
        YamlNode node = root.get(RootKeys.PLANNED_EXPOSURE);
        if (data.roles().exposure() != null && !node.present()) {
            node.refuse("is required with data.exposure: it is the exposure of every imputed count.");
        }
        if (node.present() || visits.isEmpty()) {
            return root.perVisit(RootKeys.PLANNED_EXPOSURE, visits.size());
        }
        return new PerVisit(visits.stream()
                .map(visit -> visit.days() == null
                        ? visit.sources().size()
                        : Math.max(
                                1,
                                data.time().endOf(visit.days().last())
                                        - data.time().startOf(visit.days().first())))
                .toList());
    }

    private static InputSpec.@Nullable Baseline baseline(YamlNode node, DataSpec data, List<Visit> visits) {
        if (!node.present()) {
            return null;
        }
        if (Stream.of(Baseline.VISIT, Baseline.WINDOW, Baseline.COUNT, Baseline.RATE)
                        .filter(node::has)
                        .count()
                != 1) {
            node.refuse("takes one of visit, days, count and rate.");
        }
        InputSpec.Missing missing = node.read(Baseline.MISSING);
        if (missing == InputSpec.Missing.LEVEL) {
            node.get(Baseline.MISSING).refuse("cannot be level, since the baseline is a number. Use mean.");
        }
        boolean byArm = node.read(Baseline.BY_ARM);
        YamlNode rate = node.get(Baseline.RATE);
        if (!rate.present()) {
            node.get(Baseline.PER).refuseIfPresent("goes with baseline.rate.");
        }
        YamlNode exposure = node.get(Baseline.EXPOSURE);
        if (node.has(Baseline.VISIT) || node.has(Baseline.WINDOW)) {
            exposure.refuseIfPresent(
                    "goes with baseline.count or baseline.rate. The baseline's rows have their own exposure.");
            return new InputSpec.Baseline(
                    baselineVisit(node.get(Baseline.VISIT), data, visits),
                    baselineDays(node.get(Baseline.WINDOW), data, visits),
                    null,
                    null,
                    null,
                    null,
                    missing,
                    byArm);
        }
        double per = rate.present() ? node.get(Baseline.PER).required().as(Baseline.PER.type()) : 1;
        ColumnOrNumber period = !exposure.present() || exposure.isNumber()
                ? new ColumnOrNumber(null, POSITIVE.read(exposure, per))
                : new ColumnOrNumber(exposure.as(LABEL), 1);
        return rate.present()
                ? new InputSpec.Baseline(null, null, null, node.read(Baseline.RATE), per, period, missing, byArm)
                : new InputSpec.Baseline(null, null, node.read(Baseline.COUNT), null, null, period, missing, byArm);
    }

    private static @Nullable String baselineVisit(YamlNode visit, DataSpec data, List<Visit> visits) {
        if (!visit.present()) {
            return null;
        }
        if (data.tally().day() != null) {
            visit.refuse("does not go with data.day. Give the baseline's days, such as days: [-28, -1].");
        } else if (visits.stream().anyMatch(other -> other.sources().contains(visit.text()))) {
            visit.refuse(Labels.quote(visit.text()) + " is also in visits. List only the visits after baseline there.");
        }
        return visit.as(LABEL);
    }

    private static Visit.@Nullable Days baselineDays(YamlNode node, DataSpec data, List<Visit> visits) {
        if (!node.present()) {
            return null;
        }
        Visit.Days days = ScheduleReader.days(node);
        Visit.Days first = visits.isEmpty() ? null : visits.get(0).days();
        if (data.tally().day() == null) {
            node.refuse("goes with data.day.");
        } else if (first != null && days.last() >= first.first()) {
            node.refuse("must end before day " + first.first() + ", where the first visit starts.");
        }
        return days;
    }

    private static List<InputSpec.Covariate> covariates(YamlNode node) {
        Map<String, InputSpec.Covariate> covariates = new LinkedHashMap<>();
        for (YamlNode item : node.items()) {
            InputSpec.Covariate covariate = item.isMap()
                    ? covariate(item.as(Covariate.SECTION))
                    : new InputSpec.Covariate(item.as(LABEL), null, null, null, InputSpec.Missing.REFUSE, false);
            if (covariates.put(covariate.term(), covariate) != null) {
                item.refuse("repeats the column " + Labels.quote(covariate.column()) + ".");
            }
        }
        return List.copyOf(covariates.values());
    }

    /** A key that suits one type only, such as a reference or a transform, decides the type. */
    private static InputSpec.Covariate covariate(YamlNode item) {
        String reference = item.optional(Covariate.REFERENCE);
        InputSpec.Transform transform = item.optional(Covariate.TRANSFORM);
        InputSpec.Missing missing = item.read(Covariate.MISSING);
        boolean byArm = item.read(Covariate.BY_ARM);
        boolean levels = reference != null || missing == InputSpec.Missing.LEVEL;
        InputSpec.CovariateType type =
                item.has(Covariate.TYPE) || levels || transform != null || missing != InputSpec.Missing.REFUSE
                        ? item.read(
                                Covariate.TYPE,
                                levels ? InputSpec.CovariateType.CATEGORICAL : InputSpec.CovariateType.NUMERIC)
                        : null;
        if (type == InputSpec.CovariateType.NUMERIC) {
            item.get(Covariate.REFERENCE).refuseIfPresent("has no meaning for a numeric covariate.");
            if (missing == InputSpec.Missing.LEVEL) {
                item.get(Covariate.MISSING).refuse("cannot be level for a numeric covariate. Use mean.");
            }
        } else {
            item.get(Covariate.TRANSFORM).refuseIfPresent("has no meaning for a categorical covariate.");
            if (missing == InputSpec.Missing.MEAN) {
                item.get(Covariate.MISSING).refuse("cannot be mean for a categorical covariate. Use level.");
            }
        }
        return new InputSpec.Covariate(item.read(Covariate.COLUMN), type, reference, transform, missing, byArm);
    }
}
