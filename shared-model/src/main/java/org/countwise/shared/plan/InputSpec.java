package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Span;
import org.jspecify.annotations.Nullable;

/**
 * The part of a plan that says how the data files become a trial.
 *
 * @param trigger null when the plan lists {@code triggers}; ask {@link #intercurrent} for either
 */
public record InputSpec(
        DataSpec data,
        Arms arms,
        @JsonProperty("visits") List<Visit> schedule,
        PerVisit plannedExposure,
        @Nullable Baseline baseline,
        List<Covariate> covariates,
        @Nullable Trigger trigger,
        @Nullable Outcome outcome,
        @Default("[]") List<Trigger> triggers,
        @Nullable End death,
        @Nullable End plannedEnd) {
    /**
     * A participant column with the day after which no period exists.
     *
     * @param column null only for deaths that {@code data.status} gives
     * @param visitTimes the end of each visit's period, when the visits are not windows of days
     * @param knownUntil for deaths, the column of the last day on which each was known to be alive
     */
    public record End(
            @Nullable String column,
            @Nullable List<Double> visitTimes,
            @Nullable String knownUntil) {}

    public IntercurrentEvents intercurrent() {
        return new IntercurrentEvents(trigger == null ? triggers : List.of(trigger));
    }

    /** True when the plan says who died. */
    public boolean namesDeaths() {
        EventSpec.Status status = data.events().status();
        return death != null || (status != null && !status.death().isEmpty());
    }

    /** The time that each visit covers: its window, or the time up to its entry in {@code visitTimes}. It is empty when the plan gives neither. */
    public List<Span> periods() {
        if (schedule.get(0).days() != null) {
            return schedule.stream()
                    .map(visit -> Objects.requireNonNull(visit.days()))
                    .map(days -> new Span(
                            data.time().startOf(days.first()), data.time().endOf(days.last())))
                    .toList();
        }
        List<Double> ends = Stream.concat(
                        Stream.of(death, plannedEnd).filter(Objects::nonNull).map(End::visitTimes),
                        intercurrent().all().stream().map(Trigger::visitTimes))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(List.of());
        return IntStream.range(0, ends.size())
                .mapToObj(j -> new Span(j == 0 ? 0 : ends.get(j - 1), ends.get(j)))
                .toList();
    }

    /** The participant columns beyond {@code data} that give a day, by the plan key that names each. */
    public Map<String, String> dayColumns() {
        Map<String, String> columns = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> add =
                (field, column) -> Optional.ofNullable(column).ifPresent(name -> columns.put(field, name));
        intercurrent().all().stream()
                .filter(event -> event.type() == Trigger.Type.TIME)
                .forEach(event -> add.accept(intercurrent().field(event) + ".column", event.column()));
        add.accept("death.column", death == null ? null : death.column);
        add.accept("death.knownUntil", death == null ? null : death.knownUntil);
        add.accept("plannedEnd.column", plannedEnd == null ? null : plannedEnd.column);
        return columns;
    }

    /**
     * The arms that are compared.
     *
     * @param active null until the data are read, if the plan lists none; it is then every other arm
     * @param labels names to print, by the arm as the data spell it
     */
    public record Arms(
            String reference,
            @Nullable List<String> active,
            @Default("{}") Map<String, String> labels) {
        /** The name under which an arm is printed. */
        public String printed(String arm) {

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
     */
    public record Baseline(
            @Nullable String visit,
            Visit.@Nullable Days days,
            @Nullable String count,
            @Nullable String rate,
            @Nullable Double per,
            @Nullable ColumnOrNumber exposure,
            @Default("refuse") Missing missing,
            @Default("false") boolean byArm) {}

    /**
     * A participant column in the model. If the plan gives no type, it is null until the column's values decide it.
     */
    public record Covariate(
            String column,
            @Nullable CovariateType type,
            @Nullable String reference,
            @Nullable Transform transform,
            @Default("refuse") Missing missing,
            @Default("false") boolean byArm) {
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

    /**
     * The word for what is counted, such as "seizures". If the plan gives none, it is the name of the column of counts when that looks like
     * a plural noun, and otherwise comes from the PARAMCD that the rows are filtered by.
     */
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

    /** The unit of exposure, such as "days". */
    public String unit() {
        return outcome != null && outcome.unit != null
                ? outcome.unit
                : data.tally().day() != null && data.roles().exposure() == null ? "days" : "units of exposure";
    }

    /** The unit of the events' and the deaths' times. It is that of the exposure, when the exposure is worked out from them. */
    public String clockUnit() {
        return data.tally().day() != null && data.roles().exposure() == null ? unit() : "days";
    }

    /** Words for an amount of exposure, such as "per day" or "per 28 days". */
    public String per(double units) {
        String unit = unit();
        return "per " + (units == 1 ? unit.replaceFirst("(?<=\\p{L}{3})s\\b", "") : Numbers.exact(units) + " " + unit);
    }

    /** Words for the unit of a rate, such as "seizures per 28 days". */
    public String rateWords() {
        return events() + " " + per(rateScale());
    }

    /** The visits' labels, as they are printed. */
    public List<String> visits() {
        return schedule.stream().map(Visit::label).toList();
    }

    /** A copy that reads other files. A null argument keeps the plan's own file. */
    public InputSpec withFiles(@Nullable Path counts, @Nullable Path participants) {
        return new InputSpec(
                data.withFiles(counts, participants),
                arms,
                schedule,
                plannedExposure,
                baseline,
                covariates,
                trigger,
                outcome,
                triggers,
                death,
                plannedEnd);
    }

    /** A copy with other arms and covariates, such as those that the data have resolved. */
    public InputSpec with(Arms newArms, List<Covariate> newCovariates) {
        return new InputSpec(
                data,
                newArms,
                schedule,
                plannedExposure,
                baseline,
                newCovariates,
                trigger,
                outcome,
                triggers,
                death,
                plannedEnd);
    }
}
