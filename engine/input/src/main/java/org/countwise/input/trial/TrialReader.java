package org.countwise.input.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.CutShort;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** Turns data files into the trial that a plan describes, or throws an {@link InputException} with all that is wrong. */
public final class TrialReader {
    private final Plan plan;
    private final Problems problems;
    private final ParticipantColumns columns;
    private final Allocation allocation;
    private final RecordedCounts recorded;
    private final List<String> notes = new ArrayList<>();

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
        ColumnClashes.check(plan.input().data(), counts, layout, columns, problems);
        problems.throwIfAny();

        Roster roster = new Roster(counts, people, columns, layout, problems);
        List<Participant> everybody = roster.gather();
        Allocation allocation = Allocation.of(
                plan.input().arms(), everybody, new ParticipantValues(columns.arm(), everybody, problems), problems);
        Limit.PARTICIPANT_VISITS.check(
                (long) allocation.people().size() * plan.input().visits().size(), "data.file", data.name() + " has");
        RepeatedRows.inCounts(allocation.people(), counts.table(), layout, problems);
        RecordedCounts recorded =
                RecordedCounts.read(plan.input(), allocation.people(), counts, layout, columns, problems);
        TrialReader reader = new TrialReader(plan, columns, allocation, recorded, problems);
        Trial trial = reader.trial(counts.table());
        problems.throwIfAny();
        Analysability.check(trial, plan.imputationModel(), problems);
        Plan filled = reader.filledIn(trial);
        Trial modelled = modelled(trial, plan.input());
        ModelChoices.check(filled, modelled, problems);
        RuleChecks.check(filled, modelled, problems);
        ReasonSpellings.check(plan, trial, problems);
        AdamChecks.check(plan, trial, problems);
        problems.throwIfAny();
        Stream.of(counts, people)
                .filter(Objects::nonNull)
                .forEach(source -> source.notation().report(source.table().name(), problems));
        TrialWarnings.add(plan, trial, modelled, problems);
        return new ValidatedTrial(
                filled,
                modelled,
                Arrays.stream(recorded.counts()).flatMapToInt(Arrays::stream).toArray(),
                Stream.concat(roster.notes().stream(), reader.notes.stream()).toList(),
                problems.warnings(),
                Accounts.of(allocation, roster.leftOut(), plan.input().arms()));
    }

    /** With what the plan's trigger makes of later counts, and of periods that were cut short. */
    private static Trial modelled(Trial recorded, InputSpec input) {
        Trigger trigger = input.trigger();
        if (trigger.completesPeriods()) {
            return CutShort.complete(recorded, input.plannedExposure(), trigger.completeAbove());
        }
        return trigger.recordedAfter() == Trigger.RecordedAfter.MODEL ? recorded.modellingLater() : recorded;
    }

    private ParticipantValues values(String column) {
        return new ParticipantValues(columns.get(column), allocation.people(), problems);
    }

    private Trial trial(Table table) {
        columns.all().stream().skip(1).forEach(column -> values(column.name()).refuseConflicts());
        int size = allocation.people().size();
        int visits = plan.input().visits().size();
        int[] triggers = Triggers.of(plan, recorded.counts(), this::values, problems);
        boolean keep = plan.input().trigger().keepsLater();
        int[] counts = new int[size * visits];
        double[] exposures = new double[counts.length];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < visits; j++) {
                boolean given = recorded.counts()[i][j] != Trial.MISSING && (keep || j < triggers[i]);
                counts[i * visits + j] = given ? recorded.counts()[i][j] : Trial.MISSING;
                exposures[i * visits + j] = given
                        ? recorded.exposures()[i][j]
                        : plan.input().plannedExposure().at(j);
            }
        }
        InputSpec.Baseline spec = plan.input().baseline();
        Baseline baseline = spec == null
                ? null
                : new Baselines(spec, allocation.people(), problems).read(recorded.baseline(), table, this::values);
        return new Trial(
                allocation.people().stream().map(person -> person.id).toList(),
                allocation.printed(),
                plan.input().visits(),
                allocation.arm(),
                triggers,
                counts,
                exposures,
                covariates(baseline),
                carried(),
                baseline);
    }

    /** A few values that are filled in are noted, and many get a warning. */
    private void noteFilled(String what, long filled, InputSpec.@Nullable Missing how) {
        int size = allocation.people().size();
        String note = what + " is missing for " + filled + " of the " + size + " participants, and is filled in with "
                + (how == InputSpec.Missing.LEVEL ? "a level of its own." : "the mean over all arms.");
        if (10 * filled > size) {
            problems.warn(note);
        } else if (filled > 0) {
            notes.add(note);
        }
    }

    private List<Column> covariates(@Nullable Baseline baseline) {
        List<Column> covariates = new ArrayList<>();
        if (baseline != null) {
            covariates.add(Covariates.baseline(baseline.count(), baseline.exposure()));
            noteFilled(
                    "The baseline",
                    Arrays.stream(baseline.count()).filter(Double::isNaN).count(),
                    InputSpec.Missing.MEAN);
        }
        for (int k = 0; k < plan.input().covariates().size(); k++) {
            InputSpec.Covariate spec = plan.input().covariates().get(k);
            String field = "covariates[" + k + "]";
            if (baseline != null && spec.term().equals(Covariates.BASELINE)) {
                problems.add(
                        field,
                        "The covariate \"baseline\" would share its name with the baseline log rate. Leave one out, or rename the column.");
            }
            covariates.add(Covariates.read(
                    spec,
                    field,
                    values(spec.column()),
                    allocation.people().size(),
                    filled -> noteFilled("The covariate " + Labels.quote(spec.column()), filled, spec.missing()),
                    problems));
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

    /** The plan's {@code keep} columns, those that its rules go by, and the study's id for ADaM. */
    private List<Column> carried() {
        Set<String> names = new LinkedHashSet<>(plan.input().data().keep());
        plan.columns().distinct().forEach(name -> {
            names.add(name);
            values(name).refuseBroken();
        });
        if (plan.output().adam() && columns.has(Plan.Output.STUDY_COLUMN)) {
            names.add(Plan.Output.STUDY_COLUMN);
        }
        plan.input().covariates().forEach(covariate -> names.remove(covariate.term()));
        return names.stream()
                .map(name -> Covariates.carried(name, values(name)))
                .toList();
    }

    /** The plan with what the data decided, still in the data's own spellings. */
    private Plan filledIn(Trial trial) {
        List<InputSpec.Covariate> covariates = new ArrayList<>();
        int next = trial.baseline() == null ? 0 : 1;
        for (InputSpec.Covariate spec : plan.input().covariates()) {
            List<String> levels = trial.covariates().get(next++).levels();
            covariates.add(new InputSpec.Covariate(
                    spec.column(),
                    levels == null ? InputSpec.CovariateType.NUMERIC : InputSpec.CovariateType.CATEGORICAL,
                    levels == null ? null : levels.get(0),
                    spec.transform(),
                    spec.missing()));
        }
        List<String> arms = allocation.arms();
        return plan.with(plan.input()
                .with(
                        new InputSpec.Arms(
                                arms.get(0),
                                arms.subList(1, arms.size()),
                                plan.input().arms().labels()),
                        covariates));
    }
}
