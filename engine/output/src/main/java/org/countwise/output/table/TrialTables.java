package org.countwise.output.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.countwise.document.Table;
import org.countwise.output.prose.Concerns;
import org.countwise.output.prose.Methods;
import org.countwise.output.prose.Prose;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.Trial;

/** Tabulates the trial as it was analysed, for the report and the web page. */
public final class TrialTables {

    private final Trial trial;
    private final Trial recorded;
    private final InputSpec input;

    private TrialTables(Trial trial, InputSpec input) {
        this.trial = trial;
        this.input = input;
        recorded = trial.asRecorded();
    }

    public static List<Table> of(Submission submission) {
        TrialTables tables =
                new TrialTables(submission.trial(), submission.plan().input());
        Disposition accounting = submission.accounting();
        Prose words = Prose.FIGURES
                .with("rates", submission.plan().input().rateWords())
                .with("reference", submission.trial().arms().get(0))
                .with("cutShort", tables.anyCutShort())
                .with("trigger", Methods.trigger(submission.plan()));
        List<Table> all = new ArrayList<>();
        if (accounting.leftOut() > 0) {
            all.add(Table.ofCounts("Participants", accounting.groups(), accounting.flow())
                    .caption(words.say("table.accounts")));
        }
        all.add(tables.arms().caption(words.say("table.arms")));
        all.add(tables.visits().caption(words.say("table.visits")));
        return all;
    }

    private boolean anyCutShort() {
        return IntStream.range(0, trial.size()).anyMatch(this::hasRest);
    }

    private boolean hasRest(int participant) {
        return trial.visitsWhere(j -> trial.state(participant, j) == CellState.CUT_SHORT).length > 0;
    }

    private IntStream members(int arm) {
        return IntStream.range(0, trial.size()).filter(i -> trial.arm()[i] == arm);
    }

    /** An arm's recorded cells at the visits that pass the test. */
    private int[] cells(int arm, IntPredicate visits) {
        return members(arm)
                .flatMap(i -> Arrays.stream(recorded.visitsWhere(j -> visits.test(j) && recorded.hasCount(i, j)))
                        .map(j -> trial.cell(i, j)))
                .toArray();
    }

    private long events(int[] cells) {
        return Arrays.stream(cells).mapToLong(cell -> recorded.count()[cell]).sum();
    }

    private double exposure(int[] cells) {
        return Arrays.stream(cells)
                .mapToDouble(cell -> recorded.exposure()[cell])
                .sum();
    }

    private double rate(int[] cells) {
        return input.rateScale() * events(cells) / exposure(cells);
    }

    private Table arms() {
        Table table = new Table(1, "Arm", "Participants", "Left or stopped", "Counts recorded", "Counts imputed");
        boolean cutShort = anyCutShort();
        table.columns(cutShort ? List.of("In both (cut short)") : List.of());
        table.columns(List.of("Events", "Exposure", "Crude rate"));
        for (int arm = 0; arm < trial.arms().size(); arm++) {
            long size = members(arm).count();
            long left = members(arm)
                    .filter(i -> trial.trigger()[i] < trial.visitCount())
                    .count();
            long imputed = members(arm)
                    .mapToLong(i -> trial.visitsWhere(j -> trial.isImputed(i, j)).length)
                    .sum();
            int[] cells = cells(arm, j -> true);
            Table.Row row = table.row(trial.arms().get(arm))
                    .grouped(size)
                    .cell(Numbers.grouped(left) + " (" + Concerns.percent(left, size) + "%)", (double) left)
                    .grouped(cells.length)
                    .grouped(imputed);
            if (cutShort) {
                row.grouped(members(arm).filter(this::hasRest).count());
            }
            row.grouped(events(cells)).rounded(exposure(cells)).brief(rate(cells));
        }
        return table;
    }

    private Table visits() {
        Table table = new Table(1, "Visit").columns(trial.arms());
        for (int j = 0; j < trial.visitCount(); j++) {
            int visit = j;
            Table.Row row = table.row(trial.visits().get(visit));
            for (int arm = 0; arm < trial.arms().size(); arm++) {
                int[] cells = cells(arm, other -> other == visit);
                row.numbers(rate -> Numbers.brief(rate) + " (n = " + cells.length + ")", rate(cells));
            }
        }
        return table;
    }
}
