package org.countwise.engine.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.countwise.document.Document;
import org.countwise.document.render.TerminalRenderer;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.report.StudyReport;
import org.countwise.output.report.StudyResults;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.NotConvergedException;

/**
 * A finished study.
 *
 * @param files by name, with the manifest last
 * @param table the main table, as the command prints it
 * @param sentences what was found, and how many trials it rests on
 */
public record StudyFiles(Map<String, byte[]> files, String table, List<String> sentences) {

    static StudyFiles of(Study study, TrialCounts counts, Supplier<StudyResults> summary) {
        if (counts.tooFew()) {
            throw new NotConvergedException(counts.sentence());
        }
        StudyResults results = summary.get();
        Map<String, Sha256.Content> contents = new LinkedHashMap<>();
        results.tables().forEach(table -> contents.put(table.file(), table::write));
        contents.put("report.html", out -> StudyReport.write(study, counts.sentence(), results, out));
        Map<String, byte[]> files = new LinkedHashMap<>();
        Map<String, String> digests = new TreeMap<>();
        contents.forEach((name, content) -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            digests.put(name, Sha256.of(content, bytes));
            files.put(name, bytes.toByteArray());
        });
        Map<String, Object> manifest = ResultFiles.newManifest();
        manifest.put("study", study);
        manifest.put("trials", counts.byName());
        manifest.put("outputs", digests);
        files.put(ResultFiles.MANIFEST, Json.pretty(manifest));
        return new StudyFiles(
                files,
                TerminalRenderer.render(Document.of(results.tables().get(0).rounded())),
                Stream.concat(results.findings().stream(), Stream.of(counts.sentence()))
                        .toList());
    }

    /** Puts the files in a folder, with how long each stage took in the manifest. Returns a warning for each file that was in the way. */
    public List<String> write(ResultFolder folder, Map<String, Double> seconds) {
        files.forEach((name, bytes) -> {
            if (!name.equals(ResultFiles.MANIFEST)) {
                folder.stage(name, out -> out.write(bytes));
            }
        });
        ObjectNode manifest = Json.read(Objects.requireNonNull(files.get(ResultFiles.MANIFEST)), ObjectNode.class);
        return folder.commit(Json.pretty(manifest.putPOJO("seconds", seconds)));
    }
}
