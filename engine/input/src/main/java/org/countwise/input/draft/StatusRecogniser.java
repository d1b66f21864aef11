package org.countwise.input.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.countwise.shared.text.Labels;

/** Recognises rows with a time and a status, where some rows are events and the others show how long somebody was followed. */
final class StatusRecogniser implements LayoutRecogniser {
    @Override
    public Optional<Recognition> recognise(RowSample sample) {
        if (sample.named(ColumnNames.EXPOSURES.subList(0, 1), column -> column.varies)
                .isPresent()) {
            return Optional.empty();
        }
        return sample.time()
                .filter(sample::isIrregular)
                .flatMap(time -> StatusColumn.find(sample, time)
                        .filter(codes -> sample.count(List.of(time, codes.column()))
                                .filter(count -> count.isNamed(ColumnNames.COUNTS))
                                .isEmpty())
                        .filter(codes -> showsFollowUp(sample, time, codes))
                        .map(codes -> draft(sample, time, codes)));
    }

    /** Where a list has a follow-up of its own and every code recurs, the codes may be kinds of event, so they must be a yes and a no. */
    private static boolean showsFollowUp(RowSample sample, SampledColumn time, StatusColumn codes) {
        return codes.recurring().size() < codes.rows().size()
                || codes.column().profile.counts()
                || FollowUpGuess.named(sample, List.of(time)).isEmpty();
    }

    private static Recognition draft(RowSample sample, SampledColumn time, StatusColumn codes) {
        List<Setting> settings = new ArrayList<>();
        boolean waits = codes.recurring().size() == codes.rows().size()
                && sample.people.stream()
                                .filter(rows -> time.at(rows[rows.length - 1]) < time.most(rows))
                                .count()
                        > 0.05 * sample.people.size();
        settings.add(
                waits
                        ? Setting.choose(
                                "day",
                                "the column of times since entry; " + Labels.quote(time.name())
                                        + " does not rise, so it may be the time since the row before")
                        : Setting.column("day", time, "the time of each row"));
        settings.addAll(codes.settings());
        FollowUpGuess followUp = FollowUpGuess.find(sample, List.of(time), List.of());
        if (FollowUpGuess.named(sample, List.of(time)).isPresent()) {
            settings.add(followUp.setting());
            return followUp.scale()
                    .recognised("rows with a status", settings, followUp.last(), List.of(time), codes::isEvent);
        }
        TimeScale scale = new TimeScale(sample, List.of(time));
        return scale.recognised("rows with a status", settings, scale.latest(time), List.of(time), codes::isEvent);
    }
}
