package org.countwise.input.draft;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;

/**
 * What one column holds.
 *
 * @param values its first distinct values, in order, missing ones aside
 * @param commonest the most frequent of them; empty when there are none
 * @param many whether it has more distinct values than are listed
 * @param counts whether every value is a whole number of at least 0
 * @param constant whether it is the same in all of a participant's rows
 * @param blanks whether some rows have no value
 */
public record ColumnProfile(
        String name,
        List<String> values,
        String commonest,
        boolean many,
        boolean numeric,
        boolean counts,
        boolean constant,
        boolean blanks) {
    private static final int LISTED = 64;
    private static final int MOST_COLUMNS = 500;
    /** Whether a column is constant is judged on this many participants. */
    private static final int FOLLOWED = 200;

    private static final Comparator<String> NATURAL = Comparator.comparing(
                    (String label) -> !label.matches("(?i).*(base|screen|run.?in).*"))
            .thenComparingDouble(ColumnProfile::embeddedNumber)
            .thenComparing(Labels.ORDER);
    private static final Pattern EMBEDDED = Pattern.compile("(^-)?\\d+(\\.\\d+)?");

    /** The last number in a label such as "Week 12" or "count_4"; NaN when it has none. */
    static double embeddedNumber(String label) {
        double number = Double.NaN;
        for (Matcher matcher = EMBEDDED.matcher(label); matcher.find(); ) {
            number = Numbers.parse(matcher.group());
        }
        return number;
    }

    static List<ColumnProfile> of(Table table, int idColumn) {
        int size = Math.min(MOST_COLUMNS, table.columns().size());
        List<Map<String, Long>> values = IntStream.range(0, size)
                .<Map<String, Long>>mapToObj(k -> new LinkedHashMap<>())
                .toList();
        BitSet words = new BitSet();
        BitSet fractions = new BitSet();
        BitSet varying = new BitSet();
        BitSet blanks = new BitSet();
        Map<String, int[]> firstSeen = new HashMap<>();
        Problems problems = new Problems();
        table.forEach(problems, row -> {
            int[] first = firstSeen.size() < FOLLOWED
                    ? firstSeen.computeIfAbsent(row.get(idColumn), id -> new int[size])
                    : firstSeen.get(row.get(idColumn));
            for (int k = 0; k < size; k++) {
                String text = row.get(k);
                if (text.isEmpty() || text.matches("\\.[A-Z_]?|NA|NaN|nan|#N/A")) {
                    blanks.set(k);
                    continue;
                }
                double number = Labels.number(text);
                words.set(k, words.get(k) || Double.isNaN(number));
                fractions.set(k, fractions.get(k) || number < 0 || number != Math.rint(number));
                if (text.length() < 200
                        && (values.get(k).size() <= LISTED || values.get(k).containsKey(Labels.plain(text)))) {
                    values.get(k).merge(Labels.plain(text), 1L, Long::sum);
                }
                if (first != null) {
                    int hash = 2 * text.hashCode() + 1;
                    varying.set(k, varying.get(k) || (first[k] != 0 && first[k] != hash));
                    first[k] = hash;
                }
            }
        });
        problems.throwIfAny();
        return IntStream.range(0, size)
                .filter(k -> !table.columns().get(k).isEmpty())
                .mapToObj(k -> new ColumnProfile(
                        table.columns().get(k),
                        values.get(k).keySet().stream()
                                .sorted(NATURAL)
                                .limit(LISTED)
                                .toList(),
                        values.get(k).entrySet().stream()
                                .max(Map.Entry.comparingByValue())
                                .map(Map.Entry::getKey)
                                .orElse(""),
                        values.get(k).size() > LISTED,
                        !words.get(k),
                        !fractions.get(k),
                        !varying.get(k),
                        blanks.get(k)))
                .toList();
    }
}
