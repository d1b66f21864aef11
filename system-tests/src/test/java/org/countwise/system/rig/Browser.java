package org.countwise.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.countwise.input.Tools;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/** A headless browser that is worked with the keyboard alone. It saves downloads in {@code folder}. */
public record Browser(RemoteWebDriver driver, Path folder) implements AutoCloseable {

    /** Chromium with a page that is 360 pixels wide. */
    public static Browser chromium(Path folder) {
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
        Browser browser = new Browser(
                new ChromeDriver(
                        new ChromeDriverService.Builder()
                                .usingDriverExecutable(new File(Tools.require("chromedriver")))
                                .build(),
                        options),
                folder);
        browser.setWidth(360);
        return browser;
    }

    public static Browser firefox(Path folder) {
        FirefoxOptions options = new FirefoxOptions()
                .setBinary(Tools.require("firefox-esr"))
                .addArguments("-headless")
                .addPreference("browser.download.folderList", 2)
                .addPreference("browser.download.dir", folder.toString())
                .addPreference("browser.download.alwaysOpenPanel", false);
        return new Browser(
                new FirefoxDriver(
                        new GeckoDriverService.Builder()
                                .usingDriverExecutable(new File(Tools.require("geckodriver")))
                                .build(),
                        options),
                folder);
    }

    /** Only Chromium can do this. */
    public void setWidth(int pixels) {
        ((ChromeDriver) driver)
                .executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", pixels, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Waits until something is showing. */
    public WebElement find(String xpath) {
        AtomicReference<WebElement> found = new AtomicReference<>();
        Api.await(xpath, () -> {
            try {
                driver.findElements(By.xpath(xpath)).stream()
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

    /** The control that has this label. */
    public WebElement field(String label) {
        return field("", label);
    }

    /** The same within the group that has this legend. */
    public WebElement field(String legend, String label) {
        return find((legend.isEmpty() ? "" : "//fieldset[legend = '" + legend + "']") + "//label[. = '" + label
                + "']/following-sibling::*[1]");
    }

    public static void retype(WebElement control, String text) {
        control.sendKeys(Keys.END
                + Keys.BACK_SPACE
                        .toString()
                        .repeat(Objects.requireNonNull(control.getDomProperty("value"))
                                .length())
                + text);
    }

    /** Presses the button or the link that has this text or this label. */
    public void press(String name) {
        find("(//dialog//button | //main[not(//dialog)]//button | //a)[. = '" + name + "' or @aria-label = '" + name
                        + "']")
                .sendKeys(Keys.ENTER);
    }

    /** Opens the fold whose summary names this key, unless it is open. */
    public void unfold(String key) {
        WebElement summary = find("//summary[contains(., '" + key + "')]");
        if (summary.findElement(By.xpath("..")).getDomAttribute("open") == null) {
            summary.sendKeys(Keys.ENTER);
        }
    }

    public Path download(String button, String name) throws IOException {
        Path file = folder.resolve(name);
        Files.deleteIfExists(file);
        press(button);
        Api.await(name, () -> Files.exists(file) && Files.size(file) > 0);
        return file;
    }

    /** No user's text has become markup, the page does not scroll sideways, and Chromium has logged no error but these statuses. */
    public void assertSound() {
        assertThat(driver.findElements(By.cssSelector("img, b"))).isEmpty();
        assertThat(driver.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        if (driver instanceof ChromeDriver) {
            assertThat(driver.manage().logs().get("browser").getAll())
                    .extracting(LogEntry::getMessage)
                    .allMatch(message -> message.matches(".*status of (401|404|422).*"));
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
