package org.countwise.input.draft;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.countwise.input.parse.TotalRows;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/**
 * What one column holds.
 *
 * @param values its first distinct values, in order, without the missing ones
 * @param commonest the most frequent of them; empty when there are none
 * @param many whether it has more distinct values than are listed
 * @param numeric whether its values are numbers, but for a slip or two. A slip must not hide a column from the guesses, and is then refused by the check.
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
        boolean blanks,
        @JsonIgnore Detail detail) {
    /**
     * Further facts that only drafting uses.
     *
     * @param least the smallest value, which is NaN in a column with words, as {@code mean} and {@code most} are
     * @param rising whether it rises from each of a participant's rows to the next, as a clock does
     * @param gaps whether some participant has no value in any row
     * @param mostlyConstant whether it is constant but for a slip or two
     * @param text whether its numbers are stored as text, or have leading zeros
     */
    public record Detail(
            double least,
            double mean,
            double most,
            boolean rising,
            boolean gaps,
            boolean mostlyConstant,
            boolean text) {}

    private static final int LISTED = 64;

    /** At most one in this many values, or participants, is a slip. */
    private static final int SLIPS = 40;

    private static final int MOST_COLUMNS = 500;
    /** Whether a column is constant is judged on this many participants. */
    private static final int FOLLOWED = 200;

    private static final Pattern MISSING = Pattern.compile("\\.[A-Z_]?|NA|NaN|nan|#?N/A|<NA>|null|NULL");

    static boolean isMissing(String text) {
        return text.isEmpty() || (text.length() < 5 && MISSING.matcher(text).matches());
    }

    /** Returns a cell's text as a filter or an id matches it, which is empty when it is missing. */
    static String value(String text) {
        return isMissing(text) ? "" : Labels.plain(text);
    }

    static List<ColumnProfile> of(Table table, int idColumn) {
        List<Tally> tallies = IntStream.range(
                        0, Math.min(MOST_COLUMNS, table.columns().size()))
                .mapToObj(Tally::new)
                .toList();
        Map<String, Integer> people = new HashMap<>();
        long most = Limit.PARTICIPANTS.value();
        Problems problems = new Problems();
        table.forEach(problems, row -> {
            if (isTotal(row, idColumn)) {
                return;
            }
            String id = row.get(idColumn);
            int person = people.size() < most && id.length() < 200
                    ? people.computeIfAbsent(id, key -> people.size())
                    : people.getOrDefault(id, -1);
            tallies.forEach(tally -> tally.see(row, person));
        });
        problems.throwIfAny();
        return tallies.stream()
                .filter(tally -> !table.columns().get(tally.column).isEmpty())
                .map(tally -> tally.profile(table.columns().get(tally.column), people.size()))
                .toList();
    }

    /** True for a row of totals, which has a word such as "Total" for its id, or has it anywhere and no id. */
    static boolean isTotal(Row row, int idColumn) {
        return new TotalRows(idColumn, -1).isTotal(row);
    }

    private static final class Tally {
        final int column;
        private final Map<String, Long> values = new LinkedHashMap<>();
        private final DoubleSummaryStatistics numbers = new DoubleSummaryStatistics();
        private final BitSet valued = new BitSet();
        private final int[] lastHash = new int[FOLLOWED];
        private final double[] lastNumber = new double[FOLLOWED];
        private final BitSet repeated = new BitSet();
        private final BitSet varying = new BitSet();
        private long words;
        private boolean fractions;

        private boolean blanks;
        private boolean stalls;
        private boolean text;

        Tally(int column) {
            this.column = column;
        }

        /**
         * Takes one row. {@code person} numbers the participants in the order in which they appear, and is −1 when
         * there are too many.
         */
        void see(Row row, int person) {
            String cell = row.get(column);
            if (words == 0 && numbers.getCount() > 0 && TotalRows.isWord(cell)) {
                return;
            }
            if (isMissing(cell)) {
                blanks = true;
                return;
            }
            double number = Labels.number(cell);
            if (Double.isNaN(number)) {
                words++;
            } else {
                fractions |= number < 0 || number != Math.rint(number);
                numbers.accept(number);
            }
            if (cell.length() < 200 && (values.size() <= LISTED || values.containsKey(Labels.plain(cell)))) {
                values.merge(Labels.plain(cell), 1L, Long::sum);
            }
            if (person >= 0 && person < FOLLOWED) {
                if (valued.get(person)) {
                    repeated.set(person);
                    varying.set(person, varying.get(person) || lastHash[person] != cell.hashCode());
                    stalls |= !(number > lastNumber[person]);
                } else if (words == 0) {
                    text |= row.isText(column)
                            || (cell.length() > 1 && cell.startsWith("0") && Character.isDigit(cell.charAt(1)));
                }
                lastHash[person] = cell.hashCode();
                lastNumber[person] = number;
            }
            if (person >= 0) {
                valued.set(person);
            }
        }

        ColumnProfile profile(String name, int people) {
            boolean numeric = words * SLIPS <= numbers.getCount() && words <= 3;
            double unless = numeric ? 0 : Double.NaN;
            return new ColumnProfile(
                    name,
                    VisitNames.sorted(values.keySet()).stream().limit(LISTED).toList(),
                    values.entrySet().stream()
                            .max(Map.Entry.comparingByValue())
                            .map(Map.Entry::getKey)
                            .orElse(""),
                    values.size() > LISTED,
                    numeric,
                    numeric && !fractions,
                    varying.isEmpty(),
                    blanks,
                    new Detail(
                            numbers.getMin() + unless,
                            numbers.getAverage() + unless,
                            numbers.getMax() + unless,
                            !varying.isEmpty() && !stalls,
                            valued.cardinality() < people,
                            varying.cardinality() * SLIPS <= repeated.cardinality(),
                            text));
        }
    }
}
