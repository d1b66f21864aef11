package org.countwise.input.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.countwise.input.assemble.CountPatterns;

/** Recognises a row of counts for each day, or for each of the days on which somebody was seen. */
final class DiaryRecogniser implements LayoutRecogniser {
    @Override
    public Optional<Recognition> recognise(RowSample sample) {
        return sample.time()
                .filter(time -> time.varies)
                .flatMap(time -> sample.count(List.of(time)).map(count -> draft(sample, time, count)));
    }

    private static Recognition draft(RowSample sample, SampledColumn time, SampledColumn count) {
        Optional<SampledColumn> exposure = sample.named(
                ColumnNames.EXPOSURES,
                column -> column.varies
                        && column.profile.numeric()
                        && !column.equals(time)
                        && !column.equals(count)
                        && !column.profile.detail().rising()
                        && !column.isNamed(ColumnNames.OFFSETS));
        boolean daily = exposure.isEmpty() && sample.isDaily(time);
        List<Setting> settings = new ArrayList<>(List.of(
                Setting.column("day", time, "the time of each row"),
                Setting.column("count", count, "the events in each row")));
        exposure.ifPresent(column -> settings.add(Setting.column("exposure", column, "the days that each row covers")));
        if (exposure.isEmpty() && !daily) {
            settings.add(Setting.guess("sincePrevious", "true", "each count covers the time since the row before"));
        }
        CountPatterns patterns = new CountPatterns();
        sample.people.forEach(rows -> patterns.see(Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(time::at))
                .mapToDouble(count::at)
                .toArray()));
        if (patterns.looksCumulative()) {
            settings.add(
                    Setting.guess("cumulative", "true", "the counts do not fall, so they look like running totals"));
        }
        TimeScale scale = daily ? TimeScale.inDays(sample, time) : new TimeScale(sample, List.of(time));
        Recognition found =
                scale.recognised("a diary", settings, scale.latest(time), List.of(time), row -> count.at(row) > 0);

        // Visits drift by a few days, so only a daily diary shows that somebody left within a period.
        return new Recognition(
                found.layout(),
                found.settings(),
                daily ? found.windows() : found.windows().withoutPartialPeriods(),
                daily || exposure.isPresent() ? scale.daysBefore(time) : null);
    }
}
