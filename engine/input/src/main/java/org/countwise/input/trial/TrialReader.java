package org.countwise.input.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.countwise.input.table.DataFile;
import org.countwise.shared.plan.ColumnOrNumber;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Accounting;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** Turns data files into the trial that a plan describes, or throws an {@link InputException} with all that is wrong. */
public final class TrialReader {
    private final Plan plan;
    private final Problems problems;
    private final ParticipantColumns columns;
    private final Allocation allocation;
    private final RecordedCounts recorded;

    private TrialReader(
            Plan plan, ParticipantColumns columns, Allocation allocation, RecordedCounts recorded, Problems problems) {
        this.plan = plan;
        this.columns = columns;
        this.allocation = allocation;
        this.recorded = recorded;
        this.problems = problems;
    }

    public static ValidatedTrial read(Plan plan, DataFile data, @Nullable DataFile participants) {
        Problems problems = new Problems();
        if (participants == null && plan.input().data().participantFile().file() != null) {
            problems.add(
                    "data.participants", "The plan names a participant file in data.participants, but none was given.");
        } else if (participants == null
                && !plan.input().data().participantFile().where().isEmpty()) {
            problems.add(
                    "data.participantsWhere",
                    "data.participantsWhere filters a participant file, and there is none. Use data.where.");
        }
        problems.throwIfAny();
        Source counts = Source.counts(data, plan, problems);
        Source people = participants == null ? null : Source.participants(participants, plan, problems);
        ParticipantColumns columns = new ParticipantColumns(plan, counts, people, problems);
        VisitLayout layout = new VisitLayout(plan, counts.table(), problems);
        problems.throwIfAny();

        Roster roster = new Roster(counts, people, columns, layout, problems);
        List<Participant> everybody = roster.gather();
        Allocation allocation = Allocation.of(
                plan.input().arms(),
                everybody,
                new ParticipantValues(columns.get(plan.input().data().roles().arm()), everybody, problems),
                problems);
        Limit.PARTICIPANT_VISITS.check(
                (long) allocation.people().size() * plan.input().visits().size(), "data.file", data.name() + " has");
        RepeatedRows.report(allocation.people(), counts.table(), layout, problems);
        RecordedCounts recorded = new RecordedCounts(allocation.people(), counts, layout, problems);
        Trial trial = new TrialReader(plan, columns, allocation, recorded, problems).trial();
        problems.throwIfAny();

        Analysability.check(trial, plan.imputationModel(), problems);
        RuleChecks.check(plan.ruleSet(), plan, trial, 0, problems);
        problems.throwIfAny();
        TrialWarnings.add(plan, trial, problems);
        int[] all = Arrays.stream(recorded.counts)
                .flatMapToInt(row -> Arrays.stream(row, 0, trial.visitCount()))
                .toArray();
        return new ValidatedTrial(
                filledIn(plan, trial), trial, all, roster.notes(), problems.warnings(), Accounting.NONE);
    }

    private ParticipantValues values(String column) {
        return new ParticipantValues(columns.get(column), allocation.people(), problems);
    }

