package org.countwise.output.csv;

import java.io.OutputStream;
import java.util.stream.Stream;
import org.countwise.output.results.TestedHypotheses;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.text.CsvOutput;

/** Writes {@code testing.csv}. */
public final class TestingCsv {
    public static final String FILE = "testing.csv";

    private TestingCsv() {}

    public static void write(TestedHypotheses tested, OutputStream out) {
        try (CsvOutput csv =
                new CsvOutput(out, "rule,hypothesis,analysis,estimand,arm,versus,p_value,adjusted_p,rejected")) {
            for (TestedHypotheses.Row row : tested.rows()) {
                Testing.Claim claim = row.claim();
                Stream.of(row.rule(), claim.name(), claim.analysis(), claim.estimand(), row.arm(), row.versus())
                        .forEach(csv::label);
                csv.numbers(row.pValue(), row.adjusted())
                        .whole(row.rejected() ? 1 : 0)
                        .end();
            }
        }
    }
}
