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
import org.countwise.engine.Pipeline;
import org.countwise.input.Overrides;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.CsvRow;
import org.countwise.input.table.DataFile;
import org.countwise.output.files.Folders;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.statistics.check.LeaveOneOut;
import org.countwise.statistics.math.NegativeBinomial;
import org.countwise.statistics.pool.RubinRules;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/** The quick set of reference checks, on files that are packed with the product. */
public final class Verification {
    /** One plan on a reference trial. {@code elpd} is true when the reference values include an elpd to compare with. */
    private record Case(String subject, String trial, String plan, int imputations, boolean elpd) {}

    private static final Case EPILEPSY = new Case("Epilepsy plan", "epilepsy", "plan", 400, false);
    private static final List<Case> CASES = List.of(
            EPILEPSY,
            new Case("Epilepsy strategies", "epilepsy", "strategies", 400, false),
            new Case("Common parameters", "epilepsy", "lean", 200, false),
            new Case("Zero-inflated", "zeros", "plan", 200, true),
            new Case("Beta-binomial", "headache-days", "plan", 200, true),
            new Case("Correlation with a floor", "infections", "plan", 200, true),
            new Case("Periods cut short", "one-period", "plan", 200, true),
            new Case("Retrieved dropouts", "three-arm", "retrieved", 200, true),
            new Case("Gamma frailty, with deaths", "deaths", "plan", 200, true),
            new Case("Hurdle", "hurdle", "plan", 200, true),
            new Case("Dispersion and effects by arm", "uneven", "plan", 200, true));

    private Verification() {}

    public static List<ReferenceCheck> run(Progress progress) throws IOException {
        List<ReferenceCheck> all = new ArrayList<>(margins());
        all.add(pooling());
        all.addAll(EstimandComparison.all());
        Path scratch = Files.createTempDirectory("countwise-");
        try {
            for (Case one : CASES) {
                progress.report("Running the reference trials", CASES.indexOf(one), CASES.size());
                compare(one, scratch)
                        .forEach(c -> all.add(new ReferenceCheck(
                                one.subject + ": " + c.subject(),
                                c.reference(),
                                c.measure(),
                                c.worst(),
                                c.tolerance())));
            }
            JsonNode parallel = digests(scratch.resolve(EPILEPSY.subject + "-4"));
            JsonNode serial = digests(run(scratch, EPILEPSY, 1));
            all.add(ReferenceCheck.of(
                    "Files on one thread", "the same on four", "files that differ", 0, DoubleStream.of((double)
                            parallel.properties().stream()
                                    .filter(file -> !file.getValue().equals(serial.get(file.getKey())))
                                    .count())));
        } finally {
            Folders.delete(scratch);
        }
        return all;
    }

    private static List<ReferenceCheck> compare(Case one, Path scratch) throws IOException {
        Function<String, byte[]> expected = name -> packed("cases/" + one.trial + "/expected-" + one.plan + "/" + name);
        List<ReferenceCheck> all = new ArrayList<>(new CaseComparison(run(scratch, one, 4), expected).all());
        if (one.elpd) {
            Submission submission = submission(one, 2);
            try (Workers workers = new Workers(4)) {
                FitSpec spec = submission.plan().fitSpec();
                double elpd = LeaveOneOut.of(
                                submission.trial(),
                                spec,
                                Pipeline.fit(submission.trial(), spec, workers).posterior(),
                                workers,
                                () -> {})
                        .elpd();
                all.add(ReferenceCheck.of(
                        "Leave-one-out elpd",
                        CaseComparison.POSTERIOR,
                        "log probability",
                        2,
                        DoubleStream.of(elpd
                                - CsvRow.all(expected.apply("fit.csv")).get(0).number("elpd"))));
            }
        }
        return all;
    }

    private static Submission submission(Case one, int imputations) {
        byte[] plan = packed("cases/" + one.trial + "/" + one.plan + ".yaml");
        return new TrialFiles(
                        new Overrides(null, null, imputations).apply(PlanReader.read(one.plan, plan)),
                        plan,
                        DataFile.of(one.trial, packed("cases/" + one.trial + "/trial.csv")),
                        null)
                .submission();
    }

    static byte[] packed(String name) {
        return Product.resource(Verification.class, "/reference/" + name);
    }

    private static Path run(Path scratch, Case one, int threads) {
        Path results = scratch.resolve(one.subject + "-" + threads);
        try (Workers workers = new Workers(threads);
                ResultFolder folder = new ResultFolder(results)) {
            LocalRun.run(submission(one, one.imputations), folder, workers, Progress.NONE);
        }
        return results;
    }

    private static JsonNode digests(Path results) throws IOException {
        return Json.MAPPER
                .readTree(results.resolve(ResultFiles.MANIFEST).toFile())
                .path("outputs");
    }

    private static List<ReferenceCheck> margins() {
        List<CsvRow> margins = CsvRow.all(packed("values/margins.csv"));
        Function<CsvRow, NegativeBinomial> margin = row -> new NegativeBinomial(row.number("alpha"));
        return List.of(
                ReferenceCheck.of(
                        "Negative binomial log mass",
                        "R dnbinom",
                        "relative",
                        1e-8,
                        margins.stream()
                                .mapToDouble(row -> relative(
                                        margin.apply(row).logMass(row.whole("count"), row.number("mean")),
                                        row.number("log_mass")))),
                ReferenceCheck.of(
                        "Latent scores",
                        "R pnbinom and qnorm",
                        "relative",
                        1e-8,
                        margins.stream()
                                .mapToDouble(row -> relative(
                                        margin.apply(row).score(row.whole("count"), row.number("mean"), 1),
                                        row.number("upper_score")))),
                ReferenceCheck.of(
                        "Negative binomial quantiles",
                        "R qnbinom",
                        "counts",
                        0,
                        CsvRow.all(packed("values/quantiles.csv")).stream()
                                .mapToDouble(row -> margin.apply(row).countAt(row.number("z"), row.number("mean"))
                                        - row.number("count"))));
    }

    static double relative(double found, double expected) {
        return found == expected ? 0 : (found - expected) / Math.max(1, Math.abs(expected));
    }

    private static ReferenceCheck pooling() {
        return ReferenceCheck.of(
                "Rubin and Barnard-Rubin pooling",
                "mice pool.scalar",
                "relative",
                1e-9,
                CsvRow.all(packed("values/pooling.csv")).stream().flatMapToDouble(row -> {
                    PooledEstimate effect = new RubinRules(row.number("confidence"), row.number("complete_df"))
                            .pool(
                                    ByVisit.ratioKey("", "", ""),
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
