package org.countwise.input.parse;

import java.util.Set;
import java.util.TreeSet;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Warns when ADaM's DTYPE marks analysed rows as derived, or when PARAMCD shows that they mix parameters. */
final class AdamRowWarnings {
    private final Table table;
    private final int derivation;
    private final int parameter;
    private final Set<String> derivations = new TreeSet<>(Labels.ORDER);
    private final Set<String> parameters = new TreeSet<>(Labels.ORDER);
    private long derived;

    AdamRowWarnings(Table table) {
        this.table = table;
        derivation = table.optional("DTYPE");
        parameter = table.optional("PARAMCD");
    }

    void see(Row row, MissingValues missing) {
        if (!missing.isMissingNumber(derivation, row.get(derivation))) {
            derived++;
            note(derivations, row.get(derivation));
        }
        if (parameter >= 0) {
            note(parameters, row.get(parameter));
        }
    }

    private static void note(Set<String> values, String value) {
        if (values.size() < 20) {
            values.add(value);
        }
    }

    void report(Problems problems) {
        if (derived > 0) {
            problems.warn(
                    table.name() + ": " + Labels.count(derived, "row") + " that DTYPE marks as derived ("
                            + Labels.list(derivations)
                            + ") will be analysed as if observed. To impute those counts instead, add DTYPE: \"\" to data.where.");
        }
        if (parameters.size() > 1) {
            problems.warn(
                    table.name() + ": the rows mix PARAMCD " + Labels.list(parameters) + ". Choose one in data.where.");
        }
    }
}
