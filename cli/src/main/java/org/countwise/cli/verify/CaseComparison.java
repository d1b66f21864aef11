package org.countwise.cli.verify;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.RuleId;
import org.countwise.statistics.sampler.Diagnostics;

/**
 * Compares a results folder with a reference case, whose values come from the exact likelihood by quadrature, importance
 * sampling, and glmmTMB or MASS. The bounds are Monte Carlo errors, so a right result passes at nearly every seed.
 */
public final class CaseComparison {
    static final double ERRORS = 4.5;
    static final String IN_ERRORS = "Monte Carlo errors";
    static final String POSTERIOR = "exact likelihood, importance sampling";
    private static final String ANALYSES = "glmmTMB or MASS";

    private static final String[] ESTIMATE = {"rule", "arm", "visit"};

    /** The tolerances between two optimisers on one dataset: absolute for a log rate ratio, and relative for a standard error. */
    private static final double FITTED_ESTIMATE = 1e-3;

    private static final double FITTED_ERROR = 5e-3;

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

    /** Creates a comparison. {@code expected} returns the contents of a reference file, given its name. */
    public CaseComparison(Path results, Function<String, byte[]> expected) {
        this.results = results;
        this.expected = expected;
    }

    public List<ReferenceCheck> all() throws IOException {
        List<Pair> posterior = pairs("posterior.csv", "parameter");
        Map<Boolean, List<Pair>> estimates = pairs("estimates.csv", ESTIMATE).stream()
                .collect(Collectors.partitioningBy(
                        pair -> pair.found.text("rule").equals(RuleId.observed().text())));
        List<Pair> observed = requireNonNull(estimates.get(true));
        List<Pair> pooled = requireNonNull(estimates.get(false));
        List<CsvRow> draws = rows("draws.csv");
        Map<List<String>, List<CsvRow>> analyses =
                rows("analyses.csv").stream().collect(Collectors.groupingBy(row -> row.key(ESTIMATE)));
        List<ReferenceCheck> all = new ArrayList<>(List.of(
                ReferenceCheck.of(
                        "Posterior means",
                        POSTERIOR,
                        IN_ERRORS,
                        ERRORS,
                        posterior.stream()
                                .mapToDouble(p -> p.difference("mean")
                                        / Math.hypot(
                                                p.expected.number("sd") / Math.sqrt(p.found.number("ess_bulk")),
                                                p.expected.number("mcse")))),
                ReferenceCheck.of(
                        "Posterior SDs",
                        POSTERIOR,
                        IN_ERRORS,
                        ERRORS,
                        posterior.stream().mapToDouble(p -> Math.log(p.ratio("sd")) / errorOfLogSd(p, draws))),
                ReferenceCheck.of(
                        "Observed-data estimates",
                        ANALYSES,
                        "log rate ratio",
                        FITTED_ESTIMATE,
                        observed.stream().mapToDouble(p -> p.difference("estimate"))),
                ReferenceCheck.of(
                        "Observed-data standard errors",
                        ANALYSES,
                        "relative",
                        FITTED_ERROR,
                        observed.stream().mapToDouble(p -> p.ratio("se") - 1)),
                ReferenceCheck.of(
                        "Pooled estimates",
                        ANALYSES + ", pooled",
                        IN_ERRORS,
                        ERRORS,
                        pooled.stream()
                                .mapToDouble(p -> Math.max(0, Math.abs(p.difference("estimate")) - FITTED_ESTIMATE)
                                        / (spread(p) * Math.sqrt(p.expected.number("between_variance"))
                                                + Double.MIN_NORMAL))),
                ReferenceCheck.of(
                        "Pooled standard errors",
                        ANALYSES + ", pooled",
                        IN_ERRORS,
                        ERRORS,
                        pooled.stream()
                                .mapToDouble(p ->
                                        varianceInErrors(p, requireNonNull(analyses.get(p.found.key(ESTIMATE))))))));
        Map<String, List<CsvRow>> cells = CsvRow.all(expected.apply("cells.csv")).stream()
                .collect(Collectors.groupingBy(row -> row.text("rule"), LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<String, List<CsvRow>> rule : cells.entrySet()) {
            all.addAll(CellComparison.of(
                    rule.getKey(), results.resolve("completed/" + rule.getKey() + ".csv"), rule.getValue()));
        }
        return all;
    }

    private List<CsvRow> rows(String file) throws IOException {
        return CsvRow.all(Files.readAllBytes(results.resolve(file)));
    }

    /**
     * Returns the Monte Carlo error of the difference in log SD. A variance is the mean of the squared deviations, so its error comes from
     * their chains. The reference's draws are independent.
     */
    private static double errorOfLogSd(Pair pair, List<CsvRow> draws) {
        String name = pair.found.text("parameter");
        double mean = pair.found.number("mean");
        ParameterSummary squares = Diagnostics.summarise(
                name,
                draws.stream()
                        .mapToDouble(draw -> Math.pow(draw.number(name) - mean, 2))
                        .toArray(),
                draws.get(draws.size() - 1).whole("chain"));
        double ofReference = squares.sd() * pair.expected.number("mcse") / pair.expected.number("sd");
        return Math.hypot(squares.mcse(), ofReference) / (2 * squares.mean());
    }

    /** Returns the gap in within plus between variance, in Monte Carlo errors. That sum is the mean over imputations of variance + squared deviation. */
    private static double varianceInErrors(Pair pair, List<CsvRow> analyses) {
        double estimate = pair.found.number("estimate");
        double[] terms = analyses.stream()
                .mapToDouble(row -> row.number("variance") + Math.pow(row.number("estimate") - estimate, 2))
                .filter(Double::isFinite)
                .toArray();
        double gap = Math.abs(total(pair.found) - total(pair.expected)) - 2 * FITTED_ERROR * total(pair.expected);
        return Math.max(0, gap) / (spread(pair) * Math.sqrt(Sums.variance(terms)) + Double.MIN_NORMAL);
    }

    private static double total(CsvRow row) {
        return Math.pow(row.number("se"), 2) - row.number("between_variance") / row.number("imputations");
    }

    private static double spread(Pair pair) {
        return Math.sqrt(1 / pair.found.number("imputations") + 1 / pair.expected.number("imputations"));
    }

    private List<Pair> pairs(String file, String... key) throws IOException {
        Map<List<String>, CsvRow> found =
                rows(file).stream().collect(Collectors.toMap(row -> row.key(key), row -> row));
        return CsvRow.all(expected.apply(file)).stream()
                .map(row ->
                        new Pair(requireNonNull(found.get(row.key(key)), () -> file + " lacks " + row.key(key)), row))
                .toList();
    }
}
