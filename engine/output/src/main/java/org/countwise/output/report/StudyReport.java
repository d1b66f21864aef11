package org.countwise.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.output.prose.Prose;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Product;
import org.countwise.statistics.simulate.Study;

/** Builds and writes a simulation study's {@code report.html}. */
public final class StudyReport {

    private StudyReport() {}

    /** Says how many trials a study rests on. {@code cause} says why the first excluded trial was left out, and may be empty. */
    public static String tally(int trials, long notConverged, long refused, String cause) {
        return Prose.STUDIES
                .with("included", Numbers.grouped(trials - notConverged - refused))
                .with("trials", Labels.count(trials, "simulated trial"))
                .with("lost", notConverged)
                .with("refused", refused > 0 ? "" + refused : "")
                .with("cause", cause)
                .say("tally");
    }

    public static void write(Study study, String tally, StudyResults results, OutputStream out) throws IOException {
        List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(tally)));
        if (!results.findings().isEmpty()) {
            blocks.add(0, new Block.Callout(results.findings()));
        }
        for (StudyTable table : results.tables()) {
            Prose words = Prose.STUDIES
                    .with("explanation", Prose.STUDIES.say(table.file))
                    .with("file", table.file);
            blocks.add(Section.of(words.say(table.file + ".title"))
                    .paragraph(words.say("table"))
                    .figures(table.figures)
                    .add(table.rounded()));
        }
        blocks.add(Prose.STUDIES
                .with("version", Product.VERSION)
                .section("study")
                .add(new Block.Verbatim(new String(Json.pretty(study), UTF_8))));
        if (!results.protocol().isEmpty()) {
            blocks.add(Prose.STUDIES.section("protocol").paragraph(String.join(" ", results.protocol())));
        }
        HtmlPage.write(new Document(requireNonNullElse(study.title(), Prose.STUDIES.say("title")), blocks), out);
    }
}
