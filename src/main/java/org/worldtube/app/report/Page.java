package org.worldtube.app.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.worldtube.output.OutputFolder;

/** One HTML file, with its styles, scripts, data and the plotting library uPlot inside it. */
public final class Page {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Page() {}

    /**
     * Makes a page from the resources NAME.html and NAME.js.
     *
     * @param parts the HTML for each {{slot}} of the resource
     */
    public static String of(String name, String title, Map<String, String> parts, Map<String, ?> data) {
        String uplot = "/META-INF/resources/webjars/uplot/" + uplotVersion() + "/";
        Map<String, String> slots = new HashMap<>();
        slots.put("mark", OutputFolder.MARK);
        slots.put("title", Html.escape(title));
        slots.put("style", resource(uplot + "dist/uPlot.min.css") + resource("page.css"));
        slots.put("body", fill(resource(name + ".html"), parts));
        slots.put("data", Json.of(data));
        slots.put("licence", resource(uplot + "LICENSE"));
        slots.put("library", resource(uplot + "dist/uPlot.iife.min.js"));
        slots.put("script", resource("charts.js") + resource(name + ".js"));
        return fill(resource("page.html"), slots);
    }

    /** One pass, so that a slot's name within a user's text stays text. */
    private static String fill(String template, Map<String, String> slots) {
        StringBuilder page = new StringBuilder();
        Matcher slot = SLOT.matcher(template);
        while (slot.find()) {
            slot.appendReplacement(page, "");
            page.append(Objects.requireNonNull(slots.get(slot.group(1))));
        }
        return slot.appendTail(page).toString();
    }

    private static String uplotVersion() {
        try (InputStream in = open("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
            Properties properties = new Properties();
            properties.load(in);
            return properties.getProperty("version");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String resource(String name) {
        try (InputStream in = open(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static InputStream open(String name) {
        return Objects.requireNonNull(Page.class.getResourceAsStream(name), name);
    }
}
