package org.countwise.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.countwise.input.Reference;
import org.countwise.input.TrialFiles;
import org.countwise.input.Trials;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.DataFile;
import org.countwise.output.figure.TrialFigures;
import org.countwise.output.report.Report;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The report, written to memory. */
@Tag("integration")
class ReportTest {
    private static final Path EPILEPSY = Reference.ROOT.resolve("examples/epilepsy");
    private static final String MARKUP = "<b>{{x}}&</script>";

    private static String report(String lines) throws IOException {
        byte[] plan = (Files.readString(EPILEPSY.resolve("plan.yaml"))
                                .replaceAll("(?s)imputations:.*", "imputations: 4\n")
                                .replaceAll("title:.*", "title: '" + MARKUP + "'")
                        + lines)
                .getBytes(UTF_8);
        DataFile data = DataFile.of(
                "trial",
                Files.readString(EPILEPSY.resolve("trial.csv"))
                        .replace("progabide", MARKUP)
                        .getBytes(UTF_8));
        Submission submission = new TrialFiles(PlanReader.read("plan", plan), plan, data, null).submission();
        ByteArrayOutputStream html = new ByteArrayOutputStream();
        try (Workers workers = new Workers(2)) {
            Report.write(
                    LocalRun.fit(submission, workers, Progress.NONE)
                            .analyse(submission.plan().ruleSet(), workers, Progress.NONE),
                    html);
        }
        return html.toString(UTF_8);
    }

    private static List<String> all(String pattern, String text) {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void usersTextStaysTextAndEveryFigureHasItsPlace() throws IOException {
        String html = report("tippingPoint: {omega: {from: 0, to: 1, steps: 3}}");
        String main = all("<main>(.*?)</main>", html).get(0);
        assertThat(main)
                .contains(
                        "<h1>&lt;b&gt;{{x}}&amp;&lt;/script&gt;</h1>",
                        "<h2>Tipping points</h2>",
                        "Counts of 59 participants at 4 scheduled visits")
                .doesNotContain("<b>", "\\");
        JsonNode figures = Json.MAPPER.readTree(
                all("id=\"figure-data\">(.*?)</script>", html).get(0));
        assertThat(figures.findValuesAsText("title")).anyMatch(title -> title.contains(MARKUP));
        assertThat(all("data-figure=\"(\\d+)\"", main))
                .containsExactlyElementsOf(IntStream.range(0, figures.size())
                        .mapToObj(Integer::toString)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        analysis: {model: external}                       | the completed datasets await external analyses
        analysis: {model: nb-glm, information: observed}  | as independent (observed information)
        pooling: {degreesOfFreedom: barnard-rubin}        | with Barnard–Rubin degrees of freedom
        imputationModel: {covariateEffects: per-visit}    | with visit-specific effects of the centred baseline log rate, age
        """)
    void theMethodsFollowThePlan(String line, String words) throws IOException {
        assertThat(all("<main>(.*?)</main>", report(line)).get(0))
                .contains(words)
                .doesNotContain("Tipping points");
    }

    @Test
    void theFirstScreenIsInPlainWordsAndTheTablesAreInView() throws IOException {
        String html = report(
                "tippingPoint: {omega: {from: 0, to: 1, steps: 3}, rateMultiplier: {from: 1, to: 1.1, steps: 2}}");
        assertThat(all("<section id=\"answer\">(.*?)</section>", html).get(0))
                .contains(
                        "what is the rate ratio of seizures over all 4 visits",
                        "The whole effect is lost (jump to reference)",
                        "of the scheduled counts are imputed")
                .doesNotContain("j2r", "assigned", "omega", "Monte Carlo");
        assertThat(all("<main>(.*?)</main>", html).get(0))
                .containsSubsequence(
                        "For the study report",
                        "and n its participants",
                        "<h3>Methods</h3>",
                        "Rate ratios by visit",
                        "Crude rate",
                        "Model checks");
        assertThat(all("id=\"figure-data\">(.*?)</script>", html).get(0))
                .doesNotContain("No point is significant", " at visit 1");
    }

    @Test
    void patternsOfManyVisitsHaveShortLabelsThatDiffer() {
        int visits = 16;
        int[] counts = IntStream.range(0, 4 * visits)
                .map(cell -> cell % visits >= 7 + cell / visits || cell == 2 ? Trial.MISSING : 1)
                .toArray();
        Trial trial = new Trial(
                List.of("a", "b", "c", "d"),
                List.of("A0", "A1"),
                IntStream.range(0, visits).mapToObj(j -> "V" + j).toList(),
                new int[] {0, 0, 1, 1},
                new int[] {7, 8, 9, 10},
                counts,
                new double[counts.length],
                List.of(),
                List.of());
        assertThat(new TrialFigures(trial, Trials.plan(visits, "").input())
                        .patterns()
                        .y()
                        .categories())
                .containsExactlyInAnyOrder("3, 8–16", "9–16", "10–16", "11–16");
    }
}
