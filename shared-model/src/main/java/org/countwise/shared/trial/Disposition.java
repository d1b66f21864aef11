package org.countwise.shared.trial;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the participants in the source files by arm, and by whether they were analysed or why they were left out. */
public record Disposition(List<Entry> entries) {
    /** The empty accounting, for a trial that was not read from files or was stored without one. */
    public static final Disposition NONE = new Disposition(List.of());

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

    /** Returns the groups that {@link #flow} counts: each arm, and then all of them together. */
    public List<String> groups() {
        return Stream.concat(arms().stream().map(arm -> arm.isEmpty() ? "No arm" : arm), Stream.of("All"))
                .toList();
    }

    /** Returns how many participants of each group were read, were left out for each reason, and were analysed. */
    public Map<String, int[]> flow() {
        List<String> arms = arms();
        Map<String, int[]> flow = new LinkedHashMap<>();
        int[] read = new int[arms.size() + 1];
        int[] analysed = new int[read.length];
        flow.put("In the files", read);
        for (Entry entry : entries) {
            int[] fate = entry.leftOut == null
                    ? analysed
                    : flow.computeIfAbsent("Left out: " + entry.leftOut, reason -> new int[read.length]);
            for (int[] row : List.of(read, fate)) {
                row[arms.indexOf(entry.arm)] += entry.participants;
                row[arms.size()] += entry.participants;
            }
        }
        flow.put("Analysed", analysed);
        return flow;
    }

    private List<String> arms() {
        return entries.stream().map(Entry::arm).distinct().toList();
    }
}
