package org.countwise.output.completed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.countwise.shared.plan.CompletedFormat;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/**
 * Writes one rule's completed datasets as CSV. These are by far the largest files, so each row's unchanging text is encoded once, and only
 * the imputation and the count are written afresh.
 */
final class CompletedCsv {
    static final CompletedWriter WRITER = new CompletedWriter() {
        @Override
        public CompletedFormat format() {
            return CompletedFormat.CSV;
        }

        @Override
        public void write(CompletedDatasets datasets, OutputStream out) throws IOException {
            new CompletedCsv(datasets).write(out);
        }
    };

    private final CompletedDatasets datasets;
    /** Each participant's text before the visit, ",id,arm,". Their covariates and the end of the line are in {@code ends}. */
    private final byte[][] starts;

    private final byte[][] ends;
    private final byte[][] visits;
    /** Each cell's text after the count, ",exposure,imputed,after_trigger". */
    private final byte[][] middles;

    private byte[] buffer = new byte[1 << 16];
    private int filled;

    private CompletedCsv(CompletedDatasets datasets) {
        this.datasets = datasets;
        Trial trial = datasets.trial();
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
            for (Column column : datasets.participantColumns()) {
                end.append(',').append(CsvOutput.field(column.text(i)));
            }
            ends[i] = end.append('\n').toString().getBytes(UTF_8);
            for (int j = 0; j < trial.visitCount(); j++) {
                String middle = "," + Numbers.exact(trial.exposureAt(i, j)) + (datasets.isImputed(i, j) ? ",1" : ",0")
                        + (datasets.isAfterTrigger(i, j) ? ",1" : ",0");
                middles[trial.cell(i, j)] = shared.computeIfAbsent(middle, text -> text.getBytes(UTF_8));
            }
        }
    }

    private void write(OutputStream out) throws IOException {
        new CsvOutput(out, datasets.header()).close();
        datasets.forEachRow((imputation, i, j, count) -> {
            row(imputation, i, j, count);
            if (filled > 1 << 15) {
                out.write(buffer, 0, filled);
                filled = 0;
            }
        });
        out.write(buffer, 0, filled);
    }

    private void row(int imputation, int i, int j, int count) {
        byte[] middle = middles[datasets.trial().cell(i, j)];
        int room = filled + starts[i].length + visits[j].length + middle.length + ends[i].length + 20;
        if (room > buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * room);
        }
        put(imputation);
        put(starts[i]);
        put(visits[j]);
        put(count);
        put(middle);
        put(ends[i]);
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
