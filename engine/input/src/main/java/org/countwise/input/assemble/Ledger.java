package org.countwise.input.assemble;

/** Accounts for every row of the file of counts and, where the rows give a follow-up, for every day. */
public final class Ledger {
    /** What became of a row. */
    public enum RowUse {
        USED("Used"),
        NO_EVENT("Used for follow-up alone"),
        DEATH("Used as a death"),
        NO_COUNT("Without a count"),
        MERGED("Merged into an earlier episode"),
        DUPLICATE("Dropped as a duplicate"),
        OUTSIDE("Outside the windows"),
        UNSCHEDULED("At a visit that the plan does not list"),
        AFTER_FOLLOW_UP("After the last day of follow-up"),
        NOT_AT_RISK("In a window with no time at risk"),
        TOTAL("Left out as a total of other rows"),
        FILTERED("Left out by data.where"),
        NOT_ANALYSED("Of somebody who is not analysed");

        private final String words;

        RowUse(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /** What became of one participant's day. */
    public enum DayUse {
        USED("Used as time at risk"),
        EPISODE("Not at risk: during or just after an episode"),
        GAP("Not at risk: in no row"),
        NO_COUNT("In a row without a count"),
        OUTSIDE("Outside the windows"),
        NOT_FOLLOWED("In a window, after the end of follow-up"),
        AFTER_PLANNED_END("In a window, after the planned end"),
        AFTER_DEATH("In a window, after death");

        private final String words;

        DayUse(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    private final long rowsInFile;
    private final long[] rows = new long[RowUse.values().length];
    private final double[] days = new double[DayUse.values().length];

    public Ledger(long rowsInFile) {
        this.rowsInFile = rowsInFile;
    }

    void add(RowUse use) {
        add(use, 1);
    }

    @SuppressWarnings("EnumOrdinal") // An array spares a boxed number for each of millions of rows.
    void add(RowUse use, long number) {
        rows[use.ordinal()] += number;
    }

    @SuppressWarnings("EnumOrdinal")
    void add(DayUse use, double number) {
        days[use.ordinal()] += number;
    }

    public long rowsInFile() {
        return rowsInFile;
    }

    @SuppressWarnings("EnumOrdinal")
    public long rows(RowUse use) {
        return rows[use.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    public double days(DayUse use) {
        return days[use.ordinal()];
    }
}
