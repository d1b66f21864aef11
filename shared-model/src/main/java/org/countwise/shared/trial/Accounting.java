package org.countwise.shared.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What became of every participant in the source files. */
public record Accounting(List<Entry> entries) {
    /** For a trial that was not read from files, or was stored without its accounting. */
    public static final Accounting NONE = new Accounting(List.of());

    /**
     * So many participants of one arm.
     *
     * @param arm as it is printed, or as the data spell one that the plan does not list; empty when the data give none
     * @param leftOut why they were left out; null for those who are analysed
     */
    public record Entry(String arm, @Nullable String leftOut, int participants) {}

    /** How many were read but not analysed. */
    public long leftOut() {
        return entries.stream()
                .filter(entry -> entry.leftOut != null)
                .mapToLong(Entry::participants)
                .sum();
    }

    /** A header, and then by arm how many were read, left out for each reason, and analysed. */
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
