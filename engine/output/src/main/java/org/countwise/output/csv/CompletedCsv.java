package org.countwise.output.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Writes one rule's completed datasets as CSV, with no row for a period that does not exist.
 * These are by far the largest files, so each row's unchanging text is encoded
 * once and only the imputation and the count are written afresh.
 */
public final class CompletedCsv {
    private static final List<String> FIXED =
            List.of("imputation", "participant", "arm", "visit", "count", "exposure", "imputed", "after_trigger");

    private final Trial trial;
    private final List<String> header = new ArrayList<>(FIXED);
    /** Each participant's text before the visit, ",id,arm,". Their covariates and the end of the line are in {@code ends}. */
    private final byte[][] starts;

    private final byte[][] ends;
    private final byte[][] visits;
    /** Each cell's text after the count, ",exposure,imputed,after_trigger". */
    private final byte[][] middles;

    private byte[] buffer = new byte[1 << 16];
    private int filled;

    public CompletedCsv(Plan plan, Trial trial) {
        this.trial = trial;
        List<Column> columns = trial.written(plan.input().data().keep());
        for (Column column : columns) {
            String name = column.name();
            while (header.contains(name)) {
                name += "_";
            }
            header.add(name);
        }
        starts = new byte[trial.size()][];
        ends = new byte[trial.size()][];
        middles = new byte[trial.count().length][];
        visits = trial.visits().stream()
                .map(visit -> (CsvOutput.field(visit) + ",").getBytes(UTF_8))
                .toArray(byte[][]::new);
        Map<String, byte[]> shared = new HashMap<>();
        for (int i = 0; i < trial.size(); i++) {
            starts[i] = ("," + CsvOutput.field(trial.participants().get(i)) + ","
                            + CsvOutput.field(trial.arms().get(trial.arm()[i])) + ",")
                    .getBytes(UTF_8);
            StringBuilder end = new StringBuilder();
            for (Column column : columns) {
                end.append(',').append(CsvOutput.field(column.text(i)));
            }
            ends[i] = end.append('\n').toString().getBytes(UTF_8);
            for (int j = 0; j < trial.visitCount(); j++) {
                String middle = "," + Numbers.exact(trial.exposureAt(i, j)) + (trial.hasCount(i, j) ? ",0" : ",1")
                        + (j < trial.trigger()[i] ? ",0" : ",1");
                middles[trial.cell(i, j)] = shared.computeIfAbsent(middle, text -> text.getBytes(UTF_8));
            }
        }
    }

    public void write(int imputations, IntFunction<int[]> imputedCounts, OutputStream out) throws IOException {
        new CsvOutput(out, header).close();
        for (int m = 1; m <= imputations; m++) {
            int[] imputed = imputedCounts.apply(m);
            int next = 0;
            for (int i = 0; i < trial.size(); i++) {
                next = participant(m, i, imputed, next);
                if (filled > 1 << 15) {
                    out.write(buffer, 0, filled);
                    filled = 0;
                }
            }
        }
        out.write(buffer, 0, filled);
    }

    private int participant(int imputation, int i, int[] imputed, int first) {
        int next = first;
        for (int j = 0; j < visits.length; j++) {
            int cell = i * visits.length + j;
            if (trial.count()[cell] == Trial.ABSENT) {
                continue;
            }
            int room = filled + starts[i].length + visits[j].length + middles[cell].length + ends[i].length + 20;
            if (room > buffer.length) {
                buffer = Arrays.copyOf(buffer, 2 * room);
            }
            put(imputation);
            put(starts[i]);
            put(visits[j]);
            put(trial.count()[cell] == Trial.MISSING ? imputed[next++] : trial.count()[cell]);
            put(middles[cell]);
            put(ends[i]);
        }
        return next;
    }

    private void put(byte[] text) {
        System.arraycopy(text, 0, buffer, filled, text.length);
        filled += text.length;
    }

    private void put(int whole) {
        if (whole >= 10) {
            put(whole / 10);
        }
        buffer[filled++] = (byte) ('0' + whole % 10);
    }
}
