package org.blindhop.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.blindhop.examples.Demo;
import org.blindhop.examples.Example;
import org.blindhop.examples.Guide;
import org.blindhop.examples.Installation;
import org.blindhop.examples.Server;
import org.blindhop.examples.TwoBanks;
import org.junit.jupiter.api.Test;

/**
 * An analyst's way through the guide, in the real Neo4j Browser. Screenshots go to
 * target/screenshots.
 */
class BrowserIT {
  private static final Path SCREENSHOTS = Path.of("browser-test/target/screenshots");
  private static final int PATIENCE_MILLIS = 60_000;

  /** What each slide's query must show. */
  private static final List<List<String>> RESULTS =
      List.of(
          List.of("A-9002", "B-9001"),
          List.of("hops", "null"),
          List.of("distance", "6.0"),
          List.of("A-9001", "bank-b", "flagged", "DISTANCE 4"),
          List.of("A-9003", "3.0"),
          List.of("inOrder", "3.0", "null"),
          List.of("distance", "2.0"),
          List.of("answered", "flagged"));

  @Test
  void theGuideRunsFromItsFirstSlideToItsLast() throws Exception {
    try (TwoBanks banks = new TwoBanks(Installation.bundled(false));
        Guide guide = new Guide();
        Playwright playwright =
            Playwright.create(
                new Playwright.CreateOptions()
                    .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        Browser chromium = launch(playwright)) {
      banks.start();
      for (Example example : Demo.examples()) {
        banks.servers().stream()
            .filter(example::runsOn)
            .forEach(server -> server.run(example.cypher()));
      }
      Page page = connect(chromium, banks.servers().get(0));
      page.locator("#monaco-main-editor").click();
      page.keyboard().insertText(guide.command());
      run(page);
      Locator slides =
          page.getByTestId("frame").filter(new Locator.FilterOptions().setHasText("guide.html"));
      assertThat(slides).containsText("A path that neither bank sees");
      slides.screenshot(new Locator.ScreenshotOptions().setPath(SCREENSHOTS.resolve("guide.png")));

      for (int slide = 0; slide < RESULTS.size(); slide++) {
        slides.getByTestId("nextSlide").click();
        slides.locator("pre.runnable").click();
        int frames = page.getByTestId("frame").count();
        run(page);
        assertThat(page.getByTestId("frame")).hasCount(frames + 1);
        Locator result = page.getByTestId("frame").first();
        for (String text : RESULTS.get(slide)) {
          assertThat(result.getByTestId("frameContents")).containsText(text);
        }
        result.screenshot(
            new Locator.ScreenshotOptions()
                .setPath(SCREENSHOTS.resolve("slide-" + (slide + 1) + ".png")));
      }
    }
  }

  private static Browser launch(Playwright playwright) {
    Path program =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("This test needs Chromium on the PATH."));
    return playwright
        .chromium()
        .launch(
            new BrowserType.LaunchOptions()
                .setExecutablePath(program)
                .setArgs(
                    List.of(
                        "--disable-gpu",
                        "--disable-quic",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1")));
  }

  private static Page connect(Browser chromium, Server server) {
    Page page = chromium.newPage(new Browser.NewPageOptions().setViewportSize(1200, 900));
    page.setDefaultTimeout(PATIENCE_MILLIS);
    PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
    page.navigate(server.browserAddress());
    page.getByTestId("boltaddress").fill(URI.create(server.boltAddress()).getAuthority());
    page.getByTestId("authenticationMethod").selectOption("NO_AUTH");
    page.getByTestId("connect").click();
    assertThat(page.getByTestId("stream")).containsText(":play start");
    return page;
  }

  private static void run(Page page) {
    page.getByTestId("editor-Run").click();
  }
}
