package org.countwise.input.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Recognises a row for each event, with each participant's follow-up beside it or in a participant file. */
final class EventListRecogniser implements LayoutRecogniser {
    @Override
    public Optional<Recognition> recognise(RowSample sample) {
        // With one row each and no second file, the rows are participants and their dates are not events.
        boolean joined = !sample.columns(column -> !column.inRows).isEmpty();
        return sample.time().filter(time -> time.varies || joined).flatMap(time -> recognise(sample, time));
    }

    private static Optional<Recognition> recognise(RowSample sample, SampledColumn time) {
        Optional<SampledColumn> end = EpisodeGuess.end(sample, time);
        List<SampledColumn> times = Stream.concat(Stream.of(time), end.stream()).toList();
        Optional<SampledColumn> count = sample.count(times);
        boolean followed = FollowUpGuess.named(sample, times).isPresent();
        boolean counted =
                count.filter(column -> column.isNamed(ColumnNames.COUNTS)).isPresent();
        boolean events;
        if (count.isEmpty()) {
            events = followed || sample.isIrregular(time);
        } else {
            events = followed && (counted ? count.get().profile.detail().least() > 0 : sample.isIrregular(time));
        }
        if (!events) {
            return Optional.empty();
        }
        List<SampledColumn> ends = counted ? List.of() : end.stream().toList();
        FollowUpGuess followUp = FollowUpGuess.find(sample, List.of(time), ends);
        List<Setting> settings =
                new ArrayList<>(List.of(Setting.column("day", time, "the time of each event"), followUp.setting()));
        count.ifPresent(column -> settings.add(
                counted
                        ? Setting.column("count", column, "the events in each row")
                        : Setting.choose(
                                "count",
                                "delete this line if each row is one event, or name the column of counts",
                                List.of(column))));
        List<Setting> episodes = ends.isEmpty() ? List.of() : EpisodeGuess.settings(sample, time, ends.get(0));
        settings.addAll(
                episodes.isEmpty()
                        ? DuplicateGuess.setting(sample, time).stream().toList()
                        : episodes);
        TimeScale scale = followUp.scale();
        // A few early events are strays, but a run-in period leaves some for most people.
        long early = sample.people.stream()
                .filter(rows -> Arrays.stream(rows).anyMatch(row -> scale.at(time, row) < 0))
                .count();
        return Optional.of(scale.recognised("a list of events", settings, followUp.last(), List.of(time), row -> true)
                .withBaseline(2 * early > sample.people.size() ? scale.daysBefore(time) : null));
    }
}
