package org.countwise.output.files;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.countwise.document.Figure;
import org.countwise.output.adam.AdamDatasets;
import org.countwise.output.completed.CompletedDatasets;
import org.countwise.output.completed.CompletedEventsCsv;
import org.countwise.output.completed.CompletedWriter;
import org.countwise.output.csv.ByVisitCsv;
import org.countwise.output.csv.EstimandCsv;
import org.countwise.output.csv.FitCsv;
import org.countwise.output.csv.TestingCsv;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.TippingSentences;
import org.countwise.output.prose.Warnings;
import org.countwise.output.report.ProtocolReport;
import org.countwise.output.report.Report;
import org.countwise.output.report.StudyReportExhibits;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.Finding;
import org.countwise.output.results.ProtocolResults;
import org.countwise.output.results.Results;
import org.countwise.output.results.TestedHypotheses;
import org.countwise.output.results.TippingSurface;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.plan.CompletedFormat;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.text.Sha256;
import org.countwise.shared.trial.CovariateMoments;
import org.countwise.shared.trial.Design;
import org.countwise.statistics.model.Margin;

/** Names the result files and says how each is written. A file holds only the rules that have finished. */
public final class ResultFiles {
    public static final String MANIFEST = "manifest.json";
    public static final int FORMAT_VERSION = 1;

    private ResultFiles() {}

