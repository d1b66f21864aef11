package org.countwise.engine.study;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.table.DataFile;
import org.countwise.output.files.ResultFiles;
import org.countwise.shared.fit.SamplerRun;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.CovariateMoments;
import org.jspecify.annotations.Nullable;

/**
 * What a study takes from the results of an earlier run.
 *
 * @param arms as they are printed, the reference first
 * @param names the parameters' names
 * @param draws up to {@link #MOST_DRAWS} equally spaced posterior draws
 * @param digest the SHA-256 of {@code draws.csv}
 */
public record EarlierFit(
        ImputationModel model,
        List<String> arms,
        List<String> visits,
        PerVisit exposure,
        CovariateMoments covariates,
        List<String> names,
        List<double[]> draws,
        String digest) {
    public static final String DRAWS = "draws.csv";
    private static final int MOST_DRAWS = 4000;

    /** The part of a manifest that is read. */
    private record Described(
            Plan plan,
            Map<String, String> outputs,
            @Nullable CovariateMoments covariates,
            SamplerRun sampler) {}

    static EarlierFit in(Path folder) {
        for (String name : List.of(ResultFiles.MANIFEST, DRAWS)) {
            if (!Files.isRegularFile(folder.resolve(name))) {
                throw refusal(folder + " has no " + name
                        + ". Name the results of one analysis, relative to the study's file.");
            }
        }
        return of(DataFile.of(folder.resolve(ResultFiles.MANIFEST)), DataFile.of(folder.resolve(DRAWS)));
    }

    public static EarlierFit of(DataFile manifest, DataFile draws) {
        try (InputStream in = manifest.open()) {
            Described described = Json.MAPPER.readValue(in, Described.class);
            String digest = draws.sha256();
            if (!digest.equals(described.outputs.get(DRAWS))) {
                throw refusal(DRAWS
                        + " is not the file that its manifest lists. It has been changed, or is from another run.");
            }
            return of(described, draws, digest);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw refusal("these are not the results of a run, or are damaged, or are from a later release than "
                    + Product.VERSION + ".");
        }
    }

    private static EarlierFit of(Described described, DataFile file, String digest) throws IOException {
        long every = 1 + ((long) described.sampler.chains() * described.sampler.draws() - 1) / MOST_DRAWS;
        List<String> names = List.of();
        List<double[]> draws = new ArrayList<>();
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(file.open())) {
            long row = 0;
            for (CsvRecord record : rows) {
                List<String> cells = record.getFields().subList(2, record.getFieldCount());
                if (names.isEmpty()) {
                    names = List.copyOf(cells);
                } else if (row++ % every == 0 && draws.size() < MOST_DRAWS) {
                    draws.add(cells.stream().mapToDouble(Double::parseDouble).toArray());
                }
            }
        }
        if (described.covariates == null && names.stream().anyMatch(name -> name.startsWith("beta["))) {
            throw refusal(
                    "an earlier release wrote these results, and left out how the covariates are distributed. Run their plan again.");
        }
        InputSpec input = described.plan.input();
        return new EarlierFit(
                described.plan.imputationModel(),
                Stream.concat(
                                Stream.of(input.arms().reference()),
                                Objects.requireNonNull(input.arms().active()).stream())
                        .map(input.arms()::printed)
                        .toList(),
                input.schedule().stream().map(Visit::label).toList(),
                input.plannedExposure(),
                Objects.requireNonNullElse(described.covariates, CovariateMoments.NONE),
                names,
                draws,
                digest);
    }

    static InputException refusal(String cause) {
        return new InputException("trial.from", "trial.from: " + cause);
    }

    double[] mean() {
        return IntStream.range(0, names.size())
                .mapToDouble(k -> draws.stream().mapToDouble(draw -> draw[k]).sum() / draws.size())
                .toArray();
    }
}
