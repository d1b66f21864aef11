package org.countwise.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.countwise.Countwise;
import org.countwise.input.Tools;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Issuer;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.SharedServers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.print.PrintOptions;

/** The whole journey in headless Chromium, behind a token, with labels that hold HTML. */
class BrowserIT {
    @RegisterExtension
    static final SharedServers SHARED = new SharedServers();

    private static final String TOKEN = "a-token-for-this-test-alone";
    private static final String MARKUP = "<img src=x onerror=alert(1)></script><b>{a|b}";

    @TempDir
    Path folder;

    private ChromeDriver browser;

    @BeforeEach
    void open() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.require("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync")
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                folder.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File(Tools.require("chromedriver")))
                        .build(),
                options);
    }

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    private WebElement find(String xpath) {
        AtomicReference<WebElement> found = new AtomicReference<>();
        Api.await(xpath, () -> {
            try {
                browser.findElements(By.xpath(xpath)).stream()
                        .filter(WebElement::isDisplayed)
                        .findFirst()
                        .ifPresent(found::set);
            } catch (StaleElementReferenceException redrawn) {
                // It is looked for again.
            }
            return found.get() != null;
        });
        return found.get();
    }

    private WebElement field(String label) {
        return find("//label[starts-with(., '" + label + "')]/following-sibling::*[1]");
    }

    /** With the keyboard. */
    private void press(String text) {
        find("(//dialog//button | //main[not(//dialog)]//button | //a)[. = '" + text + "']")
                .sendKeys(Keys.ENTER);
    }

    private Path download(String button, String name) {
        press(button);
        Api.await(name, () -> Files.exists(folder.resolve(name)) && Files.size(folder.resolve(name)) > 0);
        return folder.resolve(name);
    }

    private void assertSafeAndNarrow() {
        assertThat(browser.findElements(By.cssSelector("img, b"))).isEmpty();
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        assertThat(browser.manage().logs().get("browser").getAll())
                .extracting(LogEntry::getMessage)
                .allMatch(message -> message.matches(".*status of (401|404|422).*"));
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
            press("Sign in");
            find("//*[@id = 'state'][starts-with(., 'There is no analysis')]");
            assertThat(find("//nav/span").getText()).startsWith("member");
            assertThat(browser.executeScript("return document.cookie"))
                    .asString()
                    .doesNotContain("q_session");

            press("New analysis");
            assertThat(field("Study").getText()).isEqualTo("A");
            press("Try the example");
            find("//*[@id = 'state'][. = 'Done.']");
            press("Earlier analyses");
            assertThat(find("//tbody").findElements(By.tagName("a")))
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
            find("//nav//button").sendKeys(Keys.ENTER);
            find("//h1[. = 'You have signed out']");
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
            browser.manage().window().setSize(new Dimension(400, 900));
            browser.get(server.url());
            field("Data file")
                    .sendKeys(Files.writeString(
                                    folder.resolve("trial.csv"),
                                    Analysis.of("epilepsy", "").data().replace("progabide", MARKUP))
                            .toString());
            field("Bearer token").sendKeys(TOKEN);
            press("Continue");
            field("Title").sendKeys(MARKUP);
            field("First affected").sendKeys("The visit named");
            field("Imputations").sendKeys(Keys.BACK_SPACE, Keys.BACK_SPACE, "10");
            press("Run the analysis");
            assertThat(find("//label[. = 'Trigger column']/..//p[@class = 'problem']")
                            .getText())
                    .contains("required");
            assertThat(browser.switchTo().activeElement()).isEqualTo(field("Trigger column"));
            field("Trigger column").sendKeys("stopped");
            field("Summary").sendKeys("Difference in rates");
            field("Correlation").sendKeys("AR(1) that");
            find("//label[. = 'Information-anchored']/input").sendKeys(Keys.SPACE);
            press("Check the trial");
            assertThat(find("//*[@id = 'understood']").getText())
                    .contains("59 participants in 2 arms", "rate difference over all visits", "rubin, anchored");
            assertThat(browser.switchTo().activeElement().getText()).isEqualTo("The trial as it was understood");
            press("Run the analysis");

            find("//*[@id = 'state'][. = 'Done.']");
            assertThat(find("//p[@class = 'lead']").getText()).contains(MARKUP + " against placebo");
            field("Omega").sendKeys(Keys.ARROW_RIGHT);
            find("//*[@id = 'omega-answer']//td[. = 'omega-0.55 (post hoc)']");
            assertThat(find("//*[@id = 'trial']").getText()).contains("placebo 28");
            assertThat(find("//*[@id = 'rules']").getText()).contains("j2r The whole effect is lost");
            press("Estimate it");
            find("//*[@id = 'forests']//strong[starts-with(., 'added (post hoc)')]");
            press("Remove added");
            find("//*[@id = 'added'][not(button[. = 'Remove added'])]");
            press("Find the tipping point");
            find("//*[@id = 'surfaces']//*[name() = 'svg']");
            assertSafeAndNarrow();
            assertThat(download("estimates.csv", "estimates.csv")).content().contains("omega-0.55," + MARKUP);
            assertThat(Countwise.plan(download("plan.json", "plan.json"))
                            .run(folder.resolve("again"))
                            .estimates())
                    .hasSize(16);
            Path report = download("report.html", "report.html");
            String id = browser.getCurrentUrl().replaceAll(".*/", "");
            try (ZipFile everything =
                    new ZipFile(download("Download everything", id + ".zip").toFile())) {
                assertThat(everything.stream().map(ZipEntry::getName))
                        .contains("report.html", "estimands.csv", "completed/j2r.csv", "manifest.json");
            }

            // The edited plan is a long one, which is watched in mid-run and then cancelled.
            press("Edit and run again");
            Api.await(
                    "the plan",
                    () -> field("The plan").getDomProperty("value").contains("correlation: ar1-exchangeable"));
            String edited = field("The plan")
                    .getDomProperty("value")
                    .replace(
                            "imputations: 10\n",
                            "imputations: 2000\ntippingPoint: {omega: {from: 0, to: 1, steps: 300}}\n");
            browser.executeScript("arguments[0].value = arguments[1]", field("The plan"), edited);
            press("Run the analysis");
            find("//*[@id = 'state'][contains(., 'of 608000 completed datasets. The estimates are provisional.')]");
            find("//*[@id = 'by-visit']//*[name() = 'svg']");
            assertSafeAndNarrow();
            press("Cancel and delete");
            find("//dialog");
            press("Delete");
            find("//h1[. = 'Earlier analyses']");

            // Opened again when all is done, a map is drawn at the size at which it is shown.
            find("//tbody//a").sendKeys(Keys.ENTER);
            WebElement map = find("//*[@id = 'surfaces']//*[name() = 'svg']");
            assertThat(map.getDomAttribute("viewBox")).startsWith("0 0 " + map.getSize().width + " ");
            press("Earlier analyses");
            assertThat(find("//tbody//a").getText()).isEqualTo(MARKUP);
            press("Delete");
            find("//dialog");
            press("Delete");
            find("//p[. = 'There are none.']");
            press("New analysis");
            press("Try the example");
            find("//*[@id = 'forests']//*[name() = 'svg']");
            assertSafeAndNarrow();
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
            find("//summary").sendKeys(Keys.ENTER);
            assertThat(find("//details//th[3]").getText()).isEqualTo("Difference");
            assertThat(Base64.getDecoder()
                            .decode(browser.print(new PrintOptions()).getContent()))
                    .startsWith("%PDF".getBytes(UTF_8));
            assertSafeAndNarrow();
            assertThat(download(
                            "Save as SVG",
                            "primary-img-src-x-onerror-alert-1-script-b-a-b-against-placebo-by-rule.svg"))
                    .content()
                    .startsWith("<svg xmlns")
                    .contains("Difference");
        }
    }
}
