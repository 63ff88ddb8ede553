package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.StringReader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/**
 * What a script saw of a page in Chromium.
 *
 * @param saved the text within each figure that the page saves, by the file's name
 */
record Visit(JsonObject seen, Map<String, String> saved) {
    private static final Pattern VALUE = Pattern.compile("= ([-0-9.e]+)");

    /**
     * Fails if the page has an error, lets a user's markup through, is wider than the window, cuts a number, or saves what is no SVG.
     *
     * @param script has the {@code reader} of drive_page.js as {@code page}, and fills {@code seen}
     */
    static Visit of(Path page, int width, String script) throws Exception {
        Runs.require("chromium", "--version");
        String driver = "<script>async function visit(page, seen) {" + script + "}\n" + Runs.resource("drive_page.js")
                + "</script>";
        Path driven = Files.writeString(
                page.resolveSibling("driven.html"), Files.readString(page).replace("<style>", driver + "<style>"));
        String dom = chromium(driven, "--dump-dom", "--window-size=" + width + ",900");
        String title = dom.substring(dom.indexOf("<title>") + "<title>".length(), dom.indexOf("</title>"));
        JsonObject seen = JsonParser.parseString(URLDecoder.decode(title, StandardCharsets.UTF_8))
                .getAsJsonObject();
        Visit visit = new Visit(seen, new LinkedHashMap<>());
        assertEquals(List.of(), visit.texts("failures"));
        assertEquals(List.of(), visit.texts("cut"));
        assertEquals(List.of(0.0, 0.0), List.of(visit.number("injected"), visit.number("overflow")));
        for (JsonElement file : seen.getAsJsonArray("saved")) {
            visit.saved.put(
                    file.getAsJsonArray().get(0).getAsString(),
                    textOfSvg(file.getAsJsonArray().get(1).getAsString()));
        }
        return visit;
    }

    /** The text of the page as it is printed, in the order in which it is drawn. */
    static String printed(Path page) throws Exception {
        Runs.require("chromium", "--version");
        Runs.require("pdftotext", "-v");
        Path pdf = page.resolveSibling("printed.pdf");
        chromium(page, "--no-pdf-header-footer", "--print-to-pdf=" + pdf);
        return Runs.await(new ProcessBuilder("pdftotext", "-raw", "-enc", "UTF-8", pdf.toString(), "-").start())
                .out();
    }

    private static String chromium(Path page, String... options) throws Exception {
        List<String> command =
                new ArrayList<>(List.of(("chromium --headless --disable-gpu --disable-quic --no-first-run"
                                + " --disable-background-networking --disable-component-update --disable-sync"
                                + " --virtual-time-budget=10000")
                        .split(" ", -1)));
        command.addAll(List.of(options));
        if (Runs.isRoot()) {
            command.add("--no-sandbox");
        }
        command.addAll(List.of(
                "--user-data-dir=" + page.resolveSibling("browser"),
                page.toUri().toString()));
        return Runs.await(new ProcessBuilder(command)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start())
                .out();
    }

    String text(String key) {
        return seen.get(key).getAsString();
    }

    List<String> texts(String key) {
        return seen.getAsJsonArray(key).asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    double number(String key) {
        return seen.get(key).getAsDouble();
    }

    double[] numbers(String key) {
        return texts(key).stream().mapToDouble(Double::parseDouble).toArray();
    }

    /** The number after the first equals sign. */
    double value(String key) {
        Matcher value = VALUE.matcher(text(key).replace('−', '-'));
        assertTrue(value.find(), text(key));
        return Double.parseDouble(value.group(1));
    }

    private static String textOfSvg(String file) throws Exception {
        assertTrue(!file.contains("foreignObject") && !file.contains("NaN,") && !file.contains("\"NaN"));
        Element svg = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(file)))
                .getDocumentElement();
        assertEquals("http://www.w3.org/2000/svg", svg.getNamespaceURI());
        return svg.getTextContent();
    }
}
