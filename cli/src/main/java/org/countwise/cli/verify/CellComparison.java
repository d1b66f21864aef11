package org.countwise.cli.verify;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.math.Sums;

/** Compares the mean and the variance of log(1 + count) in each imputed cell with a reference case's. */
final class CellComparison {
    private CellComparison() {}

    static List<ReferenceCheck> of(String rule, Path completed, List<CsvRow> reference) throws IOException {
        Map<List<String>, Double> expected = reference.stream()
                .collect(Collectors.toMap(row -> row.key("participant", "visit"), row -> row.number("mean_log1p")));
        Map<List<String>, SummaryStatistics> deviations = new HashMap<>();
        // Cells share a draw, so only whole imputations are independent.
        Map<Integer, Double> squaresByImputation = new TreeMap<>();
        try (CsvReader<NamedCsvRecord> file = CsvReader.builder().ofNamedCsvRecord(completed)) {
            file.stream()
                    .map(CsvRow::new)
                    .filter(row -> row.text("imputed").equals("1"))
                    .forEach(row -> {
                        List<String> cell = row.key("participant", "visit");
                        double deviation = Math.log1p(row.number("count")) - expected.getOrDefault(cell, Double.NaN);
                        deviations
                                .computeIfAbsent(cell, key -> new SummaryStatistics())
                                .addValue(deviation);
                        squaresByImputation.merge(row.whole("imputation"), deviation * deviation, Double::sum);
                    });
        }
        double[] squares =
                squaresByImputation.values().stream().mapToDouble(x -> x).toArray();
        double share = 1.0 / squares.length + 1 / reference.get(0).number("imputations");
        SummaryStatistics errors = new SummaryStatistics();
        double variance = 0;
        for (CsvRow row : reference) {
            double sd = row.number("sd_log1p");
            variance += sd * sd;
            if (sd > 0.1) {
                errors.addValue(Math.pow(
                                deviations
                                                .getOrDefault(row.key("participant", "visit"), new SummaryStatistics())
                                                .getMean()
                                        / sd,
                                2)
                        / share);
            }
        }
        return List.of(
                new ReferenceCheck(
                        "Imputed means under " + rule,
                        CaseComparison.POSTERIOR,
                        "mean squared error ratio",
                        errors.getMean(),
                        1.1 + CaseComparison.ERRORS * Math.sqrt(2.0 / errors.getN())),
                new ReferenceCheck(
                        "Imputed variances under " + rule,
                        CaseComparison.POSTERIOR,
                        CaseComparison.IN_ERRORS,
                        Math.abs(Sums.mean(squares) - variance) / Math.sqrt(Sums.variance(squares) * share),
                        CaseComparison.ERRORS));
    }
}
