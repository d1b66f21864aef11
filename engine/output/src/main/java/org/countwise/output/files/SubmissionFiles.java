package org.countwise.output.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.countwise.document.Figure;
import org.countwise.document.render.PngRenderer;
import org.countwise.document.render.RtfRenderer;
import org.countwise.document.render.SvgRenderer;
import org.countwise.output.completed.CompletedEventsCsv;
import org.countwise.output.qc.QcData;
import org.countwise.output.qc.QcScript;
import org.countwise.output.report.Exhibits;
import org.countwise.output.report.StudyReportExhibits;
import org.countwise.output.results.Results;
import org.countwise.shared.text.Sha256;

/** Names the files in {@code submission/}, and says how each is written. */
final class SubmissionFiles {
    private static final String FOLDER = "submission/";

    private SubmissionFiles() {}

    static void put(Results results, Map<String, Sha256.Content> files) {
        put(StudyReportExhibits.of(results), files);
        if (!results.workload().estimands().isEmpty()) {
            QcData data = new QcData(results);
            files.put(FOLDER + "qc.R", out -> out.write(QcScript.of(results).getBytes(UTF_8)));
            files.put(FOLDER + "participants.csv", data::participants);
            files.put(FOLDER + "observed.csv", data::observed);
            if (QcScript.needsEvents(results)) {
                files.put(
                        FOLDER + "observed-events.csv", out -> CompletedEventsCsv.writeObserved(results.trial(), out));
            }
        }
    }

    static void put(Exhibits exhibits, Map<String, Sha256.Content> files) {
        // Each picture is drawn once, by whichever of its two files comes first.
        IdentityHashMap<Figure, FutureTask<RtfRenderer.Picture>> pictures = new IdentityHashMap<>();
        Function<Figure, RtfRenderer.Picture> picture = figure -> drawn(Objects.requireNonNull(pictures.get(figure)));
        for (Figure figure : exhibits.figures()) {
            pictures.put(figure, new FutureTask<>(() -> PngRenderer.render(figure)));
            String name = FOLDER + "figures/figure-" + pictures.size();
            files.put(name + ".svg", out -> out.write(SvgRenderer.render(figure).getBytes(UTF_8)));
            files.put(name + ".png", out -> out.write(picture.apply(figure).png()));
        }
        files.put(
                FOLDER + "tables.rtf",
                out -> out.write(
                        RtfRenderer.renderExhibits(exhibits.document(), figure -> Optional.of(picture.apply(figure)))
                                .getBytes(UTF_8)));
    }

    private static RtfRenderer.Picture drawn(FutureTask<RtfRenderer.Picture> task) {
        task.run();
        try {
            return task.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("a figure could not be drawn", e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while a figure was drawn");
        }
    }
}
