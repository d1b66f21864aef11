package org.countwise.input.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.input.table.BrokenCells;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** A plan's {@code where} or {@code participantsWhere}: each column must hold one of its listed values. */
final class RowFilter {
    private record Condition(
            String name,
            int column,
            List<String> values,
            LabelMatcher matcher,
            boolean takesEmpty,
            Map<String, Boolean> lookalike) {}

    private static final int MOST_REMEMBERED = 10_000;

    /** This counts the rows that failed only because of a value's spelling, by the message that reports them. */
    private final Map<String, Long> nearMisses = new TreeMap<>();

    private final Table table;
    private final String field;
    private final MissingValues missing;
    private final List<Condition> conditions = new ArrayList<>();

    RowFilter(
            Table table,
            String field,
            Map<String, List<String>> where,
            String idColumn,
            MissingValues missing,
            Problems problems) {
        this.table = table;
        this.field = field;
        this.missing = missing;
        where.forEach((name, values) -> conditions.add(new Condition(
                name,
                table.require(name, field, problems),
                values,
                new LabelMatcher(values, name.equalsIgnoreCase(idColumn)),
                values.contains(""),
                new HashMap<>())));
    }

    /** Notes a row's values in the first pass over the file, and returns whether the row might pass. */
    boolean see(Row row) {
        boolean might = true;
        for (Condition condition : conditions) {
            String value = row.get(condition.column);
            might &= condition.matcher.see(value)
                    || (condition.takesEmpty && missing.isMissingNumber(condition.column, value));
        }
        return might;
    }

    String field() {
        return field;
    }

    /**
     * Returns a bit for each condition that the row fails, so 0 when it passes. The 64th and later conditions share a
     * bit.
     */
    long failed(Row row, Problems problems) {
        long failed = 0;
        for (int k = 0; k < conditions.size(); k++) {
            failed |= passes(conditions.get(k), row) ? 0 : bit(k);
        }
        if (Long.bitCount(failed) == 1) {
            examine(conditions.get(Long.numberOfTrailingZeros(failed)), row, problems);
        }
        return failed;
    }

    private static long bit(int condition) {
        return 1L << Math.min(condition, Long.SIZE - 1);
    }

    private boolean passes(Condition condition, Row row) {
        String value = row.get(condition.column);
        // An empty value takes in NA too, but only in a column that has no empty cells to mean missing.
        return condition.matcher.indexOf(value) >= 0
                || (condition.takesEmpty
                        && (missing.isBlank(value)
                                || missing.isCode(condition.column, value)
                                || (MissingValues.isMissingWord(value)
                                        && !condition.matcher.saw("")
                                        && !missing.isDeclaredLabel(value))));
    }

    /**
     * Checks whether the only value that keeps a row out is a spreadsheet error, or another spelling of a listed
     * value.
     */
    private void examine(Condition condition, Row row, Problems problems) {
        String value = row.get(condition.column);
        if (value.startsWith("#") && !missing.isCode(condition.column, value)) {
            BrokenCells.fault(value)
                    .ifPresent(fault -> problems.add(
                            "broken filter",
                            field,
                            () -> table.place(row.number()) + ": " + condition.name + " " + Labels.quote(value) + " ("
                                    + field + ") " + fault));
        }
        if (condition.lookalike.size() < MOST_REMEMBERED) {
            condition.lookalike.computeIfAbsent(
                    value,
                    text -> condition.values.stream().map(RowFilter::gist).anyMatch(gist(text)::equals));
        }
        if (condition.lookalike.getOrDefault(value, false)) {
            nearMisses.merge(
                    " with " + condition.name + " " + Labels.quote(value) + ", since it lists only "
                            + Labels.list(condition.values),
                    1L,
                    Long::sum);
        }
    }

    private static String gist(String value) {
        String gist = Labels.gist(value);
        return gist.equals("yes") || gist.equals("no") ? gist.substring(0, 1) : gist;
    }

    void reportNearMisses(Problems problems) {
        nearMisses.entrySet().stream()
                .limit(5)
                .forEach(miss -> problems.warn(
                        table.name() + ": " + field + " leaves out " + Labels.count(miss.getValue(), "row")
                                + miss.getKey() + ". If they mean the same, list both spellings."));
    }

    /** Returns the bits of the conditions on columns with such a name. */
    long named(Pattern pattern) {
        return IntStream.range(0, conditions.size())
                .filter(k -> pattern.matcher(conditions.get(k).name).matches())
                .mapToLong(RowFilter::bit)
                .reduce(0, (a, b) -> a | b);
    }

    /** Returns the columns of the conditions with these bits, for a message. */
    String columns(long bits) {
        return IntStream.range(0, conditions.size())
                .filter(k -> (bits & bit(k)) != 0)
                .mapToObj(k -> Labels.printable(conditions.get(k).name))
                .collect(Collectors.joining(" and "));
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
