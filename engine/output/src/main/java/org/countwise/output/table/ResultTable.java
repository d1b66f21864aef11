package org.countwise.output.table;

import java.util.List;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.TextTable;

/** Rate ratios by rule and visit, for reading. */
public final class ResultTable {
    private ResultTable() {}

    public static String of(List<Summary> summaries, double confidence) {
        String level = Numbers.percent(confidence);
        TextTable table =
                new TextTable(3, "Rule", "Arm", "Visit", "Rate ratio", "Lower " + level, "Upper " + level, "p-value");
        for (Summary summary : summaries) {
            summary.contrasts()
                    .forEach(e -> table.add(
                            summary.rule().text(),
                            e.key().arm(),
                            e.key().visitLabel(),
                            Numbers.brief(e.interval().value()),
                            Numbers.brief(e.interval().lower()),
                            Numbers.brief(e.interval().upper()),
                            Numbers.pValue(e.pValue())));
        }
        return summaries.isEmpty() ? "" : table.toString();
    }
}
