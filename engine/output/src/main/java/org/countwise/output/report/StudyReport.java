package org.countwise.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.countwise.output.prose.Prose;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Product;
import org.countwise.statistics.simulate.Study;

/** A simulation study's {@code report.html}. */
public final class StudyReport {
    private static final Prose WORDS = new Prose("studies");

    private StudyReport() {}

    /** How many trials a study rests on. {@code cause} is why the first that was left out was, or empty. */
    public static String tally(int trials, long notConverged, long refused, String cause) {
        return WORDS.say(
                "tally",
                "included",
                Numbers.grouped(trials - notConverged - refused),
                "trials",
                Labels.count(trials, "simulated trial"),
                "lost",
                notConverged,
                "refused",
                refused > 0 ? "" + refused : "",
                "cause",
                cause);
    }

    public static void write(Study study, String tally, List<StudyTable> tables, OutputStream out) throws IOException {
        Page page = new Page();
        List<Map<String, Object>> sections = tables.stream()
                .map(table -> Map.of(
                        "title",
                        WORDS.say(table.file + ".title"),
                        "explanation",
                        WORDS.say(table.file),
                        "file",
                        table.file,
                        "figures",
                        page.figures(table.figures),
                        "table",
                        Page.table(table.rounded())))
                .toList();
        page.write(
                requireNonNullElse(study.title(), WORDS.say("title")),
                "study",
                Map.of(
                        "tally",
                        tally,
                        "tables",
                        sections,
                        "version",
                        Product.VERSION,
                        "study",
                        new String(Json.pretty(study), UTF_8)),
                out);
    }
}
