package org.countwise.cli;

import java.util.List;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.TextTable;

/** Rate ratios by rule and visit, for reading. */
final class ResultTable {
    private ResultTable() {}

    static String of(List<RubinSummary> summaries, double confidence) {
        String level = Numbers.percent(confidence);
        TextTable table =
                new TextTable(3, "Rule", "Arm", "Visit", "Rate ratio", "Lower " + level, "Upper " + level, "p-value");
        for (RubinSummary summary : summaries) {
            summary.estimates()
                    .forEach(e -> table.add(
                            summary.rule(),
                            e.arm(),
                            e.visit(),
                            Numbers.brief(e.rateRatio()),
                            Numbers.brief(e.rateRatioLower()),
                            Numbers.brief(e.rateRatioUpper()),
                            Numbers.pValue(e.pValue())));
        }
        return summaries.isEmpty() ? "" : table.toString();
    }
}
