package org.countwise.input.draft;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Patterns for what a column's name says that it holds, in any letter case. Earlier ones are better signs, and ADaM's come first. */
final class ColumnNames {
    static final List<String> IDS = List.of(
            "usubjid",
            "subjid",
            "id",
            "(subject|participant|patient|subj|pat|pt)[._ ]?(id|no|number)?",
            "(?!site|study).*[._ ]id");
    static final List<String> ARMS = List.of(
            "trt01p",
            "trtp",
            "trt01a",
            "trta",
            "arm",
            "(treatment|trt|treat|group|tx|drug)[._ ]?(arm|group)?",
            "armcd|trt01pn|trtpn");
    static final List<String> VISITS = List.of(
            "avisitn",
            "avisit",
            "visitnum",
            "visit",
            "visit.*",
            "(study[._ ]?)?(week|wk|period|month|year|time(point)?|cycle)",
            "(study[._ ]?)?day");
    static final List<String> DAYS = List.of(
            "ady|astdy",
            "((study|diary|event|visit|rel|onset)[._ ]?)?day",
            "[a-z]{2}(st)?dy",
            "(event[._ ]?)?time|stop");
    static final List<String> COUNTS = List.of(
            "aval",
            "counts?",
            "y|n|events|episodes|seizures|response|outcome",
            ".*(count(?!r|y)|event|episode|seizure).*");
    static final List<String> EXPOSURES = List.of("exposure", "n?days|weeks|months|years|duration", ".*(expos|days).*");
    static final List<String> BASELINES = List.of("base", "baseline", "(base|prev|pre[._]).*");
    static final List<String> FOLLOW_UPS =
            List.of(".*follow.*|fu(time|days?|dy)?", "last.*|eosdy|end[._ ]?day", "censor.+|trtdurd?");
    static final List<String> POPULATIONS = List.of("fasfl", "ittfl", "efffl", "randfl");
    /** These name columns that say when a row was recorded, and so are never its count. */
    static final List<String> CLOCKS = List.of(
            "((study|a?visit|rel|event|diary)[._ ]?)?(week|wk|day|month|year|time|a?visit|period|cycle)[._ ]?(n|no|num|number)?",
            ".*(date|dt|[._ ]day|seq)|a(st|en)?dy|start|stop|enum|age");

    static final List<String> OFFSETS = List.of("(.*[._ ])?(log(?!ged)|ln|offset).*");
    /** These name values that are known only after randomisation, so that adjusting for them would bias the effect. */
    static final List<String> LATER = List.of(
            ".*(stop|discon|dropout|withdr|reason|follow|complet|death|total).*",
            "(last|final|post|after|sum|end|eos|eot|dcs?reas|dth|trte|trtdur|comp\\d|compl).*|p?chg|status|futime");

    private ColumnNames() {}

    static boolean is(String name, List<String> patterns) {
        return patterns.stream().anyMatch(pattern -> name.matches("(?i)" + pattern));
    }

    /** Returns the first suitable column that matches the earliest pattern. */
    static @Nullable ColumnProfile pick(
            List<ColumnProfile> columns, Predicate<ColumnProfile> suitable, List<String> patterns) {
        return patterns.stream()
                .flatMap(pattern ->
                        columns.stream().filter(column -> column.name().matches("(?i)" + pattern)))
                .filter(suitable)
                .findFirst()
                .orElse(null);
    }

    static @Nullable String name(@Nullable ColumnProfile column) {
        return column == null ? null : column.name();
    }
}
