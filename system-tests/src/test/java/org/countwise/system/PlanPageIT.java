package org.countwise.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.countwise.system.rig.Browser.retype;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.countwise.Countwise;
import org.countwise.input.Reference;
import org.countwise.system.rig.Browser;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.SharedServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** Journeys through the form, with mistakes on the way. Whatever was done, the result is that of {@code countwise run} on the plan that the page shows. */
class PlanPageIT {
    @RegisterExtension
    static final SharedServers SHARED = new SharedServers();

    private static final Path EXAMPLES = Reference.ROOT.resolve("examples");

    @TempDir
    Path folder;

    private String copy(String example, String name) throws IOException {
        return Files.copy(EXAMPLES.resolve(example), folder.resolve(name)).toString();
    }

    /** Runs the analysis, and returns the plan that the page showed. */
    private String runAndCompare(Browser page) throws IOException {
        Path plan = page.download("Download the plan", "plan.yaml");
        page.press("Text");
        assertThat(plan)
                .content(UTF_8)
                .isEqualTo(page.find("//*[@id = 'plan-text']").getDomProperty("value"));
        page.press("Form");
        page.press("Run the analysis");
        page.find("//*[@id = 'state'][. = 'Done.']");
        Countwise.plan(plan).run(folder.resolve("local"));
        assertThat(page.download("estimands.csv", "estimands.csv"))
                .hasSameBinaryContentAs(folder.resolve("local/estimands.csv"));
        page.assertSound();
        return Files.readString(plan);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chromium", "firefox"})
    void mistakesAreMendedAndNothingElseChanges(String kind) throws IOException {
        try (Program server = Program.serve(folder.resolve("server"), SHARED.newBus(), Map.of())
                        .awaitReady();
                Browser page = kind.equals("firefox") ? Browser.firefox(folder) : Browser.chromium(folder)) {
            String good = copy("protocol/trial.csv", "corrected.csv");
            page.driver().get(server.url());
            page.field("Data file")
                    .sendKeys(Files.writeString(
                                    folder.resolve("first.csv"),
                                    Files.readString(Path.of(good)).replaceFirst("(JOINT,1,8,)\\d+", "$1two"))
                            .toString());
            page.find("//*[@id = 'first-rows']//th[. = 'AVALCount']");
            page.find("//*[contains(@class, 'guess')]/label[. = 'Reference arm']");
            page.find("//label[. = 'BLEED']/input").sendKeys(Keys.SPACE);
            page.find("//label[. = 'JOINT']/input").sendKeys(Keys.SPACE);
            retype(page.field("Imputations"), "4" + Keys.ENTER);
            page.field("Visit").sendKeys(Keys.ARROW_DOWN);
            page.press("Confirm Arm");
            page.field("Visit").sendKeys(Keys.ARROW_UP);
            page.press("Add a covariate");
            page.field("Covariate 1", "Column").sendKeys("SEVERITY");
            page.press("Add an estimand");
            page.field("Estimand 2", "Summary").sendKeys("Odds");
            page.press("Check the trial");
            page.find(
                    "//label[starts-with(., 'Percent fall')]/..//p[@class = 'problem'][contains(., 'is required')][not(contains(., 'line'))]");
            page.driver().switchTo().activeElement().sendKeys("50");
            page.field("Estimand 2", "Summary").sendKeys(Keys.HOME, Keys.ARROW_DOWN);
            page.find(
                    "//*[@class = 'notice'][contains(., 'Estimand 2, Percent fall that makes a responder was cleared')]");
            page.press("Undo that");
            page.press("Check the trial");
            page.find("//label[. = 'Count']/..//p[@class = 'problem'][contains(., 'two')]");
            page.assertSound();

            page.field("Data file").sendKeys(good);
            page.find("//p[. = 'The first rows of corrected.csv']");
            assertThat(page.driver().executeScript("return JSON.stringify([sessionStorage, localStorage])"))
                    .asString()
                    .contains("JOINT")
                    .doesNotContain("301-00");
            page.driver().navigate().refresh();
            page.press("Run the analysis");
            page.find("//p[@class = 'problem'][starts-with(., 'Choose the file corrected.csv')]");
            page.field("Data file").sendKeys(good);
            page.find("//p[. = 'The first rows of corrected.csv']");
            String plan = runAndCompare(page);
            assertThat(plan)
                    .contains(
                            "PARAMCD: [JOINT]",
                            "baseline: {visit: 0}",
                            "visit: AVISITN",
                            "column: SEVERITY",
                            "summary: responder-odds-ratio, reduction: 50",
                            "imputations: 4");

            page.driver().navigate().back();
            assertThat(page.download("Download the plan", "plan.yaml"))
                    .content(UTF_8)
                    .isEqualTo(plan);

            // In a new tab, the stored analysis opens in the same form and gives the same results.
            String stored = Files.readString(folder.resolve("estimands.csv"));
            page.driver().executeScript("sessionStorage.clear()");
            page.driver().navigate().refresh();
            page.press("Earlier analyses");
            page.find("//tr[td = 'done']//a[starts-with(., 'Untitled analysis of')]")
                    .sendKeys(Keys.ENTER);
            page.press("Edit and run again");
            assertThat(page.field("Estimand 2", "Percent fall that makes a responder")
                            .getDomProperty("value"))
                    .startsWith("50");
            page.field("Data file").sendKeys(good);
            page.find("//p[. = 'The first rows of corrected.csv']");
            runAndCompare(page);
            assertThat(folder.resolve("estimands.csv")).content(UTF_8).isEqualTo(stored);
        }
    }

    @Test
    void aListOfEventsWithDeathsGoesThroughTheFormWhileTheServerIsSlowAndThenAway() throws IOException {
        try (Program server = Program.serve(folder.resolve("server"), SHARED.newBus(), Map.of())
                        .awaitReady();
                Browser page = Browser.chromium(folder)) {
            page.driver().get(server.url());
            page.field("Data file").sendKeys(copy("tumours/recurrences.csv", "recurrences.csv"));
            page.find("//p[. = 'The first rows of recurrences.csv']");
            page.field("Participant file (optional)").sendKeys(copy("tumours/patients.csv", "patients.csv"));
            page.find("//*[@class = 'notice'][contains(., 'Arm is now treatment')]");
            assertThat(page.field("Each row of the file is").getDomProperty("value"))
                    .isEqualTo("events");
            page.press("Remove Period 4");
            retype(page.field("Imputations"), "3");
            page.field("Estimand 1", "Estimator").sendKeys("Proportional");
            page.unfold("how a death counts");
            page.field("How a death counts").sendKeys("A death is");

            // The check's answer is held back until the form has changed.
            page.driver()
                    .executeScript(
                            "const real = fetch; window.fetch = (...all) => new Promise(go => window.answer = () => { window.fetch = real; go(real(...all)); })");
            page.press("Check the trial");
            retype(page.field("Seed"), "9007199254740993");
            page.driver().executeScript("window.answer()");
            page.find("//p[starts-with(., 'The plan was changed while it was being checked')]");
            assertThat(runAndCompare(page))
                    .contains("estimator: lwyy", "death: event", "death: {column: died}", "seed: 9007199254740993")
                    .doesNotContain("1097");

            server.close();
            page.press("Ask");
            page.find("//*[@id = 'ask-rule']//p[. = 'The server cannot be reached.']");
            page.press("New analysis");
            page.press("Check the trial");
            page.find("//p[starts-with(., 'The server cannot be reached')]");
            assertThat(page.field("Seed").getDomProperty("value")).isEqualTo("9007199254740993");
        }
    }
}
