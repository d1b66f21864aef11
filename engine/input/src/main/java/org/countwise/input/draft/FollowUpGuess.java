package org.countwise.input.draft;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.countwise.shared.text.Labels;

/**
 * The column of each participant's last day, for layouts whose rows are only the events.
 *
 * @param last each participant's last time; empty when the user must choose the column
 */
record FollowUpGuess(Setting setting, TimeScale scale, double[] last) {
    private static final String WHAT = "each participant's last day of follow-up";

    /** Returns the best column that is named like a follow-up. */
    static Optional<SampledColumn> named(RowSample sample, List<SampledColumn> taken) {
        return sample.named(
                ColumnNames.FOLLOW_UPS,
                column -> isPossible(column, taken) && !column.isNamed(ColumnNames.NOT_FOLLOW_UPS));
    }

    private static boolean isPossible(SampledColumn column, List<SampledColumn> taken) {
        return column.isMeasured()
                && !column.varies
                && !taken.contains(column)
                && column.present().max().orElse(0) > 0
                && !(column.profile.counts() && column.profile.detail().most() == 1);
    }

    /** A column is taken only when its name and its values agree. {@code ends} are the columns of episodes' ends. */
    static FollowUpGuess find(RowSample sample, List<SampledColumn> events, List<SampledColumn> ends) {
        List<SampledColumn> times =
                Stream.concat(events.stream(), ends.stream()).toList();
        List<SampledColumn> fitting =
                sample.columns(column -> isPossible(column, times) && fits(sample, events, column));
        Optional<SampledColumn> best = sample.named(
                ColumnNames.FOLLOW_UPS,
                column -> fitting.contains(column) && !column.isNamed(ColumnNames.NOT_FOLLOW_UPS));
        if (best.isPresent()) {
            TimeScale scale = new TimeScale(
                    sample, Stream.concat(times.stream(), best.stream()).toList());
            return new FollowUpGuess(Setting.column("followUp", best.get(), WHAT), scale, scale.latest(best.get()));
        }
        String doubt = named(sample, times)
                .map(column -> "; " + Labels.quote(column.name())
                        + " does not fit the events' times, and may be in another unit")
                .orElse("");
        return new FollowUpGuess(
                Setting.choose(
                        "followUp", "the column of " + WHAT + ", which may be in a participant file" + doubt, fitting),
                new TimeScale(sample, times),
                new double[0]);
    }

    /** True when nearly all events are within the follow-up, and some are in its second half, as they would be if both have one unit. */
    private static boolean fits(RowSample sample, List<SampledColumn> events, SampledColumn column) {
        List<SampledColumn> both =
                Stream.concat(events.stream(), Stream.of(column)).toList();
        if (both.stream()
                        .flatMap(time -> ColumnNames.unit(time.name()).stream())
                        .distinct()
                        .count()
                > 1) {
            return false;
        }
        TimeScale scale = new TimeScale(sample, both);
        // Without a day 1, dates can still be compared with each other.
        boolean undated = column.dates
                && events.get(0).dates
                && Arrays.stream(scale.latest(column)).allMatch(Double::isNaN);
        double[] parts = events.stream()
                .flatMapToDouble(event -> sample.rows()
                        .mapToDouble(row -> undated
                                ? event.at(row) / column.at(row)
                                : scale.at(event, row) / scale.at(column, row)))
                .filter(part -> !Double.isNaN(part))
                .toArray();
        return Arrays.stream(parts).filter(part -> part > 1).count() <= 0.1 * parts.length
                && Arrays.stream(parts).anyMatch(part -> part > 0.5);
    }
}
