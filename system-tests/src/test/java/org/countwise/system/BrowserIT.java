package org.countwise.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.countwise.Countwise;
import org.countwise.engine.Reproduction;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Browser;
import org.countwise.system.rig.Issuer;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.SharedServers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.print.PrintOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The whole journey in Chromium at 360 pixels, behind a token, with labels that hold HTML. */
class BrowserIT {
    @RegisterExtension
    static final SharedServers SHARED = new SharedServers();

    private static final String TOKEN = "a-token-for-this-test-alone";
    private static final String MARKUP = "<img src=x onerror=alert(1)></script><b>{a|b}";

    @TempDir
    Path folder;

    private Browser page;
    private RemoteWebDriver browser;

    @BeforeEach
    void open() {
        page = Browser.chromium(folder);
        browser = page.driver();
    }

    @AfterEach
    void quit() {
        if (page != null) {
            page.close();
        }
    }

    @Test
    void aMemberSignsInAtTheIssuerAndSeesTheirStudyAlone() throws Exception {
        try (Issuer issuer = new Issuer();
                Program server = Program.serve(
                                folder.resolve("server"),
                                SHARED.newBus(),
                                Map.of(
                                        "COUNTWISE_AUTH_OIDC",
                                        "true",
                                        "COUNTWISE_AUTH_ISSUER",
                                        issuer.url(),
                                        "COUNTWISE_AUTH_CLIENT_ID",
                                        Issuer.CLIENT,
                                        "COUNTWISE_AUTH_CLIENT_SECRET",
                                        Issuer.SECRET,
                                        "COUNTWISE_AUTH_STUDY_PREFIX",
                                        "/studies/"))
                        .awaitReady()) {
            String others = server.api(issuer.token("", Map.of("groups", List.of("/countwise-write", "/studies/B"))))
                    .submit(Analysis.of("epilepsy", "imputations: 4"));
            issuer.signInAs(
                    Map.of("preferred_username", "member", "groups", List.of("/countwise-write", "/studies/A")));
            browser.get(server.url() + "/#/analysis/" + others);
            page.press("Sign in");
            page.find("//*[@id = 'state'][starts-with(., 'There is no analysis')]");
            assertThat(page.find("//nav/span").getText()).startsWith("member");
            assertThat(browser.executeScript("return document.cookie"))
                    .asString()
                    .doesNotContain("q_session");

            page.press("New analysis");
            assertThat(page.field("Study").getText()).isEqualTo("A");
            page.press("Try the example");
            page.find("//*[@id = 'state'][. = 'Done.']");
            page.press("Earlier analyses");
            assertThat(page.find("//tbody").findElements(By.tagName("a")))
                    .singleElement()
                    .extracting(WebElement::getText)
                    .asString()
                    .endsWith("(A)");

            String cookies = browser.manage().getCookies().stream()
                    .map(cookie -> cookie.getName() + "=" + cookie.getValue())
                    .collect(Collectors.joining("; "));
            assertThat(server.api(null)
                            .send("GET", "/v1/fits", null, "Cookie", cookies)
                            .statusCode())
                    .isEqualTo(200);
            assertThat(server.api(null)
                            .send(
                                    "DELETE",
                                    "/v1/fits/any",
                                    null,
                                    "Cookie",
                                    cookies,
                                    "Origin",
                                    "http://elsewhere.example")
                            .statusCode())
                    .isEqualTo(403);
            page.find("//nav//button").sendKeys(Keys.ENTER);
            page.find("//h1[. = 'You have signed out']");
            assertThat(browser.manage().getCookies())
                    .noneMatch(cookie -> cookie.getName().startsWith("q_session"));
        }
    }