    private Trial trial() {
        columns.all().stream().skip(1).forEach(column -> values(column.name()).refuseConflicts());
        int size = allocation.people().size();
        int visits = plan.input().visits().size();
        int[] triggers = Triggers.of(plan, recorded.counts, this::values, problems);
        boolean keep = plan.input().trigger().recordedAfter() == Trigger.RecordedAfter.KEEP;
        int[] counts = new int[size * visits];
        double[] exposures = new double[counts.length];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < visits; j++) {
                boolean given = recorded.counts[i][j] != Trial.MISSING && (keep || j < triggers[i]);
                counts[i * visits + j] = given ? recorded.counts[i][j] : Trial.MISSING;
                exposures[i * visits + j] = given
                        ? recorded.exposures[i][j]
                        : plan.input().plannedExposure().at(j);
            }
        }
        Baseline baseline = baseline();
        return new Trial(
                allocation.people().stream().map(person -> person.id).toList(),
                allocation.arms(),
                plan.input().visits(),
                allocation.arm(),
                triggers,
                counts,
                exposures,
                covariates(baseline),
                carried(),
                baseline);
    }

    private @Nullable Baseline baseline() {
        InputSpec.Baseline spec = plan.input().baseline();
        if (spec == null) {
            return null;
        }
        return spec.count() == null ? recorded.baseline() : baseline(spec.count(), requireNonNull(spec.exposure()));
    }

    private List<Column> covariates(@Nullable Baseline baseline) {
        List<Column> covariates = new ArrayList<>();
        if (baseline != null) {
            covariates.add(Covariates.baseline(baseline.count(), baseline.exposure()));
        }
        for (int k = 0; k < plan.input().covariates().size(); k++) {
            InputSpec.Covariate spec = plan.input().covariates().get(k);
            String field = "covariates[" + k + "]";
            if (baseline != null && spec.column().equals(Covariates.BASELINE)) {
                problems.add(
                        field,
                        "The covariate \"baseline\" would share its name with the baseline log rate. Leave one out, or rename the column.");
            }
            covariates.add(Covariates.read(
                    spec, field, values(spec.column()), allocation.people().size(), problems));
        }
        long coded = covariates.stream()
                .mapToLong(
                        column -> column.levels() == null ? 1 : column.levels().size() - 1)
                .sum();
        if (coded > Limit.COVARIATE_COLUMNS.value()) {
            problems.add(
                    "covariates",
                    "The covariates make " + coded + " columns, more than " + Limit.COVARIATE_COLUMNS.phrase() + ".");
        }
        return covariates;
    }

    private Baseline baseline(String countColumn, ColumnOrNumber exposure) {
        ParticipantValues countValues = values(countColumn);
        double[] counts = countValues.numbers(true);
        double[] exposures = new double[counts.length];
        Arrays.fill(exposures, exposure.number());
        ParticipantValues exposureValues = exposure.column() == null ? null : values(exposure.column());
        if (exposureValues != null) {
            exposures = exposureValues.numbers(true);
        }
        long largest = Limit.COUNT.value();
        for (int i = 0; i < counts.length; i++) {
            String count = countValues.text(i);
            Optional<String> fault =
                    Double.isNaN(counts[i]) ? Optional.empty() : RecordedCounts.fault(counts[i], largest);
            if (fault.isPresent()) {
                countValues.refuse(fault.get(), i, () -> Labels.quote(count) + " " + fault.get());
            }
            if (exposureValues != null && exposures[i] <= 0) {
                String text = exposureValues.text(i);
                exposureValues.refuse(
                        "not positive",
                        i,
                        () -> Labels.quote(text) + " is the baseline count's exposure, and must be positive.");
            }
        }
        return new Baseline(counts, exposures);
    }

    /** The plan's {@code keep} columns, and those that its rules go by. */
    private List<Column> carried() {
        Set<String> names = new LinkedHashSet<>(plan.input().data().keep());
        plan.columns().forEach(names::add);
        plan.input().covariates().forEach(covariate -> names.remove(covariate.column()));
        return names.stream()
                .map(name -> Covariates.carried(name, values(name), List.of()))
                .toList();
    }

    private static Plan filledIn(Plan plan, Trial trial) {
        List<InputSpec.Covariate> covariates = trial.covariates().stream()
                .skip(plan.input().baseline() == null ? 0 : 1)
                .map(column -> column.levels() == null
                        ? new InputSpec.Covariate(column.name(), InputSpec.CovariateType.NUMERIC, null)
                        : new InputSpec.Covariate(
                                column.name(),
                                InputSpec.CovariateType.CATEGORICAL,
                                column.levels().get(0)))
                .toList();
        return plan.with(plan.input()
                .with(
                        new InputSpec.Arms(
                                trial.arms().get(0),
                                trial.arms().subList(1, trial.arms().size()),
                                plan.input().arms().labels()),
                        covariates));
    }
}
