package org.countwise.input.draft;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.countwise.shared.text.Labels;

/** Recognises events that last, by a column with the end of each. */
final class EpisodeGuess {
    private EpisodeGuess() {}

    /** Returns the column that is never before an event's start: one that is named as an end, or else the only such date. */
    static Optional<SampledColumn> end(RowSample sample, SampledColumn start) {
        List<SampledColumn> later = sample.columns(column -> column.inRows
                && column.varies
                && column.isMeasured()
                && column.dates == start.dates
                && sample.share(row -> start.has(row) && column.has(row), row -> column.at(row) >= start.at(row)) > 0.98
                && sample.rows().anyMatch(row -> column.at(row) > start.at(row)));
        return sample.named(ColumnNames.ENDS, later::contains)
                .or(() -> later.size() == 1 && start.dates ? Optional.of(later.get(0)) : Optional.empty());
    }

    /** Only the protocol can say whether overlapping events are one, so the user must choose when some overlap. */
    static List<Setting> settings(RowSample sample, SampledColumn start, SampledColumn end) {
        long overlaps = 0;
        for (int[] rows : sample.people) {
            double latest = Double.NEGATIVE_INFINITY;
            for (int row : Arrays.stream(rows)
                    .filter(start::has)
                    .boxed()
                    .sorted(Comparator.comparingDouble(start::at))
                    .toList()) {
                overlaps += start.at(row) <= latest ? 1 : 0;
                latest = Math.max(latest, end.has(row) ? end.at(row) : Double.POSITIVE_INFINITY);
            }
        }
        String meaning = "an event within this many days of an end is the same episode";
        String atRisk = "false takes the days of each episode off the exposure";
        return List.of(
                Setting.column("episodes.end", end, "the end of each event"),
                overlaps == 0
                        ? Setting.guess("episodes.mergeWithin", "0", meaning)
                        : Setting.choose(
                                "episodes.mergeWithin",
                                "0 or more: " + meaning + ". An earlier one is still going at "
                                        + Labels.count(overlaps, "event") + "; to count every row, delete episodes"),
                overlaps == 0
                        ? Setting.guess("episodes.atRisk", "true", atRisk)
                        : Setting.choose("episodes.atRisk", "true or false; " + atRisk));
    }
}
