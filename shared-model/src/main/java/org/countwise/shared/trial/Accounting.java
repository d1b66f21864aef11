package org.countwise.shared.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the participants in the source files by arm, and by whether they were analysed or why they were left out. */
public record Accounting(List<Entry> entries) {
    /** The empty accounting, for a trial that was not read from files or was stored without one. */
    public static final Accounting NONE = new Accounting(List.of());

    /**
     * The number of participants in one arm who were analysed, or who were left out for one reason.
     *
     * @param arm the arm's printed label, or its spelling in the data if the plan does not list it; empty when the data give none
     * @param leftOut why they were left out; null for those who are analysed
     */
    public record Entry(String arm, @Nullable String leftOut, int participants) {}

    /** Returns how many participants were read but not analysed. */
    public long leftOut() {
        return entries.stream()
                .filter(entry -> entry.leftOut != null)
                .mapToLong(Entry::participants)
                .sum();
    }

    /** Returns a table with a column for each arm. After its header come the numbers read, left out for each reason, and analysed. */
    public List<List<String>> table() {
        List<String> arms = entries.stream().map(Entry::arm).distinct().toList();
        Map<String, int[]> rows = new LinkedHashMap<>();
        int[] read = new int[arms.size()];
        int[] analysed = new int[arms.size()];
        rows.put("In the files", read);
        for (Entry entry : entries) {
            int arm = arms.indexOf(entry.arm);
            read[arm] += entry.participants;
            int[] row = entry.leftOut == null
                    ? analysed
                    : rows.computeIfAbsent("Left out: " + entry.leftOut, reason -> new int[arms.size()]);
            row[arm] += entry.participants;
        }
        rows.put("Analysed", analysed);
        List<List<String>> table = new ArrayList<>();
        table.add(row("Participants", arms.stream().map(arm -> arm.isEmpty() ? "No arm" : arm), "All"));
        rows.forEach((label, sizes) -> table.add(row(
                label,
                Arrays.stream(sizes).mapToObj(Integer::toString),
                "" + Arrays.stream(sizes).sum())));
        return table;
    }

    private static List<String> row(String first, Stream<String> middle, String last) {
        return Stream.concat(Stream.of(first), Stream.concat(middle, Stream.of(last)))
                .toList();
    }
}
