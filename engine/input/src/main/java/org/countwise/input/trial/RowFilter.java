package org.countwise.input.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** A plan's {@code where} or {@code participantsWhere}: each column must hold one of its listed values. */
final class RowFilter {
    private record Condition(String name, int column, List<String> values, LabelMatcher matcher, boolean takesEmpty) {}

    private final Table table;
    private final String field;
    private final Notation notation;
    private final List<Condition> conditions = new ArrayList<>();

    RowFilter(
            Table table,
            String field,
            Map<String, List<String>> where,
            String idColumn,
            Notation notation,
            Problems problems) {
        this.table = table;
        this.field = field;
        this.notation = notation;
        where.forEach((name, values) -> conditions.add(new Condition(
                name,
                table.require(name, field, problems),
                values,
                new LabelMatcher(values, name.equalsIgnoreCase(idColumn)),
                values.contains(""))));
    }

    /** The first pass. Returns whether the row might pass. */
    boolean see(Row row) {
        boolean might = true;
        for (Condition condition : conditions) {
            String value = row.get(condition.column);
            might &= condition.matcher.see(value) || (condition.takesEmpty && notation.isMissingNumber(value));
        }
        return might;
    }

    boolean passes(Row row) {
        for (Condition condition : conditions) {
            String value = row.get(condition.column);
            // An empty value takes in NA too, but only in a column that has no empty cells to mean missing.
            boolean empty = notation.isBlank(value)
                    || (Notation.isMissingWord(value)
                            && !condition.matcher.saw("")
                            && !notation.isDeclaredLabel(value));
            if (condition.matcher.indexOf(value) < 0 && !(condition.takesEmpty && empty)) {
                return false;
            }
        }
        return true;
    }

    /** Refuses a condition that nothing meets, and warns of a listed value that nothing has. */
    void reportUnmatched(Problems problems) {
        for (Condition condition : conditions) {
            List<String> unmatched = condition.matcher.unmatched().stream()
                    .filter(value -> !value.isEmpty())
                    .toList();
            String message = table.name() + " has no row with " + condition.name + " " + Labels.list(unmatched) + " ("
                    + field + "). That column holds " + Labels.list(condition.matcher.examples()) + ".";
            if (unmatched.size() == condition.values.size()) {
                problems.add(field, message);
            } else if (!unmatched.isEmpty()) {
                problems.warn(message);
            }
        }
    }
}
