package org.countwise.input.describe;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.document.render.TerminalRenderer;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.ArmTally;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.RetainedCounts;
import org.countwise.shared.trial.Trial;

/** The trial as it was understood, for {@code countwise check}. */
public final class TrialDescription {
    private static final int MOST_PATTERNS = 12;

    private TrialDescription() {}

    /** The description as the command prints it. */
    public static String of(ValidatedTrial validated) {
        return TerminalRenderer.render(document(validated));
    }

    /** Each block of the document is a table, or a group of paragraphs that may end in one. */
    public static Document document(ValidatedTrial validated) {
        Plan plan = validated.plan();
        Trial trial = validated.trial().asRecorded();
        Disposition accounting = validated.accounting();
        List<Block> blocks = new ArrayList<>();
        String size = Labels.count(trial.size(), "participant") + " in "
                + Labels.count(trial.arms().size(), "arm") + ", at " + Labels.count(trial.visitCount(), "visit")
                + ". The reference arm is " + Labels.quote(trial.arms().get(0)) + ".";
        blocks.add(Section.group().paragraph(size).paragraphs(validated.notes()));
        blocks.add(ColumnRoles.of(plan.input()));
        blocks.addAll(LedgerTables.of(plan.input().data(), validated.ledger()));
        if (!accounting.entries().isEmpty()) {
            blocks.add(Table.ofCounts("Participants", accounting.groups(), accounting.flow()));
        }
        blocks.add(counts(validated));
        blocks.add(CrudeRates.of(plan.input(), trial));
        blocks.add(patterns(validated));
        blocks.add(Section.group()
                .paragraph("First affected visit (trigger: "
                        + plan.input().intercurrent().all().stream()
                                .map(event ->
                                        event.name().isEmpty() ? event.type().key() : event.name())
                                .collect(Collectors.joining(", "))
                        + ")")
                .paragraph(cutShort(validated.trial()))
                .add(triggers(validated.trial())));
        Column events = trial.timeline().triggers();
        if (events != null) {
            blocks.add(Table.ofCounts(
                            "Trigger",
                            trial.arms(),
                            ArmTally.of(
                                    trial,
                                    i -> events.text(i).isEmpty() ? "no trigger" : events.text(i),
                                    Integer.MAX_VALUE))
                    .caption("Each participant's earliest intercurrent event"));
        }
        if (!trial.covariates().isEmpty()) {
            blocks.add(covariates(trial)
                    .caption("Covariates ("
                            + plan.imputationModel().covariateEffects().key() + " effects)"));
        }
        blocks.add(rules(plan));
        if (!plan.estimands().isEmpty()) {
            blocks.add(estimands(plan));
        }
        return new Document(requireNonNullElse(plan.title(), ""), blocks);
    }

    private static String cutShort(Trial trial) {
        String participants =
                Labels.count(trial.cellsWhere(state -> state == CellState.CUT_SHORT).length, "participant");
        if (trial.cutShort() == null) {
            return "";
        }
        return trial.cutShort().others() == null
                ? "The last period of " + participants
                        + " was cut short. It is their trigger, and the rest of it is imputed."
                : "For " + participants + ", part of a period stays as it was recorded, and the rest of it is imputed."
                        + (trial.splitsPeriods()
                                ? " A trigger's time splits its period, and the events up to that day are retained."
                                : "");
    }

    private static Table estimands(Plan plan) {
        Table table = new Table(2, "Estimand", "Summary");
        for (Estimand estimand : plan.estimands()) {
            table.row(
                    estimand.name(),
                    estimand.withArms(plan.input().arms()::printed).describe());
        }
        String methods = plan.pooling().variance().stream()
                .map(PoolingSpec.Variance::key)
                .collect(Collectors.joining(", "));
        return table.caption("Estimands, the primary first, with the variance " + methods);
    }

