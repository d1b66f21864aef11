package org.countwise.input.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.countwise.shared.text.Numbers;

/** Recognises a row for each participant, with a column for the time of each event: the first, the second, and so on. */
final class EventColumnsRecogniser implements LayoutRecogniser {
    private static final Pattern NUMBERED = Pattern.compile("(.*\\D)(\\d{1,3})(\\D{0,8})");
    private static final List<String> NAMES = List.of(".*(time|date|dt|onset|dy|day(?!s)).*|t\\d+");

    @Override
    public Optional<Recognition> recognise(RowSample sample) {
        if (sample.people.stream().anyMatch(rows -> rows.length > 1)) {
            return Optional.empty();
        }
        Map<String, Map<Integer, SampledColumn>> byStem = new LinkedHashMap<>();
        for (SampledColumn column :
                sample.columns(column -> column.inRows && (column.dates || column.profile.numeric()))) {
            Matcher name = NUMBERED.matcher(column.name());
            if (name.matches() && column.distinct > 0) {
                byStem.computeIfAbsent(name.group(1) + "#" + name.group(3), stem -> new TreeMap<>())
                        .put(Integer.valueOf(name.group(2)), column);
            }
        }
        List<List<SampledColumn>> series = byStem.values().stream()
                .map(run -> List.copyOf(run.values()))
                .filter(run -> run.size() > 1)
                .toList();
        // Times beside a series of counts are the days of visits.
        if (series.stream()
                .anyMatch(
                        run -> run.get(0).isNamed(ColumnNames.COUNTS) && !rises(sample, run) && !isNamedAsTimes(run))) {
            return Optional.empty();
        }
        return series.stream()
                .filter(run -> holdsEvents(sample, run))
                .findFirst()
                .map(run -> draft(sample, run));
    }

    private static boolean isNamedAsTimes(List<SampledColumn> run) {
        return run.get(0).dates || run.get(0).isNamed(NAMES);
    }

    /** Few people fill the last column of events, and the times rise from each column to the next. Running totals rise too, so columns that
     * are not named as times must also show people with no event at all. Those that are named so may be in any order, if most are empty.
     */
    private static boolean holdsEvents(RowSample sample, List<SampledColumn> run) {
        SampledColumn first = run.get(0);
        SampledColumn last = run.get(run.size() - 1);
        boolean scattered = first.distinct > RowSample.MOST_VISIT_TIMES;
        if (sample.share(row -> true, row -> last.at(row) > 0) >= 0.5) {
            return false;
        }
        return isNamedAsTimes(run)
                ? rises(sample, run) || (scattered && sample.share(row -> true, last::has) < 0.25)
                : rises(sample, run) && scattered && sample.share(row -> true, row -> first.at(row) > 0) < 0.9;
    }

    private static boolean rises(RowSample sample, List<SampledColumn> run) {
        return IntStream.range(1, run.size())
                        .flatMap(k -> sample.rows()
                                .filter(row -> run.get(k).at(row) > 0)
                                .map(row -> run.get(k - 1).at(row) > 0
                                                && run.get(k).at(row)
                                                        > run.get(k - 1).at(row)
                                        ? 1
                                        : 0))
                        .average()
                        .orElse(0)
                > 0.9;
    }

    private static Recognition draft(RowSample sample, List<SampledColumn> run) {
        List<String> names = run.stream().map(SampledColumn::name).toList();
        FollowUpGuess followUp = FollowUpGuess.find(sample, run, List.of());
        List<Setting> settings = new ArrayList<>(List.of(
                new Setting("day", PlanText.list(names), "GUESS: the time of each event", names), followUp.setting()));
        SampledColumn last = run.get(run.size() - 1);
        if (last.present().anyMatch(time -> time <= 0)) {
            String code = Numbers.exact(last.present().min().orElseThrow());
            names.forEach(name ->
                    settings.add(Setting.guess("missing." + name, "[" + code + "]", "this stands for no event")));
        }
        return followUp.scale().recognised("a column for each event", settings, followUp.last(), run, row -> true);
    }
}
