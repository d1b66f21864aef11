package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.countwise.input.table.Format;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.text.InputException;
import org.countwise.shared.trial.Trial;

/**
 * A plain trial of 40 people at weeks 4, 8 and 12, to be changed in one way. It raises no warning. Participant S001 is
 * in Active, and every fifth has no row at week 12.
 */
final class Sample {
    static final List<String> COLUMNS =
            List.of("id", "arm", "week", "count", "days", "age", "base", "stop", "why", "flag");

    private static final String DATA = "participant: id, arm: arm, visit: week, count: count, exposure: days";

    final List<List<Object>> table = new ArrayList<>();
    private String data = "";
    private String more = "";

    Sample() {
        table.add(new ArrayList<>(COLUMNS));
        for (int i = 1; i <= 40; i++) {
            boolean leaves = i % 5 == 0;
            for (int j = 0; j < (leaves ? 2 : 3); j++) {
                table.add(new ArrayList<>(Arrays.asList(
                        id(i),
                        i % 2 == 0 ? "Placebo" : "Active",
                        4 * j + 4,
                        count(i, j),
                        28 - (i + j) % 3,
                        20 + i,
                        i % 9,
                        leaves ? (Object) 60 : null,
                        leaves ? "Adverse event" : "Completed",
                        "Y")));
            }
        }
    }

    static String id(int i) {
        return String.format(Locale.ROOT, "S%03d", i);
    }

    static int count(int i, int visit) {
        return (i * 7 + visit * 5) % 11;
    }

    /** Further keys of the plan's data section. */
    Sample data(String keys) {
        data = ", " + keys;
        return this;
    }

    /** Further lines of the plan. */
    Sample plan(String lines) {
        more = lines;
        return this;
    }

    /** Sets a column from each row's participant number, visit index and old value. */
    Sample set(String column, Change change) {
        int k = COLUMNS.indexOf(column);
        rows().forEach(row ->
                row.set(k, change.of(person(row), (((Number) row.get(2)).intValue() - 4) / 4, row.get(k))));
        return this;
    }

    /** Sets a column in all the rows of one participant. */
    Sample set(String column, int person, Object value) {
        return set(column, (i, j, old) -> i == person ? value : old);
    }

    Sample without(Predicate<List<Object>> unwanted) {
        rows().removeIf(unwanted);
        return this;
    }

    List<List<Object>> rows() {
        return table.subList(1, table.size());
    }

    static int person(List<Object> row) {
        return Integer.parseInt(row.get(0).toString().replaceAll("\\D", ""));
    }

    /** A participant file with the ids, arms and flags of the unchanged trial. */
    static List<List<Object>> participants() {
        return new Sample()
                .table.stream()
                        .map(row -> (List<Object>) new ArrayList<>(List.of(row.get(0), row.get(1), row.get(9))))
                        .distinct()
                        .collect(Collectors.toCollection(ArrayList::new));
    }

    ValidatedTrial read() {
        return read(Format.CSV.write(table), null);
    }

    ValidatedTrial read(byte[] counts, byte[] participants) {
        return Inputs.read(
                "data: {" + DATA + data + "}\narms: {reference: Placebo}\nvisits: [4, 8, 12]\nplannedExposure: 28\n"
                        + more,
                counts,
                participants);
    }

    void warns(String... words) {
        assertWarning(read(), words);
    }

    void isRefused(String... words) {
        assertThatThrownBy(this::read).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    static void assertWarning(ValidatedTrial read, String... words) {
        assertThat(read.warnings()).anySatisfy(warning -> assertThat(warning).contains(words));
    }

    /** The counts, arms and exposures are those that the constructor's formulas give. */
    static void assertUnchanged(ValidatedTrial read) {
        Trial trial = read.trial();
        assertThat(trial.size()).isEqualTo(40);
        for (int i = 1; i <= 40; i++) {
            assertThat(trial.arm()[i - 1]).isEqualTo(i % 2);
            for (int j = 0; j < 3; j++) {
                boolean absent = i % 5 == 0 && j == 2;
                assertThat(trial.countAt(i - 1, j)).isEqualTo(absent ? Trial.MISSING : count(i, j));
                assertThat(trial.exposureAt(i - 1, j)).isEqualTo(absent ? 28 : 28 - (i + j) % 3);
            }
        }
    }

    @FunctionalInterface
    interface Change {
        Object of(int person, int visit, Object old);
    }
}
