package org.countwise.shared.text;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A text table for a terminal. Its label columns are aligned to the left, and its figures to the right. */
public final class TextTable {
    private final int labelColumns;
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(int labelColumns, String... header) {
        this.labelColumns = labelColumns;
        add(header);
    }

    public void add(String... cells) {
        rows.add(Arrays.stream(cells).map(Labels::printable).toList());
    }

    /** How many columns, from the left, hold labels. */
    @JsonProperty
    public int labels() {
        return labelColumns;
    }

    @JsonProperty
    public List<String> header() {
        return rows.get(0);
    }

    @JsonProperty
    public List<List<String>> rows() {
        return rows.subList(1, rows.size());
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length()));
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < widths.length; k++) {
                String padding = " ".repeat(widths[k] - row.get(k).length());
                line.append(k < labelColumns ? row.get(k) + padding : padding + row.get(k))
                        .append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
