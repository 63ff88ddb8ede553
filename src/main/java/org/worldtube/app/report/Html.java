package org.worldtube.app.report;

import java.util.List;
import org.worldtube.output.Table;

/** Parts of a page. Every text passes through {@link #escape}. */
public final class Html {
    private Html() {}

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
