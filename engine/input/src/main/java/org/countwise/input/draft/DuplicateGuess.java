package org.countwise.input.draft;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** Tells events that share a day from rows that may have been loaded twice. */
final class DuplicateGuess {
    private DuplicateGuess() {}

    /** Returns nothing when no two events of a participant share a time. */
    static Optional<Setting> setting(RowSample sample, SampledColumn time) {
        List<SampledColumn> details = sample.columns(column ->
                column.inRows && column.varies && !column.sequence && !column.isNamed(ColumnNames.ROW_LABELS));
        long sameDay = repeats(sample, time, List.of(time));
        long identical = repeats(
                sample, time, Stream.concat(Stream.of(time), details.stream()).toList());
        if (sameDay == 0) {
            return Optional.empty();
        }
        String seen = "another event of the participant shares the day of " + Labels.count(sameDay, "row");
        if (identical == 0) {
            return Optional.of(Setting.guess(
                    "duplicates", "keep", seen + ", but other columns tell them apart; drop counts a day once"));
        }
        double expected = byChance(sample, time);
        return Optional.of(
                details.size() == 1 && expected >= 10 && Math.abs(sameDay - expected) < 3 * Math.sqrt(expected)
                        ? Setting.guess(
                                "duplicates", "keep", seen + ", as chance would have it; drop counts a day once")
                        : Setting.choose(
                                "duplicates",
                                "keep, or drop to count a day once; " + seen + ", and nothing tells "
                                        + Numbers.grouped(identical) + " of them apart"));
    }

    private static long repeats(RowSample sample, SampledColumn time, List<SampledColumn> columns) {
        return time.present().count()
                - sample.people.stream()
                        .mapToLong(rows -> Arrays.stream(rows)
                                .filter(time::has)
                                .mapToObj(row -> columns.stream()
                                        .map(column -> column.at(row))
                                        .toList())
                                .distinct()
                                .count())
                        .sum();
    }

    /** Returns the expected number of repeats when each participant's events fall at random on the days that they span. */
    private static double byChance(RowSample sample, SampledColumn time) {
        return sample.people.stream()
                .map(time::sorted)
                .filter(own -> own.length > 2)
                .mapToDouble(own -> {
                    double days = (own[own.length - 1] - own[0] + 1) * (own.length + 1) / (own.length - 1);
                    return own.length - days * (1 - Math.pow(1 - 1 / days, own.length));
                })
                .sum();
    }
}
