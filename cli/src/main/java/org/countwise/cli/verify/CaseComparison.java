package org.countwise.cli.verify;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.CsvRow;

/**
 * Compares a results folder with a reference case, whose values come from the exact likelihood by quadrature, importance
 * sampling, and glmmTMB or MASS. The bounds are Monte Carlo errors, so a right result passes at nearly every seed.
 */
public final class CaseComparison {
    private static final double ERRORS = 4.5;
    private static final String IN_ERRORS = "Monte Carlo errors";
    private static final String POSTERIOR = "exact likelihood, importance sampling";
    private static final String ANALYSES = "glmmTMB or MASS";

    private record Pair(CsvRow found, CsvRow expected) {
        double difference(String column) {
            return found.number(column) - expected.number(column);
        }

        double ratio(String column) {
            return found.number(column) / expected.number(column);
        }
    }

    private final Path results;
    private final Function<String, byte[]> expected;

    /** {@code expected} gives a reference file by its name. */
    public CaseComparison(Path results, Function<String, byte[]> expected) {
        this.results = results;
        this.expected = expected;
    }

    public List<Comparison> all() throws IOException {
        List<Pair> posterior = pairs("posterior.csv", "parameter");
        Map<Boolean, List<Pair>> estimates = pairs("estimates.csv", "rule", "arm", "visit").stream()
                .collect(Collectors.partitioningBy(
                        pair -> pair.found.text("rule").equals(Rule.OBSERVED)));
        List<Pair> observed = requireNonNull(estimates.get(true));
        List<Pair> pooled = requireNonNull(estimates.get(false));
        List<Comparison> all = new ArrayList<>(List.of(
                Comparison.of(
                        "Posterior means",
                        POSTERIOR,
                        IN_ERRORS,
                        ERRORS,
                        posterior.stream()
                                .mapToDouble(p -> p.difference("mean")
                                        / Math.hypot(
                                                p.expected.number("sd") / Math.sqrt(p.found.number("ess_bulk")),
                                                p.expected.number("mcse")))),
                Comparison.of(
                        "Posterior SDs",
                        POSTERIOR,
                        "log ratio",
                        Math.log(1.25),
                        posterior.stream().mapToDouble(p -> Math.log(p.ratio("sd")))),
                Comparison.of(
                        "Observed-data estimates",
                        ANALYSES,
                        "log rate ratio",
                        1e-3,
                        observed.stream().mapToDouble(p -> p.difference("estimate"))),
                Comparison.of(
                        "Observed-data standard errors",
                        ANALYSES,
                        "relative",
                        5e-3,
                        observed.stream().mapToDouble(p -> p.ratio("se") - 1)),
                Comparison.of(
                        "Pooled estimates",
                        ANALYSES + ", pooled",
                        IN_ERRORS,
                        ERRORS,
                        pooled.stream()
                                .mapToDouble(p -> Math.max(0, Math.abs(p.difference("estimate")) - 1e-3)
                                        / (spread(p) * Math.sqrt(p.expected.number("between_variance"))
                                                + Double.MIN_NORMAL))),
                Comparison.of(
                        "Pooled standard errors",
                        ANALYSES + ", pooled",
                        "relative",
                        0.1,
                        pooled.stream().mapToDouble(p -> p.ratio("se") - 1))));
        Map<String, List<CsvRow>> cells = CsvRow.all(expected.apply("cells.csv")).stream()
                .collect(Collectors.groupingBy(row -> row.text("rule"), LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<String, List<CsvRow>> rule : cells.entrySet()) {
            all.addAll(cells(rule.getKey(), rule.getValue()));
        }
        return all;
    }

    private static double spread(Pair pair) {
        return Math.sqrt(1 / pair.found.number("imputations") + 1 / pair.expected.number("imputations"));
    }

    private List<Pair> pairs(String file, String... key) throws IOException {
        Map<List<String>, CsvRow> found = CsvRow.all(Files.readAllBytes(results.resolve(file))).stream()
                .collect(Collectors.toMap(row -> row.key(key), row -> row));
        return CsvRow.all(expected.apply(file)).stream()
                .map(row ->
                        new Pair(requireNonNull(found.get(row.key(key)), () -> file + " lacks " + row.key(key)), row))
                .toList();
    }

    /** The mean and the variance of log(1 + count) in each imputed cell. */
    private List<Comparison> cells(String rule, List<CsvRow> reference) throws IOException {
        Map<List<String>, SummaryStatistics> found = new HashMap<>();
        try (CsvReader<NamedCsvRecord> file =
                CsvReader.builder().ofNamedCsvRecord(results.resolve("completed/" + rule + ".csv"))) {
            file.stream()
                    .map(CsvRow::new)
                    .filter(row -> row.text("imputed").equals("1"))
                    .forEach(row -> found.computeIfAbsent(
                                    row.key("participant", "visit"), key -> new SummaryStatistics())
                            .addValue(Math.log1p(row.number("count"))));
        }
        SummaryStatistics squares = new SummaryStatistics();
        double variance = found.size() == reference.size() ? 0 : Double.NaN;
        double expectedVariance = 0;
        long imputations = 0;
        for (CsvRow row : reference) {
            SummaryStatistics cell = found.getOrDefault(row.key("participant", "visit"), new SummaryStatistics());
            double sd = row.number("sd_log1p");
            imputations = cell.getN();
            variance += cell.getVariance();
            expectedVariance += sd * sd;
            if (sd > 0.1) {
                squares.addValue(Math.pow((cell.getMean() - row.number("mean_log1p")) / sd, 2)
                        / (1.0 / imputations + 1 / row.number("imputations")));
            }
        }
        return List.of(
                new Comparison(
                        "Imputed means under " + rule,
                        POSTERIOR,
                        "mean squared error ratio",
                        squares.getMean(),
                        1.1 + ERRORS * Math.sqrt(2.0 / squares.getN())),
                new Comparison(
                        "Imputed variances under " + rule,
                        POSTERIOR,
                        "relative",
                        Math.abs(variance / expectedVariance - 1),
                        0.04 + 1 / Math.sqrt((double) imputations)));
    }
}
