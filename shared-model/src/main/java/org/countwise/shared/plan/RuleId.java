package org.countwise.shared.plan;

/** Which of an analysis's rules a dataset, an estimate or a summary belongs to. */
public sealed interface RuleId {
    RuleId OBSERVED = new Observed();

    /** The analysis of the observed counts, in which nothing is imputed. */
    record Observed() implements RuleId {
        @Override
        public String text() {
            return "observed";
        }
    }

    /** A rule that the user has named. */
    record Named(String name) implements RuleId {
        @Override
        public String text() {
            return name;
        }
    }

    /** A point of a tipping grid, numbered from 1. */
    record GridPoint(String grid, int number) implements RuleId {
        /** No rule's or grid's own name can hold it. */
        private static final char MARK = '#';

        @Override
        public String text() {
            return grid + MARK + number;
        }
    }

    /** The id as events, databases and result files spell it. */
    String text();

    static RuleId parse(String text) {
        int mark = text.indexOf(GridPoint.MARK);
        if (mark >= 0 && text.substring(mark + 1).matches("[1-9]\\d{0,8}")) {
            return new GridPoint(text.substring(0, mark), Integer.parseInt(text.substring(mark + 1)));
        }
        return text.equals(OBSERVED.text()) ? OBSERVED : new Named(text);
    }
}
