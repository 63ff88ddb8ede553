package org.worldtube.app.report;

import java.util.List;
import org.worldtube.output.Table;

/** Parts of a page. Every text passes through {@link #escape}. */
public final class Html {
    private static final int MAX_CHARS = 100;

    /** A number that stands out, with its name and a remark, which may be empty. */
    record Figure(String name, String value, String remark) {}

    private Html() {}

    /** A name, cut to a length that keeps a page's size bounded. */
    static String shortened(String name) {
        return shortened(name, MAX_CHARS);
    }

    /** Never within a number, whose start would read as another. */
    static String shortened(String text, int chars) {
        return text.codePointCount(0, text.length()) > chars
                ? text.substring(0, text.offsetByCodePoints(0, chars)).replaceFirst("[0-9][0-9.eE+-]{0,24}$", "") + "…"
                : text;
    }

    static String figures(List<Figure> figures) {
        StringBuilder html = new StringBuilder("<dl>");
        for (Figure figure : figures) {
            html.append("<div><dt>" + escape(figure.name()) + "</dt><dd>" + escape(figure.value()));
            html.append("<small>" + escape(figure.remark()) + "</small></dd></div>");
        }
        return html.append("</dl>").toString();
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public static String table(Table table) {
        StringBuilder html = new StringBuilder("<div class=\"scroll\"><table>\n<thead>");
        html.append(row("th", table.titles(), table.labels())).append("</thead>\n<tbody>\n");
        for (List<String> cells : table.rows()) {
            html.append(row("td", cells, table.labels())).append('\n');
        }
        return html.append("</tbody></table></div>").toString();
    }

    private static String row(String tag, List<String> cells, int labels) {
        StringBuilder html = new StringBuilder("<tr>");
        for (int column = 0; column < cells.size(); column++) {
            html.append("<" + tag + (column < labels ? " class=\"words\">" : ">"));
            html.append(escape(cells.get(column)) + "</" + tag + ">");
        }
        return html.append("</tr>").toString();
    }
}
