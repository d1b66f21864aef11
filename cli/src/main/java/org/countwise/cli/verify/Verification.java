package org.countwise.cli.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.countwise.engine.LocalRun;
import org.countwise.input.Overrides;
import org.countwise.input.TrialFiles;
import org.countwise.input.table.CsvRow;
import org.countwise.output.files.Folders;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.work.Progress;
import org.countwise.shared.work.Workers;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.pool.RubinRules;

/** The quick set of reference checks, on files that are packed with the product. */
public final class Verification {
    private static final int IMPUTATIONS = 400;

    private Verification() {}

    public static List<Comparison> run(Progress progress) throws IOException {
        List<Comparison> all = new ArrayList<>(margins());
        all.add(pooling());
        Path scratch = Files.createTempDirectory("countwise-");
        try {
            for (String name : List.of("plan.yaml", "strategies.yaml", "trial.csv")) {
                Files.write(
                        scratch.resolve(name),
                        Product.resource(Verification.class, "/META-INF/resources/assets/example/" + name));
            }
            for (String plan : List.of("plan", "strategies")) {
                progress.report("Running the epilepsy example's " + plan + ".yaml", 0, 0);
                Path results = run(scratch, plan, 4);
                new CaseComparison(results, name -> packed("cases/epilepsy/expected-" + plan + "/" + name))
                        .all()
                        .forEach(c -> all.add(new Comparison(
                                "Epilepsy " + plan + ": " + c.subject(),
                                c.reference(),
                                c.measure(),
                                c.worst(),
                                c.tolerance())));
            }
            JsonNode parallel = digests(scratch.resolve("plan-4"));
            JsonNode serial = digests(run(scratch, "plan", 1));
            all.add(Comparison.of(
                    "Files on one thread", "the same on four", "files that differ", 0, DoubleStream.of((double)
                            parallel.properties().stream()
                                    .filter(file -> !file.getValue().equals(serial.get(file.getKey())))
                                    .count())));
        } finally {
            Folders.delete(scratch);
        }
        return all;
    }

    private static byte[] packed(String name) {
        return Product.resource(Verification.class, "/reference/" + name);
    }

    private static Path run(Path scratch, String plan, int threads) {
        Path results = scratch.resolve(plan + "-" + threads);
        try (Workers workers = new Workers(threads);
                ResultFolder folder = new ResultFolder(results)) {
            LocalRun.run(
                    TrialFiles.load(scratch.resolve(plan + ".yaml"), new Overrides(null, null, IMPUTATIONS))
                            .submission(),
                    folder,
                    workers,
                    Progress.NONE);
        }
        return results;
    }

    private static JsonNode digests(Path results) throws IOException {
        return Json.MAPPER
                .readTree(results.resolve(ResultFiles.MANIFEST).toFile())
                .path("outputs");
    }

    private static List<Comparison> margins() {
        List<CsvRow> margins = CsvRow.all(packed("values/margins.csv"));
        Function<CsvRow, NegativeBinomial> margin = row -> new NegativeBinomial(row.number("alpha"));
        return List.of(
                Comparison.of(
                        "Negative binomial log mass",
                        "R dnbinom",
                        "relative",
                        1e-8,
                        margins.stream()
                                .mapToDouble(row -> relative(
                                        margin.apply(row).logMass(row.whole("count"), row.number("mean")),
                                        row.number("log_mass")))),
                Comparison.of(
                        "Latent scores",
                        "R pnbinom and qnorm",
                        "relative",
                        1e-8,
                        margins.stream()
                                .mapToDouble(row -> relative(
                                        margin.apply(row).score(row.whole("count"), row.number("mean"), 1),
                                        row.number("upper_score")))),
                Comparison.of(
                        "Negative binomial quantiles",
                        "R qnbinom",
                        "counts",
                        0,
                        CsvRow.all(packed("values/quantiles.csv")).stream()
                                .mapToDouble(row -> margin.apply(row).countAt(row.number("z"), row.number("mean"))
                                        - row.number("count"))));
    }

    private static double relative(double found, double expected) {
        return found == expected ? 0 : (found - expected) / Math.max(1, Math.abs(expected));
    }

    private static Comparison pooling() {
        return Comparison.of(
                "Rubin and Barnard-Rubin pooling",
                "mice pool.scalar",
                "relative",
                1e-9,
                CsvRow.all(packed("values/pooling.csv")).stream().flatMapToDouble(row -> {
                    PooledEstimate effect = new RubinRules(row.number("confidence"), row.number("complete_df"))
                            .pool(
                                    EstimateKey.rateRatio("", "", ""),
                                    Hypothesis.noEffect(Scale.LOG),
                                    row.numbers("estimates"),
                                    row.numbers("variances"));
                    return DoubleStream.of(
                            relative(effect.se(), row.number("se")),
                            relative(effect.interval().upper(), row.number("upper")),
                            relative(effect.pValue(), row.number("p_value")));
                }));
    }
}
