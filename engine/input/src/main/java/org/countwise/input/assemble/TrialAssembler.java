package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.countwise.input.parse.ParsedFiles;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.ParticipantValues;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Timeline;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** Builds the trial that a plan describes from its parsed files. This is the way into the package. */
public final class TrialAssembler {
    private final Plan plan;
    private final ParsedFiles files;
    private final Problems problems;
    private final Allocation allocation;
    private final RecordedCounts recorded;
    private final List<String> notes;

    private TrialAssembler(Plan plan, ParsedFiles files, Problems problems) {
        this.plan = plan;
        this.files = files;
        this.problems = problems;
        InputSpec input = plan.input();
        notes = new ArrayList<>(files.notes());
        allocation = Allocation.of(
                input.arms(),
                files.everybody(),
                files.values(input.data().roles().arm(), files.everybody()),
                problems);
        Limit.PARTICIPANT_VISITS.check(
                (long) allocation.people().size() * input.visits().size(),
                "data.file",
                files.table().name() + " has");
        files.placeInTime(allocation.people());
        files.refuseRepeatedRows(allocation.people());
        recorded = RecordedCounts.read(input, allocation.people(), files, notes, problems);
    }

    /** Returns the trial, or throws with every problem that has been found so far. */
    public static AssembledTrial assemble(Plan plan, ParsedFiles files, Problems problems) {
        return new TrialAssembler(plan, files, problems).assemble();
    }

    private AssembledTrial assemble() {
        List<ParticipantRows> people = allocation.people();
        files.refuseConflicts(people);
        TrialCells cells = new TrialCells(
                plan.input(),
                recorded,
                plan.input().intercurrent().all().stream()
                        .map(event -> Triggers.of(
                                plan, event, recorded, this::values, column -> files.days(column, people), problems))
                        .toList());
        Trial modelled = cells.modelled(trial(cells));
        double[] knownUntil = Ends.times(plan.input(), "death.knownUntil", people, files);
        problems.throwIfAny();
        notes.addAll(files.dateNotes());
        Timelines timelines = new Timelines(plan, modelled, recorded);
        Trial trial = modelled.with(new Timeline(timelines.events(), timelines.deaths(knownUntil), cells.causes()));
        notes.addAll(timelines.notes());
        return new AssembledTrial(
                filledIn(trial),
                trial.asFitted(),
                trial,
                Arrays.stream(recorded.counts()).flatMapToInt(Arrays::stream).toArray(),
                List.copyOf(notes),
                ParticipantAccounting.of(
                        allocation, files.leftOut(), plan.input().arms()),
                recorded.ledger());
    }

    private ParticipantValues values(String column) {
        return files.values(column, allocation.people());
    }

    private Trial trial(TrialCells cells) {
        InputSpec.Baseline spec = plan.input().baseline();
        Baseline baseline = spec == null
                ? null
                : new Baselines(spec, allocation.people(), problems)
                        .read(recorded.baseline(), files.table(), this::values);
        return new Trial(
                allocation.people().stream().map(person -> person.id()).toList(),
                allocation.printed(),
                plan.input().visits(),
                allocation.arm(),
                cells.triggers,
                cells.counts,
                cells.exposures,
                covariates(baseline),
                carried(),
                baseline);
    }

    /**
     * Reports values that were filled in: with a note when they are few, and with a warning when they are over a
     * tenth.
     */
    private void noteFilled(String what, long filled, InputSpec.Missing how) {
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
            covariates.add(Covariates.baseline(baseline.count(), baseline.exposure())
                    .withByArm(Objects.requireNonNull(plan.input().baseline()).byArm()));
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
                            filled ->
                                    noteFilled("The covariate " + Labels.quote(spec.column()), filled, spec.missing()),
                            problems)
                    .withByArm(spec.byArm()));
        }
        long coded = covariates.stream().mapToLong(Column::width).sum();
        if (coded > Limit.COVARIATE_COLUMNS.value()) {
            problems.add(
                    "covariates",
                    "The covariates make " + coded + " columns, more than " + Limit.COVARIATE_COLUMNS.phrase() + ".");
        }
        return covariates;
    }

    /**
     * Returns the columns that travel with the trial: those in {@code keep}, those that rules choose by, and the
     * study's id for ADaM.
     */
    private List<Column> carried() {
        Set<String> names = new LinkedHashSet<>(plan.input().data().keep());
        plan.columns().distinct().forEach(name -> {
            names.add(name);
            values(name).refuseBroken();
        });
        if (plan.output().adam() && files.hasValues(Plan.Output.STUDY_COLUMN)) {
            names.add(Plan.Output.STUDY_COLUMN);
        }
        plan.input().covariates().forEach(covariate -> names.remove(covariate.term()));
        return names.stream()
                .map(name -> Covariates.carried(name, values(name)))
                .map(column ->
                        plan.output().adam() && plan.input().data().keep().contains(column.name())
                                ? Origins.described(column, values(column.name()))
                                : column)
                .toList();
    }

    /**
     * Returns the plan with the arms, covariate types and reference levels that were found in the data, as the data
     * spell them.
     */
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
                    spec.missing(),
                    spec.byArm()));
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
