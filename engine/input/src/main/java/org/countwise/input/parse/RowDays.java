package org.countwise.input.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/** The columns in which the rows of a diary or a list of events give their days. */
final class RowDays {
    private static final Pattern END_NAME = Pattern.compile(
            "(?i).*EN(DY|DT|DTC|DTM)|(.*[._ ])?(end|stop|resol[a-z]*|recover[a-z]*)([._ ]?(day|date|dt|dy|time))?|[a-z]{1,4}stop");

    private final List<DayColumn> days = new ArrayList<>();

    /** This is the column of {@code data.start} or of {@code data.episodes.end}, or else one that is named like an episode's end. */
    private final @Nullable DayColumn other;

    private final boolean otherIsGuessed;

    RowDays(InputSpec input, FilteredTable counts, Problems problems) {
        DataSpec spec = input.data();
        Table table = counts.table();
        BiFunction<String, String, DayColumn> column =
                (name, field) -> new DayColumn(counts, table.require(name, field, problems), field, input);
        if (spec.tally().day() != null) {
            spec.tally().day().names().forEach(name -> days.add(column.apply(name, "data.day")));
        }
        EventSpec events = spec.events();
        otherIsGuessed = spec.listsEvents()
                && days.size() == 1
                && events.start() == null
                && events.episodes() == null
                && events.duplicates() == null;
        if (events.start() != null) {
            other = column.apply(events.start(), "data.start");
        } else if (events.episodes() != null && events.episodes().end() != null) {
            other = column.apply(events.episodes().end(), "data.episodes.end");
        } else {
            int followUp = spec.tally().followUp() == null
                    ? -1
                    : table.optional(spec.tally().followUp());
            other = IntStream.range(0, otherIsGuessed ? table.columns().size() : 0)
                    .filter(k -> k != followUp
                            && k != days.get(0).position()
                            && END_NAME.matcher(table.columns().get(k)).matches())
                    .mapToObj(k -> new DayColumn(counts.withOwnSpelling(spec), k, "", input))
                    .findFirst()
                    .orElse(null);
        }
    }

    List<DayColumn> days() {
        return days;
    }

    @Nullable
    DayColumn other() {
        return other;
    }

    /** True when the plan does not name {@link #other}. It then serves only for a warning, and nothing in it is refused. */
    boolean otherIsGuessed() {
        return otherIsGuessed;
    }

    /** Returns the columns that the plan names. */
    List<DayColumn> named() {
        return other == null || otherIsGuessed
                ? days
                : Stream.concat(days.stream(), Stream.of(other)).toList();
    }

    void learn(Row row) {
        days.forEach(column -> column.learn(row));
        if (other != null) {
            other.learn(row);
        }
    }
}
