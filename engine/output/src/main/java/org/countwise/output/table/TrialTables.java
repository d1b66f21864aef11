package org.countwise.output.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.output.figure.DataTable;
import org.countwise.output.prose.Concerns;
import org.countwise.output.prose.Methods;
import org.countwise.output.prose.Prose;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;

/** The trial as it was analysed, for the report and the web page. */
public final class TrialTables {
    /** A table with the line that introduces it. */
    public record Captioned(String caption, DataTable table) {}

    private static final Prose WORDS = new Prose("figures");

    private final Trial trial;
    private final Trial recorded;
    private final InputSpec input;

    private TrialTables(Trial trial, InputSpec input) {
        this.trial = trial;
        this.input = input;
        recorded = trial.asRecorded();
    }

    public static List<Captioned> of(Submission submission) {
        TrialTables tables =
                new TrialTables(submission.trial(), submission.plan().input());
        String rates = submission.plan().input().rateWords();
        List<Captioned> all = new ArrayList<>();
        if (submission.accounting().leftOut() > 0) {
            List<List<String>> accounts = submission.accounting().table();
            all.add(new Captioned(
                    WORDS.say("table.accounts"),
                    new DataTable(1, accounts.get(0), accounts.subList(1, accounts.size()))));
        }
        all.add(new Captioned(
                WORDS.say(
                        "table.arms",
                        "rates",
                        rates,
                        "reference",
                        submission.trial().arms().get(0),
                        "trigger",
                        Methods.trigger(submission.plan())),
                tables.arms()));
        all.add(new Captioned(WORDS.say("table.visits", "rates", rates), tables.visits()));
        return all;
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

    private String rate(int[] cells) {
        return Numbers.brief(input.rateScale() * events(cells) / exposure(cells));
    }

    private DataTable arms() {
        DataTable table = DataTable.of(
                1,
                "Arm",
                "Participants",
                "Left or stopped",
                "Counts recorded",
                "Counts imputed",
                "Events",
                "Exposure",
                "Crude rate");
        for (int arm = 0; arm < trial.arms().size(); arm++) {
            long size = members(arm).count();
            long left = members(arm)
                    .filter(i -> trial.trigger()[i] < trial.visitCount())
                    .count();
            int[] cells = cells(arm, j -> true);
            table.add(
                    trial.arms().get(arm),
                    Numbers.grouped(size),
                    Numbers.grouped(left) + " (" + Concerns.percent(left, size) + "%)",
                    Numbers.grouped(cells.length),
                    Numbers.grouped(members(arm)
                            .mapToLong(i -> trial.visitsWhere(j -> trial.isImputed(i, j)).length)
                            .sum()),
                    Numbers.grouped(events(cells)),
                    Numbers.rounded(exposure(cells)),
                    rate(cells));
        }
        return table;
    }

    private DataTable visits() {
        DataTable table = new DataTable(
                1, Stream.concat(Stream.of("Visit"), trial.arms().stream()).toList(), new ArrayList<>());
        IntStream.range(0, trial.visitCount())
                .forEach(visit -> table.rows()
                        .add(Stream.concat(
                                        Stream.of(trial.visits().get(visit)),
                                        IntStream.range(0, trial.arms().size())
                                                .mapToObj(arm -> cells(arm, j -> j == visit))
                                                .map(cells -> rate(cells) + " (n = " + cells.length + ")"))
                                .toList()));
        return table;
    }
}
