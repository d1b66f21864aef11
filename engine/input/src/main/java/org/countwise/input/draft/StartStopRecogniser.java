package org.countwise.input.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.countwise.shared.text.Labels;

/** Recognises counting-process rows, each of which is a time at risk from its start to its stop, and ends in an event or not. */
final class StartStopRecogniser implements LayoutRecogniser {
    private static final int MOST_COLUMNS = 30;

    /** A pair of columns, with the waits from each stop to the participant's next start. */
    private record Pair(SampledColumn start, SampledColumn stop, double[] waits) {
        double share(DoublePredicate test) {
            return Arrays.stream(waits)
                    .map(wait -> test.test(wait) ? 1 : 0)
                    .average()
                    .orElse(0);
        }
    }

    @Override
    public Optional<Recognition> recognise(RowSample sample) {
        List<SampledColumn> times = sample
                .columns(column -> column.inRows
                        && column.isMeasured()
                        && column.varies
                        && !column.sequence
                        && (column.distinct > RowSample.MOST_VISIT_TIMES
                                || column.isNamed(ColumnNames.TIMES)
                                || column.isNamed(ColumnNames.ENDS)))
                .stream()
                .limit(MOST_COLUMNS)
                .toList();
        return times.stream()
                .flatMap(start -> times.stream()
                        .filter(stop -> !stop.equals(start)
                                && stop.dates == start.dates
                                && sample.share(
                                                row -> start.has(row) || stop.has(row),
                                                row -> start.at(row) <= stop.at(row))
                                        > 0.98
                                && sample.share(start::has, row -> start.at(row) < stop.at(row)) > 0.5)
                        .map(stop -> pair(sample, start, stop)))
                .filter(pair -> isTimeAtRisk(sample, pair))
                .max(Comparator.comparingDouble(pair -> pair.share(wait -> wait == 0)))
                .map(pair -> draft(sample, pair));
    }

    private static Pair pair(RowSample sample, SampledColumn start, SampledColumn stop) {
        return new Pair(
                start,
                stop,
                sample.people.stream()
                        .flatMapToDouble(rows -> {
                            double[] starts = start.sorted(rows);
                            double[] stops = stop.sorted(rows);
                            return IntStream.range(1, Math.min(starts.length, stops.length))
                                    .mapToDouble(k -> starts[k] - stops[k - 1]);
                        })
                        .toArray());
    }

    /** Most rows start where the last one stopped, or else nearly everybody starts at 0. Episodes do neither. */
    private static boolean isTimeAtRisk(RowSample sample, Pair pair) {
        long fromZero = sample.people.stream()
                .map(pair.start::sorted)
                .filter(own -> own.length > 0 && own[0] == 0)
                .count();
        return pair.share(wait -> wait >= 0) > 0.9
                && (pair.share(wait -> wait == 0) > 0.5
                        || pair.share(wait -> wait == 1) > 0.9
                        || fromZero > 0.8 * sample.people.size());
    }

    private static Recognition draft(RowSample sample, Pair pair) {
        List<SampledColumn> times = List.of(pair.start, pair.stop);
        TimeScale scale = new TimeScale(sample, times);
        Optional<SampledColumn> count = sample.count(times).filter(column -> column.isNamed(ColumnNames.COUNTS));
        Optional<StatusColumn> status =
                StatusColumn.find(sample, pair.stop).filter(codes -> count.isEmpty() || codes.isNamed());
        List<Setting> settings = new ArrayList<>();
        // Rows that include both their ends, as 1 to 30 and 31 to 60 do, would each lose a day to data.start.
        boolean inclusive = pair.share(wait -> wait == 1) > 0.9;
        boolean panel = status.isEmpty() && count.isPresent() && pair.share(wait -> wait == (inclusive ? 1 : 0)) == 1;
        if (inclusive && pair.share(wait -> wait == 1) < 1) {
            settings.add(Setting.choose(
                    "start",
                    "a column with the day before " + Labels.quote(pair.start.name())
                            + ", since a row's time at risk is after its start"));
        } else if (!inclusive && !panel) {
            settings.add(Setting.column("start", pair.start, "each row is at risk after this time"));
        }
        settings.add(Setting.column("day", pair.stop, "the time at which each row ends"));
        if (panel) {
            settings.add(Setting.guess("sincePrevious", "true", "each count covers the time since the row before"));
        }
        settings.addAll(status.map(StatusColumn::settings)
                .or(() -> count.map(column -> List.of(Setting.column("count", column, "the events in each row"))))
                .orElseGet(() -> List.of(Setting.choose(
                        "count",
                        "the column of each row's events; for a column of codes, write status: {column: NAME, event: [CODE]}",
                        sample.columns(column ->
                                column.inRows && column.varies && !column.sequence && !times.contains(column))))));
        IntPredicate isEvent = row -> status.map(codes -> codes.isEvent(row))
                .or(() -> count.map(column -> column.at(row) > 0))
                .orElse(true);
        return scale.recognised("start and stop rows", settings, scale.latest(pair.stop), List.of(pair.stop), isEvent);
    }
}