    /** Warms up the JSON writers on another thread. That takes about as long as reading a small trial, when a core would otherwise be idle. */
    public static void prepare() {
        Thread thread = new Thread(
                () -> {
                    Stream.of(Plan.class, Figure.class).forEach(Json.MAPPER::writerFor);
                },
                "countwise-prepare");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns every file by its name, except the manifest, which needs their digests. */
    public static Map<String, Sha256.Content> of(Results results) {
        Map<String, Sha256.Content> files = new LinkedHashMap<>();
        files.put("report.html", out -> Report.write(results, out));
        putEstimands(results, files);
        files.put("estimates.csv", out -> ByVisitCsv.estimates(results, out));
        files.put("rates.csv", out -> ByVisitCsv.rates(results, out));
        files.put("analyses.csv", out -> ByVisitCsv.analyses(results, out));
        if (!results.pooledGrids().isEmpty()) {
            files.put("tipping.csv", out -> ByVisitCsv.tipping(results, out));
            files.put("tipping-points.csv", out -> ByVisitCsv.tippingPoints(results, out));
        }
        files.put("posterior.csv", out -> FitCsv.posterior(results, out));
        files.put("draws.csv", out -> FitCsv.draws(results, out));
        files.put("checks.csv", out -> FitCsv.checks(results, out));
        putCompleted(results, files);
        if (results.plan().output().submission()) {
            SubmissionFiles.put(results, files);
        }
        return files;
    }

    /** Returns a protocol's own files, which lie beside its analyses' folders. */
    public static Map<String, Sha256.Content> of(ProtocolResults results) {
        Map<String, Sha256.Content> files = new LinkedHashMap<>();
        files.put("report.html", out -> ProtocolReport.write(results, out));
        results.tested().ifPresent(tested -> {
            files.put(TestingCsv.FILE, out -> TestingCsv.write(tested, out));
            if (results.analyses().stream()
                    .anyMatch(part -> part.plan().output().submission())) {
                SubmissionFiles.put(StudyReportExhibits.of(results, tested), files);
            }
        });
        return files;
    }

    private static void putCompleted(Results results, Map<String, Sha256.Content> files) {
        Plan plan = results.plan();
        List<Rule> whole = results.rules().stream()
                .filter(rule -> results.imputed().contains(rule.id()))
                .toList();

        Set<CompletedWriter> writers =
                new LinkedHashSet<>(CompletedWriter.of(plan).stream().toList());
        if (plan.output().submission()) {
            // The script qc.R reads CSV.
            CompletedWriter.of(CompletedFormat.CSV, ResultFiles.class.getClassLoader())
                    .ifPresent(writers::add);
        }
        for (Rule rule : whole) {
            IntFunction<int[]> imputed = m -> results.details().imputedCounts(rule.id(), m);
            writers.forEach(chosen -> files.put(
                    "completed/" + rule.id().text() + "." + chosen.format().extension(),
                    out -> chosen.write(CompletedDatasets.of(plan, results.trial(), imputed), out)));
            if (!writers.isEmpty() && results.trial().timeline().events() != null) {
                files.put(
                        CompletedEventsCsv.FOLDER + rule.id().text() + ".csv",
                        out -> CompletedEventsCsv.write(CompletedDatasets.of(plan, results.trial(), imputed), out));
            }
            if (plan.output().adam()) {
                for (AdamDatasets.Layout layout : AdamDatasets.Layout.values()) {
                    files.put(
                            "adam/" + layout.file(rule, results.rules()),
                            out -> new AdamDatasets(plan, results.trial(), results.rules(), layout)
                                    .write(rule, imputed, out));
                }
            }
        }
        if (plan.output().adam()) {
            for (AdamDatasets.Layout layout : AdamDatasets.Layout.values()) {
                files.put(
                        "adam/" + layout.metadata(),
                        out -> new AdamDatasets(plan, results.trial(), results.rules(), layout).metadata(whole, out));
            }
        }
    }

    private static void putEstimands(Results results, Map<String, Sha256.Content> files) {
        if (results.workload().estimands().isEmpty()) {
            return;
        }
        EstimandResults estimands = results.estimands();
        files.put("estimands.csv", out -> EstimandCsv.estimands(estimands, out));
        files.put("estimand-arms.csv", out -> EstimandCsv.arms(results, estimands, out));
        files.put("estimand-analyses.csv", out -> EstimandCsv.analyses(results, out));
        if (results.plan().testing() != null) {
            files.put(
                    TestingCsv.FILE,
                    out -> TestingCsv.write(TestedHypotheses.of(results).orElseThrow(), out));
        }
        List<TippingSurface> surfaces = estimands.surfaces();
        if (!surfaces.isEmpty()) {
            files.put("estimand-tipping.csv", out -> EstimandCsv.tipping(estimands, out));
            files.put("estimand-tipping-points.csv", out -> EstimandCsv.tippingPoints(surfaces, out));
        }
        if (results.plan().pooling().bootstrap() != null) {
            files.put("bootstrap.csv", out -> EstimandCsv.bootstrap(results, out));
        }
    }

    /** Writes every file to an archive, with the manifest last. After a failure the archive has no end record, so no reader mistakes it for a whole one. */
    public static void zip(Results results, OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
        zip.setLevel(Deflater.BEST_SPEED);
        OutputStream entry = new FilterOutputStream(zip) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                zip.write(bytes, offset, length);
            }

            @Override
            public void close() {}
        };
        Map<String, String> digests = new TreeMap<>();
        for (Map.Entry<String, Sha256.Content> file : of(results).entrySet()) {
            zip.putNextEntry(new ZipEntry(file.getKey()));
            digests.put(file.getKey(), Sha256.of(file.getValue(), entry));
        }
        zip.putNextEntry(new ZipEntry(MANIFEST));
        zip.write(manifest(results, digests, Map.of()));
        zip.close();
    }

    /** Returns the entries with which every manifest starts. */
    public static Map<String, Object> newManifest() {
        Map<String, Object> manifest = new LinkedHashMap<>();
        manifest.put("formatVersion", FORMAT_VERSION);
        manifest.put("productVersion", Product.VERSION);
        return manifest;
    }

    /** Returns the manifest, given the SHA-256 of each other file. */
    public static byte[] manifest(Results results, Map<String, String> digests, Map<String, Double> moreSeconds) {
        FittedModel fit = results.fit();
        Map<String, Double> seconds = new LinkedHashMap<>(fit.seconds());
        seconds.putAll(results.seconds());
        seconds.putAll(moreSeconds);
        Map<String, Object> manifest = newManifest();
        manifest.put("productVersion", results.provenance().fittedBy());
        manifest.put("computedBy", results.provenance().versions());
        manifest.put("writtenBy", Product.VERSION);
        manifest.put("platform", results.provenance().platform());
        manifest.put("plan", fit.plan());
        manifest.put(
                "addedRules",
                results.workload().revisions().tailMap(2).values().stream()
                        .filter(added -> !added.asksNothing())
                        .toList());
        manifest.put("inputs", fit.submission().inputs());
        if (!fit.submission().accounting().entries().isEmpty()) {
            manifest.put("participants", fit.submission().accounting().entries());
        }
        Design design = Margin.of(fit.plan().imputationModel().margin()).design(fit.trial());
        if (design.columns() > 0) {
            manifest.put("covariates", CovariateMoments.of(design, fit.trial().size()));
        }
        manifest.put("outputs", new TreeMap<>(digests));
        manifest.put("sampler", fit.sampler());
        manifest.put("findings", Finding.of(results));
        manifest.put("conclusion", Conclusion.of(results));
        manifest.put("tipping", TippingSentences.of(results));
        manifest.put("warnings", Warnings.of(results));
        manifest.put("seconds", seconds);
        return Json.pretty(manifest);
    }
}
