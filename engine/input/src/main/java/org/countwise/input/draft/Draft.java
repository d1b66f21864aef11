package org.countwise.input.draft;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/**
 * Guesses at a plan, from column names (ADaM's first) and values. A null is something that could not be guessed.
 *
 * @param columns the data file's, then those that only the participant file has
 * @param candidates participant-level columns that could be covariates
 */
public record Draft(
        List<ColumnProfile> columns,
        @JsonUnwrapped Roles roles,
        @JsonUnwrapped Filters filters,
        @JsonUnwrapped Schedule schedule,
        List<String> candidates) {

    /** Which column holds what. A wide file has a column of counts, and perhaps of exposures, for each visit. */
    public record Roles(
            @Nullable String participant,
            @Nullable String arm,
            @Nullable String visit,
            @Nullable String count,
            @Nullable String exposure,
            @Nullable String plannedExposure,
            Map<String, String> wideCounts,
            Map<String, String> wideExposures) {}

    public record Filters(Map<String, String> where, Map<String, String> participantsWhere) {}

    /** The arms and the visits. The reference is only ever an arm whose name says that it is the control. */
    public record Schedule(
            List<String> arms,
            @Nullable String reference,
            List<String> visits,
            @Nullable String baselineVisit,
            @Nullable String baselineCount) {}

    private static final String[] IDS = {
        "usubjid", "subjid", "id", "(subject|participant|patient|subj|pat|pt)[._ ]?(id|no|number)?", ".*[._ ]id"
    };
    private static final String[] ARMS = {
        "trt01p",
        "trtp",
        "trt01a",
        "trta",
        "arm",
        "(treatment|trt|treat|group|tx|drug)[._ ]?(arm|group)?",
        "armcd|trt01pn|trtpn"
    };
    private static final String[] VISITS = {
        "avisitn", "avisit", "visitnum", "visit", "visit.*", "week|period|month|year|day|time(point)?|cycle"
    };
    private static final String[] COUNTS = {
        "aval", "counts?", "y|n|events|episodes|seizures|response|outcome", ".*(count|event|episode|seizure).*"
    };
    private static final String[] EXPOSURES = {"exposure", "n?days|weeks|months|years|duration", ".*(expos|days).*"};

    public static Draft of(DataFile data, @Nullable DataFile participants, Table.Options options) {
        List<ColumnProfile> own = profile(data, options);
        List<ColumnProfile> theirs = participants == null
                ? List.of()
                : profile(participants, new Table.Options(null, "data.participantsSheet", options.encoding()));
        List<ColumnProfile> all = new ArrayList<>(own);
        theirs.stream()
                .filter(column -> own.stream().noneMatch(c -> c.name().equalsIgnoreCase(column.name())))
                .forEach(all::add);

        ColumnProfile id = pick(own, column -> true, IDS);
        ColumnProfile arm = pick(all, column -> !column.many(), ARMS);
        ColumnProfile visit = pick(own, column -> !column.many() && (id == null || !column.constant()), VISITS);
        Map<String, String> wideCounts = visit == null ? series(own, false) : Map.of();
        ColumnProfile exposure =
                wideCounts.isEmpty() ? pick(own, column -> column.numeric() && !column.equals(visit), EXPOSURES) : null;
        Predicate<ColumnProfile> free = column ->
                !column.equals(id) && !column.equals(arm) && !column.equals(visit) && !column.equals(exposure);
        ColumnProfile named = wideCounts.isEmpty() ? pick(own, free.and(ColumnProfile::numeric), COUNTS) : null;
        ColumnProfile count = named != null || !wideCounts.isEmpty()
                ? named
                : pick(own, free.and(column -> column.counts() && !column.constant()), ".*");

        List<String> visits = new ArrayList<>(visit != null ? visit.values() : wideCounts.keySet());
        String baselineVisit =
                visits.size() > 1 && visits.get(0).matches("(?i)0|.*base.*|\\D+ ?0") ? visits.remove(0) : null;
        ColumnProfile baseline = baselineVisit != null
                ? null
                : pick(
                        all,
                        column -> column.counts() && column.constant(),
                        "base",
                        "baseline",
                        "(base|prev|pre[._]).*");
        List<String> arms = arm == null
                ? List.of()
                : arm.values().stream().sorted(Labels.ORDER).toList();
        List<String> controls = arms.stream()
                .filter(name -> name.matches("(?i).*(placebo|control|sham|vehicle).*|pbo"))
                .toList();
        Map<String, String> wideExposures = visit == null ? series(own, true) : Map.of();
        List<String> candidates = all.stream()
                .filter(free.and(column -> column.constant()
                        && column.values().size() > 1
                        && (column.numeric() || column.values().size() <= 12)))
                .filter(column -> !column.equals(count) && !column.equals(baseline))
                .map(ColumnProfile::name)
                .filter(name -> !wideCounts.containsValue(name) && !wideExposures.containsValue(name))
                .toList();
        ColumnProfile planned = exposure != null
                ? exposure
                : own.stream()
                        .filter(column -> wideExposures.containsValue(column.name()))
                        .reduce((first, last) -> last)
                        .orElse(null);
        return new Draft(
                all,
                new Roles(
                        name(id),
                        name(arm),
                        name(visit),
                        name(count),
                        name(exposure),
                        planned == null ? null : planned.commonest().replace(',', '.'),
                        wideCounts,
                        wideExposures),
                new Filters(where(own), population(theirs)),
                new Schedule(
                        arms, controls.size() == 1 ? controls.get(0) : null, visits, baselineVisit, name(baseline)),
                candidates);
    }

    private static List<ColumnProfile> profile(DataFile file, Table.Options options) {
        Table table = Table.open(
                file, options, List.of("usubjid", "aval", "avisitn", "id", "arm", "visit", "count"), new Problems());
        int id = Arrays.stream(IDS)
                .flatMapToInt(pattern -> IntStream.range(0, table.columns().size())
                        .filter(k -> table.columns().get(k).matches("(?i)" + pattern)))
                .findFirst()
                .orElse(0);
        return ColumnProfile.of(table, id);
    }

    /** The first suitable column that matches the earliest pattern. */
    private static @Nullable ColumnProfile pick(
            List<ColumnProfile> columns, Predicate<ColumnProfile> suitable, String... patterns) {
        return Arrays.stream(patterns)
                .flatMap(pattern ->
                        columns.stream().filter(column -> column.name().matches("(?i)" + pattern)))
                .filter(suitable)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable String name(@Nullable ColumnProfile column) {
        return column == null ? null : column.name();
    }

    /** The longest run of columns that differ only in a closing number, as a map from that number. */
    private static Map<String, String> series(List<ColumnProfile> columns, boolean exposures) {
        Map<String, Map<String, String>> byStem = new LinkedHashMap<>();
        columns.stream()
                .filter(column -> column.numeric()
                        && column.name().matches(".*\\D\\d{1,4}")
                        && column.name().matches("(?i).*(expos|days|dur).*") == exposures)
                .sorted(Comparator.comparingDouble(column -> ColumnProfile.embeddedNumber(column.name())))
                .forEach(column -> byStem.computeIfAbsent(
                                column.name().replaceAll("\\d+$", ""), stem -> new LinkedHashMap<>())
                        .put(column.name().replaceAll(".*\\D", ""), column.name()));
        return byStem.values().stream()
                .filter(series -> series.size() > 1)
                .max(Comparator.comparingInt(Map::size))
                .orElse(Map.of());
    }

    private static Map<String, String> where(List<ColumnProfile> columns) {
        Map<String, String> where = new LinkedHashMap<>();
        for (ColumnProfile column : columns) {
            if (column.name().equalsIgnoreCase("PARAMCD") && !column.values().isEmpty()) {
                where.put(column.name(), column.values().get(0));
            } else if (column.name().equalsIgnoreCase("DTYPE")) {
                where.put(column.name(), "");
            } else if (column.name().equalsIgnoreCase("ANL01FL")
                    && column.values().contains("Y")) {
                where.put(column.name(), "Y");
            }
        }
        return where;
    }

    private static Map<String, String> population(List<ColumnProfile> columns) {
        ColumnProfile flag =
                pick(columns, column -> column.values().contains("Y"), "fasfl", "ittfl", "efffl", "randfl");
        return flag == null ? Map.of() : Map.of(flag.name(), "Y");
    }

    Optional<ColumnProfile> column(@Nullable String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }
}
