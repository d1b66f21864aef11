package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The part of a plan that says how the data files become a trial. */
public record InputSpec(
        DataSpec data,
        Arms arms,
        @JsonProperty("visits") List<Visit> schedule,
        PerVisit plannedExposure,
        @Nullable Baseline baseline,
        List<Covariate> covariates,
        Trigger trigger,
        @Nullable Outcome outcome) {

    /** The reference arm, and the active ones; null stands for every other arm. The labels are names to print. */
    public record Arms(
            String reference,
            @Nullable List<String> active,
            @Nullable Map<String, String> labels) {
        /** The name under which an arm is printed. */
        public String printed(String arm) {
            if (labels == null) {
                return arm;
            }
            List<String> codes = List.copyOf(labels.keySet());
            Integer match = Labels.match(codes, List.of(arm)).get(arm);
            return match == null ? arm : labels.getOrDefault(codes.get(match), arm);
        }
    }

    /** The words for what is counted and for the exposure's unit, and for how many units rates are shown. */
    public record Outcome(@Nullable String name, @Nullable String unit, double per) {}

    /**
     * A baseline count: the rows at {@code visit} or in {@code days}, the participant column {@code count}, or the
     * participant column {@code rate}, which is for {@code per} units of exposure.
     *
     * @param missing null when a missing baseline is refused
     */
    public record Baseline(
            @Nullable String visit,
            Visit.@Nullable Days days,
            @Nullable String count,
            @Nullable String rate,
            @Nullable Double per,
            @Nullable ColumnOrNumber exposure,
            @Nullable Missing missing) {}

    /**
     * A participant column in the model. A null type is decided by the values.
     *
     * @param missing null when a missing value is refused
     */
    public record Covariate(
            String column,
            @Nullable CovariateType type,
            @Nullable String reference,
            @Nullable Transform transform,
            @Nullable Missing missing) {
        /** Its name in the model, such as {@code log(x)}. */
        public String term() {
            return transform == null ? column : transform.key() + "(" + column + ")";
        }
    }

    public enum Transform implements Keyed {
        LOG,
        LOG1P
    }

    /** What becomes of a missing covariate or baseline. */
    public enum Missing implements Keyed {
        REFUSE,
        MEAN,
        LEVEL
    }

    public enum CovariateType implements Keyed {
        NUMERIC,
        CATEGORICAL
    }

    /** What is counted, such as "seizures". Unless the plan says, it is the count's column when that is such a word, or else the rows' PARAMCD. */
    public String events() {
        if (outcome != null && outcome.name != null) {
            return outcome.name;
        }
        VisitColumns count = data.roles().count();
        String column = count == null ? null : count.column();
        if (column != null && column.matches("(?!counts|values|totals|results|numbers)[a-z]{3,}[a-rtv-z]s")) {
            return column;
        }
        return parameterCode().map(code -> code + " events").orElse("events");
    }

    /** The one PARAMCD that the rows are filtered by. */
    public Optional<String> parameterCode() {
        return data.where().entrySet().stream()
                .filter(filter -> filter.getKey().equalsIgnoreCase("PARAMCD")
                        && filter.getValue().size() == 1)
                .map(filter -> filter.getValue().get(0))
                .filter(code -> !code.isEmpty())
                .findFirst();
    }

    /** For how many units of exposure rates are shown. */
    public double rateScale() {
        return outcome == null ? 1 : outcome.per;
    }

    /** Such as "per day" or "per 28 days". */
    public String per(double units) {
        String unit = outcome != null && outcome.unit != null
                ? outcome.unit
                : data.tally().day() != null && data.roles().exposure() == null ? "days" : "units of exposure";
        return "per " + (units == 1 ? unit.replaceFirst("(?<=\\p{L}{3})s\\b", "") : Numbers.exact(units) + " " + unit);
    }

    /** Such as "seizures per 28 days". */
    public String rateWords() {
        return events() + " " + per(rateScale());
    }

    /** The visits' labels, as they are printed. */
    public List<String> visits() {
        return schedule.stream().map(Visit::label).toList();
    }

    /** With other files, where they are not null. */
    public InputSpec withFiles(@Nullable Path counts, @Nullable Path participants) {
        return new InputSpec(
                data.withFiles(counts, participants),
                arms,
                schedule,
                plannedExposure,
                baseline,
                covariates,
                trigger,
                outcome);
    }

    /** With the defaults that only the data decide. */
    public InputSpec with(Arms newArms, List<Covariate> newCovariates) {
        return new InputSpec(data, newArms, schedule, plannedExposure, baseline, newCovariates, trigger, outcome);
    }
}
