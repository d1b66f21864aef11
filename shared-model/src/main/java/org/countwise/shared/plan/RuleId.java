package org.countwise.shared.plan;

import java.util.stream.Stream;

/** Which of an analysis's rules a dataset, an estimate or a summary belongs to. */
public sealed interface RuleId {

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

    /** Omega 0 on the same draws, to which the anchored variance is tied whether or not the plan names such a rule. */
    record Anchor() implements RuleId {
        @Override
        public String text() {
            return "~anchor";
        }
    }

    /** A rule's datasets once more, for the estimands that a revision brings. */
    record Revisited(RuleId rule, int revision) implements RuleId {
        @Override
        public String text() {
            return rule.text() + "@" + revision;
        }

        @Override
        public RuleId base() {
            return rule.base();
        }
    }

    /** A rule in the bootstrap's samples. */
    record Resampled(RuleId rule) implements RuleId {
        private static final String MARK = "~b";

        @Override
        public String text() {
            return rule.text() + MARK;
        }

        @Override
        public RuleId base() {
            return rule.base();
        }
    }

    /** The rule itself, whichever datasets and estimands this is for. */
    default RuleId base() {
        return this;
    }

    /** True when each arm's own value is reported beside the contrasts: under a named rule, and outside the bootstrap. */
    default boolean reportsArms() {
        return base() instanceof Named && !(this instanceof Resampled);
    }

    static RuleId observed() {
        return new Observed();
    }

    static RuleId anchor() {
        return new Anchor();
    }

    /** The id as events, databases and result files spell it. */
    String text();

    static RuleId parse(String text) {
        if (text.endsWith(Resampled.MARK)) {
            return new Resampled(parse(text.substring(0, text.length() - Resampled.MARK.length())));
        }
        int at = text.lastIndexOf('@');
        if (numberedFrom(text, at)) {
            return new Revisited(parse(text.substring(0, at)), Integer.parseInt(text.substring(at + 1)));
        }
        int mark = text.indexOf(GridPoint.MARK);
        if (numberedFrom(text, mark)) {
            return new GridPoint(text.substring(0, mark), Integer.parseInt(text.substring(mark + 1)));
        }
        return Stream.<RuleId>of(new Observed(), new Anchor())
                .filter(id -> id.text().equals(text))
                .findFirst()
                .orElse(new Named(text));
    }

    private static boolean numberedFrom(String text, int mark) {
        return mark >= 0 && text.substring(mark + 1).matches("[1-9]\\d{0,8}");
    }
}
