package io.quarkiverse.actions.chromium;

import static java.util.Objects.requireNonNull;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** The Chromium that is installed: the one that {@code -Dchromium=…} or {@code CHROMIUM} names, or else one on PATH. */
public final class Chromium implements AutoCloseable {

    private static final List<String> NAMES =
            List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe");

    /** Without a graphics card, Chromium would emulate one, which is slower than drawing in software. */
    private static final List<String> OPTIONS = List.of("--disable-gpu", "--disable-software-rasterizer");

    /** Preloading would copy imported style sheets into inline ones, which the Content-Security-Policy refuses. */
    private static final String LIST_VIOLATIONS = """
            async () => (await axe.run({resultTypes: ['violations'], preload: false})).violations
                .flatMap(rule => rule.nodes.map(node => `${rule.id}: ${node.html} ${node.failureSummary}`))""";

    private final Playwright playwright;
    private final Browser browser;

    private Chromium(Path executable) {
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(executable)
                        .setArgs(OPTIONS));
    }

    /** Without one, the calling test is skipped; under CI it fails. */
    public static Chromium launch() {
        Optional<Path> executable = find();
        if (executable.isEmpty()) {
            String message =
                    "No Chromium was found for the browser tests. Put one on PATH, or name it with -Dchromium=… or CHROMIUM.";
            if (System.getenv("CI") != null) {
                throw new IllegalStateException(message);
            }
            System.err.println(message + " They are skipped.");
            Assumptions.abort(message);
        }
        return new Chromium(executable.get());
    }

    private static Optional<Path> find() {
        String named = System.getProperty("chromium", System.getenv("CHROMIUM"));
        if (named != null) {
            return Optional.of(Path.of(named));
        }
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(directory -> NAMES.stream().map(name -> Path.of(directory, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** A page in a fresh profile. */
    public Page open(Browser.NewContextOptions options) {
        return browser.newContext(options).newPage();
    }

    /** What axe-core finds wrong with the page as it stands. */
    public static List<String> violations(Page page) {
        // AxeBuilder.analyze() takes five times as long: it opens a second page, and sends back every check that
        // passed.
        page.evaluate(AxeBuilder.getAxeScript());
        return ((List<?>) requireNonNull(page.evaluate(LIST_VIOLATIONS)))
                .stream().map(String::valueOf).toList();
    }

    @Override
    public void close() {
        playwright.close();
    }
}
