package org.countwise.shared.trial;

import java.util.List;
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
}
