package org.countwise.pooling.report;

import java.util.List;

/** Builds HTML. Markup is only ever a constant; every other text goes through {@link #text}. */
public final class Html {
    private final StringBuilder html = new StringBuilder();

    public Html markup(String markup) {
        html.append(markup);
        return this;
    }

    public Html text(String text) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            switch (c) {
                case '<' -> html.append("&lt;");
                case '>' -> html.append("&gt;");
                case '&' -> html.append("&amp;");
                case '"' -> html.append("&quot;");
                default -> html.append(c);
            }
        }
        return this;
    }

    public Html element(String tag, String text) {
        return markup("<" + tag + ">").text(text).markup("</" + tag + ">");
    }

    public Html list(String style, List<String> items) {
        if (!items.isEmpty()) {
            markup("<ul class=\"" + style + "\">");
            items.forEach(item -> element("li", item));
            markup("</ul>\n");
        }
        return this;
    }

    public Html table(DataTable table) {
        markup("<div class=\"scroll\" tabindex=\"0\"><table class=\"labels-" + table.labels() + "\"><thead><tr>");
        table.header().forEach(name -> element("th", name));
        markup("</thead><tbody>");
        for (List<String> row : table.rows()) {
            markup("<tr>");
            row.forEach(cell -> markup("<td>").text(cell));
        }
        return markup("</table></div>\n");
    }

    @Override
    public String toString() {
        return html.toString();
    }
}
