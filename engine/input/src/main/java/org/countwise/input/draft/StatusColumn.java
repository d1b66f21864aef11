package org.countwise.input.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.countwise.shared.text.Labels;

/**
 * A column that says what happened at the end of each row. Events recur, whereas a death or the end of follow-up is only ever in a
 * participant's last row.
 *
 * @param recurring the codes that are found before a participant's last time
 */
record StatusColumn(SampledColumn column, List<String> recurring, Map<String, Long> rows) {
    private static final Pattern YES = Pattern.compile("(?i)1|y|yes|t|true");
    private static final Pattern NO = Pattern.compile("(?i)0|n|no|f|false");
    private static final Pattern DEATH = Pattern.compile("(?i).*(death|dead|died).*");
    private static final Pattern END =
            Pattern.compile("(?i).*(censor|complet|lost|withdr|alive|follow|drop).*|end.*|eos|none|no.event");

    /**
     * Returns the column that is named as a status, and of several such, one whose events are plain. Failing that, it returns the only column
     * in which a single code recurs and the others close most participants' rows.
     */
    static Optional<StatusColumn> find(RowSample sample, SampledColumn time) {
        Predicate<SampledColumn> possible = column -> column.inRows
                && column.hasFewCodes()
                && !column.sequence
                && !column.equals(time)
                && !DEATH.matcher(column.name()).matches();
        Predicate<SampledColumn> changing = possible.and(column -> column.varies || !time.varies);
        return sample.named(
                        ColumnNames.STATUSES,
                        changing.and(column -> of(sample, time, column).event().isPresent()))
                .or(() -> sample.named(ColumnNames.STATUSES, changing))
                .map(column -> of(sample, time, column))
                .or(() -> {
                    List<StatusColumn> others = sample.columns(possible.and(column -> column.varies)).stream()
                            .map(column -> of(sample, time, column))
                            .filter(codes -> codes.recurring.size() == 1
                                    && !NO.matcher(codes.recurring.get(0)).matches())
                            .filter(codes -> 2 * codes.closingRows() > sample.people.size())
                            .toList();
                    return others.size() == 1 ? Optional.of(others.get(0)) : Optional.empty();
                });
    }

    private static StatusColumn of(RowSample sample, SampledColumn time, SampledColumn column) {
        BitSet earlier = new BitSet();
        for (int[] own : sample.people) {
            double last = time.most(own);
            Arrays.stream(own).filter(row -> time.at(row) < last).forEach(earlier::set);
        }
        List<String> recurring = new ArrayList<>();
        Map<String, Long> rows = new LinkedHashMap<>();
        for (String code : column.profile.values()) {
            double value = column.valueOf(code);
            rows.put(code, sample.rows().filter(row -> column.at(row) == value).count());
            if (sample.share(row -> column.at(row) == value, earlier::get) > 0.02) {
                recurring.add(code);
            }
        }
        return new StatusColumn(column, recurring, rows);
    }

    private long closingRows() {
        return rows.entrySet().stream()
                .filter(code -> !recurring.contains(code.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    boolean isNamed() {
        return column.isNamed(ColumnNames.STATUSES);
    }

    /** Returns the code of an event, where the values and the usual meaning of the codes agree on one. */
    private Optional<String> event() {
        List<String> likely;
        if (isYesOrNo()) {
            likely = codes(column.isNamed(ColumnNames.CENSORINGS) ? NO : YES);
        } else if (column.profile.numeric()) {
            likely = rows.size() > 2 && recurring.size() == 1 && !recurring.contains("0") ? recurring : List.of();
        } else {
            likely = rows.keySet().stream()
                    .filter(code ->
                            !DEATH.matcher(code).matches() && !END.matcher(code).matches())
                    .toList();
        }
        return likely.size() == 1 && recurring.containsAll(likely) ? Optional.of(likely.get(0)) : Optional.empty();
    }

    private boolean isYesOrNo() {
        return rows.size() == 2 && codes(YES).size() == 1 && codes(NO).size() == 1;
    }

    private List<String> codes(Pattern pattern) {
        return rows.keySet().stream()
                .filter(code -> pattern.matcher(code).matches())
                .toList();
    }

    /** True when the row is an event, or may be one. */
    boolean isEvent(int row) {
        return event().map(List::of).orElse(recurring).stream()
                .anyMatch(code -> column.at(row) == column.valueOf(code));
    }

    List<Setting> settings() {
        String seen = rows.entrySet().stream()
                .map(code -> Labels.quote(code.getKey()) + " in "
                        + Labels.count(code.getValue(), recurring.contains(code.getKey()) ? "row" : "final row"))
                .collect(Collectors.joining("; "));
        List<Setting> settings = new ArrayList<>(List.of(Setting.column("status.column", column, "it holds " + seen)));
        settings.add(event().map(
                        code -> Setting.guess("status.event", PlanText.list(List.of(code)), "the codes of an event"))
                .orElse(Setting.choose(
                        "status.event", "the codes of an event, in brackets, from " + Labels.list(rows.keySet()))));
        if (!codes(DEATH).isEmpty()) {
            settings.add(Setting.guess("status.death", PlanText.list(codes(DEATH)), "the codes of a death"));
        } else if (rows.size() - codes(END).size() > (codes(END).isEmpty() ? 2 : 1)) {
            List<String> others = rows.keySet().stream()
                    .filter(code -> !event().equals(Optional.of(code)))
                    .toList();
            settings.add(Setting.choose(
                    "status.death",
                    "the codes of a death, in brackets, from " + Labels.list(others) + "; or [] for none"));
        }
        return settings;
    }
}
