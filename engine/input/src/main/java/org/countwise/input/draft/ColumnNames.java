package org.countwise.input.draft;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.countwise.shared.plan.TimeSpec;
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
            "(treatment|trt|treat|group|tx|rx|drug)[._ ]?(arm|group)?",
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
    static final List<String> EXPOSURES = List.of(
            "exposure",
            "n?days|weeks|months|years|duration",
            ".*(expos|days).*",
            "(n[._ ]?)?(recorded|observed|evaluable)");

    /** These name the visit at which a participant stopped treatment. */
    static final List<String> STOPS = List.of(".*(stop|discon|dropout|withdr).*");

    static final List<String> BASELINES = List.of("base", "baseline", "(base|prev|pre[._]).*");
    static final List<String> POPULATIONS = List.of("fasfl", "ittfl", "efffl", "randfl", "saffl");

    /** These name the time of a row or of an event's start. */
    static final List<String> TIMES = List.of(
            "astdy|ady",
            "astdt|adt",
            "[a-z]{2}stdy|[a-z]{2}stdtc?",
            ".*onset.*",
            "((study|diary|event|visit|rel)[._ ]?)?(day|date)",
            "(e|event[._ ]?)?time|t",
            "t?stop",
            "(?!trt).*(start|begin).*|entry|from",
            "(?!..en)[a-z]{2}(dy|dtc)",
            "((study|event)[._ ]?)?(week|month|year)",
            "(?!.*(end|last|follow|stop)).*(time|date|day(?!s)).*");

    static final List<String> NOT_TIMES = List.of(".*(count|seq|score|weight|dur|expos).*|aval|y|n");
    static final List<String> ENDS =
            List.of("aendy|aendt", "[a-z]{2}en(dy|dtc?)", ".*(end|stop|resol|recover|discharge|offset).*|to|until");

    /** These name columns that only identify a row. */
    static final List<String> ROW_LABELS =
            List.of(".*seq|enum|.*[._ ](id|no)|(event|episode|row|rec(ord)?)(id|no|num)");

    static final List<String> CENSORINGS = List.of("cnsr|cens(or(ed|ing)?)?");
    static final List<String> STATUSES = List.of(
            "status", "event|ev(en)?t|delta", CENSORINGS.get(0), "(event|rec|row)[._ ]?(status|ind(icator)?|flag)");
    static final List<String> FOLLOW_UPS = List.of(
            ".*follow.*|fup?([._ ].*|time|days?|dy|weeks?|months?|years?)?",
            "eos.*",
            "last(?!.*(dose|name)).*|end[._ ]?(of[._ ]?study[._ ]?)?(day|dy|date|dt|time)?|(study|trial)[._ ]?end.*|exit.*",
            "censor.+|rfen(dtc?|dy)|.*at[._ ]?risk|obs.*(time|days)",
            "trtdurd?|trtedt");
    static final List<String> NOT_FOLLOW_UPS = List.of(".*(visit[._ ]?(n|no|num)|count|reason|status)");
    static final List<String> DAY_ONES = List.of(
            "trtsdt",
            "rfstdtc?|rfxstdtc|tr01sdt",
            ".*(first.?dose|(treat(ment)?|trt).?start).*|day.?(1|one).*",
            ".*rand.*",
            ".*(entry|start|enrol|baseline|index|inclu).*");
    static final List<String> NOT_DAY_ONES = List.of(".*(birth|brth|dob|diag).*");
    /** These name columns that say when a row was recorded, and so are never its count. */
    static final List<String> CLOCKS = List.of(
            "((study|a?visit|rel|event|diary)[._ ]?)?(week|wk|day|month|year|time|a?visit|period|cycle)[._ ]?(n|no|num|number)?",
            ".*(date|dt|[._ ]day|seq)|a(st|en)?dy|start|stop|enum|age");

    static final List<String> OFFSETS = List.of("(.*[._ ])?(log(?!ged)|ln|offset).*");
    /** These name values that are known only after randomisation, so that adjusting for them would bias the effect. */
    static final List<String> LATER = List.of(
            ".*(stop|discon|dropout|withdr|reason|follow|complet|death|total).*|recur(rences?)?|rec",
            "(last|final|post|after|sum|end|eos|eot|dcs?reas|dth|trte|trtdur|comp\\d|compl).*|p?chg|status|futime");

    private ColumnNames() {}

    static boolean is(String name, List<String> patterns) {
        return patterns.stream().anyMatch(pattern -> name.matches("(?i)" + pattern));
    }

    /** Returns the unit of time that a column's name states, if any. */
    static Optional<TimeSpec.Unit> unit(String name) {
        return Stream.of(
                        Map.entry(".*(year|yrs?).*", TimeSpec.Unit.YEARS),
                        Map.entry(".*(month|mth).*", TimeSpec.Unit.MONTHS),
                        Map.entry(".*(week|wks?).*", TimeSpec.Unit.WEEKS),
                        Map.entry(".*day.*|.*(?<!stu)dy\\d*|trtdurd", TimeSpec.Unit.DAYS))
                .filter(unit -> is(name, List.of(unit.getKey())))
                .map(Map.Entry::getValue)
                .findFirst();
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
