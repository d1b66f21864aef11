package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.countwise.input.parse.ParsedFiles;
import org.countwise.input.parse.ParticipantValues;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.PartialPeriods;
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
        Trial trial = trial();
        problems.throwIfAny();
        notes.addAll(files.dateNotes());
        Trial modelled = modelled(trial, plan.input());
        List.of(trial, modelled).forEach(TrialAssembler::moveTriggersPastAbsentPeriods);
        Timeline timeline = Timelines.of(plan.input(), modelled, recorded.periods());
        return new AssembledTrial(
                filledIn(trial),
                trial.with(timeline),
                modelled.with(timeline),
                Arrays.stream(recorded.counts()).flatMapToInt(Arrays::stream).toArray(),
                List.copyOf(notes),
                ParticipantAccounting.of(
                        allocation, files.leftOut(), plan.input().arms()),
                recorded.ledger());
    }

    /** A period that does not exist is nobody's trigger. This comes last, since a period that was cut short is found just before the trigger. */
    private static void moveTriggersPastAbsentPeriods(Trial trial) {
        int[] triggers = trial.trigger();
        for (int i = 0; i < triggers.length; i++) {
            while (triggers[i] < trial.visitCount()
                    && !trial.state(i, triggers[i]).exists()) {
                triggers[i]++;
            }
        }
    }

    /** Applies the plan's choices for counts after the trigger and for periods that were cut short. */
    private Trial modelled(Trial trial, InputSpec input) {
        Trigger trigger = input.trigger();
        if (trigger.completesPeriods()) {
            return PartialPeriods.complete(
                    trial, (i, j) -> recorded.periods().get(i).completed(j, trial.exposureAt(i, j)));
        }
        return trigger.recordedAfter() == Trigger.RecordedAfter.MODEL ? trial.modellingLater() : trial;
    }

    private ParticipantValues values(String column) {
        return files.values(column, allocation.people());
    }

    private Trial trial() {
        files.refuseConflicts(allocation.people());
        int size = allocation.people().size();
        int visits = plan.input().visits().size();
        int[] triggers =
                Triggers.of(plan, recorded, this::values, column -> files.days(column, allocation.people()), problems);
        boolean keep = plan.input().trigger().keepsLater();
        int[] counts = new int[size * visits];
        double[] exposures = new double[counts.length];
        for (int i = 0; i < size; i++) {
            int person = i;
            int usedBefore = keep ? visits : triggers[i];
            IntPredicate used = j -> j < usedBefore && recorded.isRecorded(person, j);
            for (int j = 0; j < visits; j++) {
                double exposure = used.test(j)
                        ? recorded.exposures()[i][j]
                        : recorded.periods().get(i).toImpute(j, used);
                exposures[i * visits + j] = exposure;
                counts[i * visits + j] =
                        used.test(j) ? recorded.counts()[i][j] : exposure > 0 ? Trial.MISSING : Trial.ABSENT;
            }
        }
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
                triggers,
                counts,
                exposures,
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
