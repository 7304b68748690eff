package io.chordstream.cli.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.api.Result;
import io.chordstream.api.page.PlayerPage;
import io.chordstream.cli.Run;
import io.chordstream.cli.Songs;
import io.chordstream.music.Analysis;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Section;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** The page in a real browser. */
class PlayerPageTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)><!--<script>";

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeEach
    void startBrowser() {
        if (browser == null) {
            ChromeOptions options = new ChromeOptions()
                    .setBinary(Needs.program("chromium").toFile())
                    .addArguments("--headless", "--mute-audio", "--disable-gpu", "--disable-quic", "--no-first-run")
                    .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync");
            if (System.getProperty("user.name").equals("root")) {
                options.addArguments("--no-sandbox");
            }
            options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.ALL.getName()));
            browser = new ChromeDriver(
                    new ChromeDriverService.Builder()
                            .usingDriverExecutable(Needs.program("chromedriver").toFile())
                            .build(),
                    options);
        }
    }

    @AfterEach
    void theConsoleStaysEmpty() {
        if (browser != null) {
            assertThat(browser.manage().logs().get(LogType.BROWSER)).isEmpty();
        }
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void playsFollowsSeeksAndTransposes() throws IOException {
        open("analyze", Songs.write(folder.resolve("song.flac")), "--vocabulary", "majmin");
        assertThat(changes()).startsWith("C", "Am", "F", "G");

        chord("F").click();
        assertThat((Number) browser.executeScript("return audio.currentTime"))
                .matches(at -> Math.abs(at.doubleValue() - 4) < 0.3);
        assertThat(text("#now-chord")).isEqualTo("F");

        chord("F").sendKeys(Keys.SPACE);
        browser.executeAsyncScript("const done = arguments[0];"
                + " audio.addEventListener('timeupdate', () => audio.currentTime > 6.4 && done(audio.pause()));");
        assertThat(text("#now-chord")).isEqualTo("G");

        browser.findElement(By.id("up")).click();
        browser.findElement(By.id("up")).sendKeys("+");
        assertThat(changes()).startsWith("D", "Bm", "G", "A");

        browser.findElement(By.id("roman")).click();
        assertThat(changes()).startsWith("I", "vi", "IV", "V");
    }

    @Test
    void sectionsAreHeadedAndAFoldedRepeatIsFollowedWhereItIsWritten() throws IOException {
        Timeline.Builder<Chord> chords = new Timeline.Builder<>();
        IntStream.range(0, 16).forEach(bar -> chords.until(2.0 * (bar + 1), Chord.parse(bar % 2 == 0 ? "C" : "F")));
        Analysis song = new Analysis(
                "song",
                "m@1",
                new Transcription(
                        chords.build(),
                        Collections.nCopies(16, 1.0),
                        Timeline.constant(Key.parse("C"), 32),
                        chords.build().map(Chord::lowest)),
                440,
                60,
                IntStream.range(0, 32).mapToObj(beat -> (double) beat).toList(),
                IntStream.range(0, 16).mapToObj(bar -> 2.0 * bar).toList(),
                List.of(new Section(0, 16, "A", Optional.of("verse")), new Section(16, 32, "A", Optional.empty())),
                List.of());
        browser.get(Files.writeString(folder.resolve("song.html"), PlayerPage.write(Result.of(song), false, false))
                .toUri()
                .toString());
        assertThat(texts(".passage")).containsExactly("A: Verse Loop", "A Loop");
        browser.findElements(By.className("chord")).get(13).click();

        browser.findElement(By.id("fold")).click();

        assertThat(texts(".passage")).containsExactly("A: Verse Loop", "A as from bar 1 Loop");
        assertThat(texts(".bar:not([hidden]) b, .times")).containsExactly("C", "F", "C", "F", "×2");
        assertThat(texts(".bar:not([hidden]) [aria-current] b")).containsExactly("F");
    }

    @Test
    void marksWhereAReferenceDiffersUnlessBothSimplifyAlike() throws IOException {
        Path reference = Files.writeString(folder.resolve("mine.lab"), "0 2 C:maj7\n2.5 3.5 D:min\n");
        open("analyze", Songs.write(folder.resolve("song.flac")), "--vocabulary", "majmin", "--reference", reference);

        assertThat(texts(".reference")).containsOnly("≠ Cmaj7", "≠ Dm");
        browser.findElement(By.id("simplify")).click();
        assertThat(texts(".reference")).containsOnly("≠ Dm");
    }

    @Test
    void markupInAFileNameOrALyricStaysTextAndAnyAudioPlaysOnAPhone() throws IOException {
        Path sheet = Files.writeString(folder.resolve("s.cho"), "[C]</script> [Am]" + MARKUP + " [F]la [G]la\n");
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 640, "deviceScaleFactor", 1, "mobile", true));

        open("align", Songs.write(folder.resolve(MARKUP + ".aiff")), sheet);

        assertThat(text("h1")).isEqualTo(MARKUP);
        assertThat(text("#sheet")).contains("</script>", MARKUP);
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo(360L);
        assertThat(browser.executeAsyncScript("const done = () => arguments[0](Math.round(audio.duration));"
                        + " audio.readyState ? done() : audio.addEventListener('loadedmetadata', done);"))
                .isEqualTo(8L);
        browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }

    private void open(Object... command) throws IOException {
        Object[] asPage =
                Stream.concat(Stream.of(command), Stream.of("--format", "html")).toArray();
        browser.get(
                Files.writeString(folder.resolve("page.html"), Run.of(asPage).succeeded())
                        .toUri()
                        .toString());
    }

    private static WebElement chord(String name) {
        return browser.findElement(By.xpath("//button[b='" + name + "']"));
    }

    private static List<String> changes() {
        return texts(".chord:not(.held) b").stream()
                .filter(name -> !name.equals("N.C."))
                .toList();
    }

    private static String text(String selector) {
        return texts(selector).get(0);
    }

    private static List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }
}
