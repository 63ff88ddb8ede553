package org.worldtube.app.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.worldtube.app.text.Product;
import org.worldtube.output.Json;
import org.worldtube.output.OutputFolder;

/** One HTML file, with its styles, scripts, data and the library D3 inside it. */
public final class Page {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
    private static final List<String> SHARED_SCRIPTS = List.of("text", "fit", "figure", "axes", "chart");

    private Page() {}

    /**
     * Makes a page from the resources NAME.html and NAME.js.
     *
     * @param scripts those that NAME.js needs, beyond the ones for charts
     * @param parts the HTML for each {{slot}} of the resource
     */
    public static String of(
            String name, List<String> scripts, String title, Map<String, String> parts, Map<String, ?> data) {
        String d3Version = Product.versionIn("/META-INF/maven/org.webjars.npm/d3/pom.properties");
        String d3 = "/META-INF/resources/webjars/d3/" + d3Version + "/";
        Map<String, String> slots = new HashMap<>();
        slots.put("mark", OutputFolder.MARK);
        slots.put("title", Html.escape(title));
        slots.put("style", resource("page.css"));
        slots.put("version", Html.escape(Product.version()));
        slots.putAll(parts);
        slots.put("body", fill(resource(name + ".html"), slots));
        slots.put("data", Json.forScript(data));
        slots.put("licence", resource(d3 + "LICENSE"));
        slots.put("library", resource(d3 + "dist/d3.min.js"));
        slots.put(
                "script",
                Stream.of(SHARED_SCRIPTS, scripts, List.of(name))
                        .flatMap(List::stream)
                        .map(script -> resource(script + ".js"))
                        .collect(Collectors.joining("\n")));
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

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
