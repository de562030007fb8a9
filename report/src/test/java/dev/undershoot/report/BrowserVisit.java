package dev.undershoot.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What {@code visitor.js} saw and did on a page in headless Chromium. */
record BrowserVisit(Map<String, Object> facts) {
    private static final List<String> BROWSERS = List.of("chromium", "chromium-browser", "google-chrome");
    private static final String FLAGS = "--headless --disable-gpu --disable-quic --no-first-run"
            + " --disable-background-networking --disable-component-update --disable-sync --enable-logging=stderr"
            + " --virtual-time-budget=5000 --dump-dom";

    /** Opens a page, and checks what must hold for every page. */
    static BrowserVisit of(String html, int width, Path folder) throws IOException, InterruptedException {
        BrowserVisit visit = new BrowserVisit(factsOf(html, "visitor.js", width, folder.resolve("page.html")));
        assertThat(visit.facts)
                .containsEntry("requests", 0)
                .containsEntry("foreignElements", 0)
                .containsEntry("scrollsSideways", false)
                .containsEntry("blankPanels", 0)
                .containsEntry("brokenPictures", 0);
        return visit;
    }

    /** Opens a page with a script added, and returns what that script reports. */
    static Map<String, Object> factsOf(String html, String scriptName, int width, Path page)
            throws IOException, InterruptedException {
        Path folder = page.getParent();
        try (InputStream visitor = BrowserVisit.class.getResourceAsStream("/" + scriptName)) {
            String script = "<script>" + new String(visitor.readAllBytes(), UTF_8) + "</script>";
            Files.writeString(page, html.replace("</body>", script + "</body>"));
        }
        List<String> arguments = new ArrayList<>(List.of(FLAGS.split(" ")));
        if (System.getProperty("user.name").equals("root")) {
            arguments.add("--no-sandbox");
        }
        arguments.addAll(List.of(
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=" + width + ",900",
                page.toUri().toString()));
        InstalledProgram browser = InstalledProgram.run(BROWSERS, arguments, folder);
        assertThat(browser.err().lines().filter(line -> line.contains(":CONSOLE")))
                .isEmpty();
        return DerivedModel.parse(URLDecoder.decode(browser.out().split("FACTS")[1], UTF_8));
    }

    String text() {
        return (String) facts.get("text");
    }

    /** Returns the number at a path of keys and indices. */
    double number(Object... path) {
        return ((Number) get(path)).doubleValue();
    }

    Object get(Object... path) {
        Object found = facts;
        for (Object step : path) {
            Object holder = found;
            found = step instanceof Integer index ? ((List<?>) holder).get(index) : ((Map<?, ?>) holder).get(step);
            assertThat(found).as("%s in %s", step, holder).isNotNull();
        }
        return found;
    }

    List<String> figures() {
        return ((Map<?, ?>) get("figures"))
                .keySet().stream().map(String::valueOf).toList();
    }
}