    private static Table counts(ValidatedTrial validated) {
        Trial trial = validated.trial().asFitted();
        Table table = new Table(2, "Arm", "Visit", "Participants", "Retained", "Missing", "Set aside", "Kept");
        table.columns(List.of("Mean", "Variance", "Zeros"));
        for (int arm = 0; arm < trial.arms().size(); arm++) {
            for (int j = 0; j < trial.visitCount(); j++) {
                Map<Character, Integer> marks = new HashMap<>();
                for (int i = 0; i < trial.size(); i++) {
                    if (trial.arm()[i] == arm && trial.state(i, j).exists()) {
                        marks.merge(mark(validated, i, j), 1, Integer::sum);
                    }
                }
                double[] counts = RetainedCounts.in(trial, arm, j);
                double zeros = 100.0 * Arrays.stream(counts).filter(y -> y == 0).count() / counts.length;
                table.row(trial.arms().get(arm), trial.visits().get(j))
                        .exact(marks.values().stream().mapToInt(n -> n).sum(), counts.length)
                        .exact(marks.getOrDefault('.', 0), marks.getOrDefault('x', 0), marks.getOrDefault('k', 0))
                        .fixed(2, Sums.mean(counts), Sums.variance(counts))
                        .percent(zeros);
            }
        }
        return table.caption(
                "Counts by arm and visit. Mean and variance are of the retained counts, which enter the fit.");
    }

    /** The character that stands for a cell in a pattern. The recorded part of a period that was cut short is retained. */
    private static char mark(ValidatedTrial validated, int i, int j) {
        List<PartialPeriods.Part> parts = validated.trial().parts(i).stream()
                .filter(part -> part.visit() == j)
                .toList();
        if (!parts.isEmpty()) {
            return parts.get(0).retained() ? 'o' : 'k';
        }
        return switch (validated.state(i, j)) {
            case RETAINED, CUT_SHORT -> 'o';
            case KEPT -> 'k';
            case MISSING -> '.';
            case SET_ASIDE -> 'x';
            case ABSENT -> '-';
        };
    }

    private static Table patterns(ValidatedTrial validated) {
        Trial trial = validated.trial();
        IntFunction<String> pattern = i -> IntStream.range(0, trial.visitCount())
                .mapToObj(j -> String.valueOf(mark(validated, i, j)))
                .collect(Collectors.joining());
        String absent = trial.cellsWhere(state -> !state.exists()).length > 0 ? ", - no such period" : "";
        return Table.ofCounts("Pattern", trial.arms(), ArmTally.of(trial, pattern, MOST_PATTERNS))
                .caption("Missingness patterns: o retained, k kept after the trigger, x set aside, . missing" + absent);
    }

    private static Table triggers(Trial trial) {
        Map<String, int[]> rows = new LinkedHashMap<>();
        for (int j = 0; j <= trial.visitCount(); j++) {
            int[] byArm = new int[trial.arms().size()];
            for (int i = 0; i < trial.size(); i++) {
                byArm[trial.arm()[i]] += trial.trigger()[i] == j ? 1 : 0;
            }
            rows.put(j < trial.visitCount() ? trial.visits().get(j) : "no trigger", byArm);
        }
        return Table.ofCounts("Visit", trial.arms(), rows);
    }

    private static Table covariates(Trial trial) {
        Table table = new Table(3, "Covariate", "Type", "Values");
        for (Column covariate : trial.covariates()) {
            double[] values = covariate.values();
            if (values != null) {
                table.row(
                        covariate.name(),
                        "numeric",
                        "mean " + Numbers.fixed(Sums.mean(values), 3) + ", from "
                                + Numbers.brief(Arrays.stream(values).min().orElseThrow()) + " to "
                                + Numbers.brief(Arrays.stream(values).max().orElseThrow()));
            } else {
                List<String> levels = requireNonNull(covariate.levels());
                int[] codes = requireNonNull(covariate.codes());
                table.row(
                        covariate.name(),
                        "categorical",
                        IntStream.range(0, levels.size())
                                .mapToObj(k -> levels.get(k) + " ("
                                        + Arrays.stream(codes)
                                                .filter(code -> code == k)
                                                .count() + (k == 0 ? ", reference)" : ")"))
                                .collect(Collectors.joining(", ")));
            }
        }
        return table;
    }

    private static Table rules(Plan plan) {
        Table table = new Table(2, "Rule", "From the trigger onward");
        plan.ruleSet().rules().forEach(rule -> table.row(rule.id().text(), rule.describe()));
        Grid grid = plan.ruleSet().tippingPoint();
        if (grid != null) {
            table.row(grid.name(), "a tipping grid of " + grid.size() + " points");
        }
        return table.caption("Rules, with " + plan.imputations() + " imputations analysed by "
                + plan.analysis().model().key());
    }
}