    @Test
    void fromADataFileToAReport() throws IOException {
        try (Program server = Program.serve(
                        folder.resolve("server"), SHARED.newBus(), Map.of("COUNTWISE_AUTH_TOKEN", TOKEN))
                .awaitReady()) {
            assertThat(new Api(null, server.url(), null).get("/").headers().firstValue("Content-Security-Policy"))
                    .get()
                    .asString()
                    .startsWith("default-src 'none'")
                    .doesNotContain("unsafe");
            browser.get(server.url());
            page.field("Data file")
                    .sendKeys(Files.writeString(
                                    folder.resolve("trial.csv"),
                                    Analysis.of("epilepsy", "").data().replace("progabide", MARKUP))
                            .toString());
            page.field("Bearer token").sendKeys(TOKEN);
            page.press("Continue");
            assertThat(page.field("Trigger column").getDomProperty("value")).isEqualTo("stopped");
            page.field("Title").sendKeys(MARKUP);
            Browser.retype(page.field("Imputations"), "10");
            page.field("Summary").sendKeys("Difference in rates");
            page.field("Participant").sendKeys("age");
            page.press("Run the analysis");
            assertThat(page.find("//label[. = 'Participant']/..//p[@class = 'problem']")
                            .getText())
                    .contains("may not be the column that identifies");
            assertThat(browser.switchTo().activeElement()).isEqualTo(page.field("Participant"));
            page.press("Undo");
            page.unfold("intervals");
            page.find("//label[. = 'Information-anchored']/input").sendKeys(Keys.SPACE);
            page.press("Check the trial");
            assertThat(page.find("//*[@id = 'understood']").getText())
                    .contains("59 participants in 2 arms", "rate difference over all visits", "rubin, anchored");
            assertThat(browser.switchTo().activeElement().getDomAttribute("id")).isEqualTo("understood");
            page.press("Run the analysis");
            page.find("//*[@id = 'state'][. = 'Done.']");
            assertThat(page.find("//p[@class = 'lead']").getText()).contains(MARKUP + " against placebo");
            assertThat(page.find("//*[@id = 'trial']").getText()).contains("placebo 28");
            assertThat(page.find("//*[@id = 'rules']").getText()).contains("j2r The whole effect is lost");
            String id = browser.getCurrentUrl().replaceAll(".*/", "");

            // Only the value on which the slider rests is asked, and only by the button.
            page.find("//input[@type = 'range']")
                    .sendKeys(Keys.ARROW_LEFT, Keys.ARROW_LEFT, Keys.ARROW_LEFT, Keys.ARROW_LEFT);
            page.press("Ask");
            page.find(
                    "//*[@id = 'ask-rule']//p[contains(., 'if 55% of the effect is lost, the difference in')][contains(., 'visits is -')]");
            page.find("//*[@id = 'ask-rule']//*[name() = 'svg']");
            assertThat(
                            browser.executeScript(
                                    "const box = document.activeElement.getBoundingClientRect(); return [document.activeElement.textContent, box.top >= 0 && box.bottom <= innerHeight]"))
                    .isEqualTo(List.of("Ask", true));
            assertThat(server.api(TOKEN).get("/v1/fits/" + id).body()).containsOnlyOnce("omega-0.");
            page.press("Estimate it");
            page.find("//*[@id = 'ask-estimand']//p[starts-with(., 'Estimand rate-ratio')]");
            page.press("Remove rate-ratio");
            page.find("//*[@id = 'ask-estimand'][not(.//h4)]");
            Browser.retype(page.find("//*[@id = 'key-tippingPoint.rateMultiplier.to']"), "1,5");
            page.press("Find the tipping point");
            page.find("//*[@id = 'ask-grid']//label[. = 'To']/..//p[@class = 'problem'][contains(., '1,5')]");
            Browser.retype(browser.switchTo().activeElement(), "3");
            Browser.retype(page.field("Omega", "Steps"), "3");
            page.press("Find the tipping point");
            page.find("//*[@id = 'ask-grid']//*[name() = 'svg']");
            page.assertSound();
            page.setWidth(900);
            page.find("//*[@id = 'ask-grid']//*[name() = 'svg'][starts-with(@*[name() = 'viewBox'], '0 0 8')]");
            page.setWidth(360);

            assertThat(page.download("estimates.csv", "estimates.csv"))
                    .content()
                    .contains("omega-0.55," + MARKUP);
            assertThat(Countwise.plan(page.download("plan.yaml", "plan.yaml"))
                            .run(folder.resolve("again"))
                            .estimates())
                    .hasSize(16);
            Path report = page.download("report.html", "report.html");
            try (ZipFile everything =
                    new ZipFile(page.download("Download everything", "img-src-x-onerror-alert-1-script-b-a-b.zip")
                            .toFile())) {
                assertThat(everything.stream().map(ZipEntry::getName))
                        .contains("report.html", "estimands.csv", "completed/j2r.csv", "manifest.json");
                for (ZipEntry entry : everything.stream().toList()) {
                    Path file = folder.resolve("unpacked").resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(everything.getInputStream(entry), file);
                }
            }
            // What was added and removed on the server is computed again in one process.
            try (Workers workers = new Workers(2)) {
                Reproduction.Verdict verdict =
                        Reproduction.of(folder.resolve("unpacked"), null, null, workers, Progress.NONE);
                assertThat(verdict.reproduced()).as("%s", verdict.lines()).isTrue();
            }

            // The edited plan is a long one, which is announced, stopped, resumed and deleted.
            page.press("Edit and run again");
            page.press("Text");
            WebElement text = page.find("//*[@id = 'plan-text']");
            text.sendKeys(Keys.chord(Keys.CONTROL, Keys.END), "tippingPoint: {omega: {from: 0, to: 1, steps: 3000}}\n");
            page.press("Form");
            assertThat(page.field("Omega", "Steps").getDomProperty("value")).isEqualTo("3000");
            Browser.retype(page.field("Imputations"), "200");
            page.press("Run the analysis");
            assertThat(page.find("//dialog").getText()).contains("600,800 completed datasets. Expect roughly");
            page.press("Start it");
            page.find("//*[@id = 'state'][contains(., 'of 600,800 completed datasets.')]");
            page.find("//*[@id = 'by-visit']//*[name() = 'svg']");
            page.press("Stop the work");
            page.find("//*[@id = 'state'][starts-with(., 'Stopped.')]");
            assertThat(page.download("estimands.csv", "estimands.csv"))
                    .content()
                    .contains(",observed,");
            page.press("Resume");
            page.find("//*[@id = 'state'][starts-with(., 'Analysed')]");
            page.assertSound();
            String deleted = browser.getCurrentUrl();
            page.press("Delete");
            page.find("//dialog");
            page.press("Delete");
            page.find("//h1[. = 'Earlier analyses']");
            browser.get(deleted);
            page.find("//*[@id = 'state'][starts-with(., 'There is no analysis')]");
            assertThat(browser.findElements(By.cssSelector("main button"))).isEmpty();
            page.press("Earlier analyses");
            assertThat(page.find("//tbody//a").getText()).isEqualTo(MARKUP);
            page.press("Delete");
            page.find("//dialog");
            page.press("Delete");
            page.find("//p[. = 'There are none.']");
            page.press("New analysis");
            page.press("Try the example");
            page.find("//*[@id = 'planned']//*[name() = 'svg']");
            page.assertSound();

            server.close();

            browser.get(report.toUri().toString());
            browser.manage().logs().get("browser");
            browser.navigate().refresh();
            assertThat(Files.size(report)).isLessThan(3_000_000);
            assertThat(browser.findElements(By.cssSelector("figure svg")))
                    .hasSizeGreaterThan(20)
                    .hasSameSizeAs(browser.findElements(By.tagName("figure")));
            assertThat(browser.findElements(By.cssSelector("svg text")))
                    .anyMatch(label -> label.getText().startsWith("<img src"));
            page.find("//summary").sendKeys(Keys.ENTER);
            assertThat(page.find("//details//th[3]").getText()).isEqualTo("Difference");
            assertThat(Base64.getDecoder()
                            .decode(browser.print(new PrintOptions()).getContent()))
                    .startsWith("%PDF".getBytes(UTF_8));
            page.assertSound();
            assertThat(page.download(
                            "Save as SVG", "total-img-src-x-onerror-alert-1-script-b-a-b-against-placebo-by-rule.svg"))
                    .content()
                    .startsWith("<svg xmlns")
                    .contains("Difference");
        }
    }
}
