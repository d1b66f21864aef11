package org.countwise.input.draft;

import static org.countwise.input.draft.ColumnNames.is;
import static org.countwise.input.draft.ColumnNames.name;
import static org.countwise.input.draft.ColumnNames.pick;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/** Puts the guesses at columns, filters and visits together as a {@link Draft}. */
final class Drafter {
    private static final int MOST_LEVELS = 12;

    private final List<ColumnProfile> all = new ArrayList<>();

    private final List<Draft.FirstRows> firstRows;
    private final @Nullable ColumnProfile arm;
    private final Map<String, String> where = new LinkedHashMap<>();
    private final RoleGuess roles;
    private final RowSurvey survey;
    private final ScheduleGuess schedule;
    private final Map<String, String> participantsWhere;
    private final @Nullable Recognition byTime;

    Drafter(DataFile data, @Nullable DataFile participants, Table.Options options) {
        Table table = open(data, options);
        List<ColumnProfile> own = profile(table);
        Table people = participants == null
                ? null
                : open(participants, new Table.Options(null, "data.participantsSheet", options.encoding()));
        List<ColumnProfile> theirs = people == null ? List.of() : profile(people);
        ColumnProfile population = pick(theirs, column -> column.values().contains("Y"), ColumnNames.POPULATIONS);
        participantsWhere = population == null ? Map.of() : Map.of(population.name(), "Y");
        firstRows = Stream.concat(Stream.of(table), Stream.ofNullable(people))
                .map(Draft.FirstRows::of)
                .toList();
        all.addAll(own);
        theirs.stream()
                .filter(column -> own.stream().noneMatch(c -> c.name().equalsIgnoreCase(column.name())))
                .forEach(all::add);
        arm = pick(all, column -> !column.many(), ColumnNames.ARMS);
        for (ColumnProfile column : own) {
            if (column.name().equalsIgnoreCase("PARAMCD") && !column.values().isEmpty()) {
                where.put(column.name(), column.values().get(0));
            } else if (column.name().equalsIgnoreCase("DTYPE")) {
                where.put(column.name(), "");
            } else if (column.name().equalsIgnoreCase("TRTEMFL")
                    && people != null
                    && column.values().contains("Y")) {
                where.put(column.name(), "Y");
            }
        }
        RoleGuess byVisit = RoleGuess.of(own, arm);
        survey = new RowSurvey(table, byVisit, where);
        ColumnProfile id = byVisit.id();
        byTime = id == null || countsByVisit(byVisit, survey)
                ? null
                : recognise(new RowSample(
                        new RowSample.Source(table, own, where),
                        people == null ? null : new RowSample.Source(people, theirs, participantsWhere),
                        id.name(),
                        arm));
        roles = byTime == null ? byVisit : byVisit.withoutVisits();
        schedule = ScheduleGuess.of(byTime == null ? survey.visits : Map.of());
    }

    /** True when the rows are plainly counts at a schedule of visits. A column that is named like a status may be no count. */
    private static boolean countsByVisit(RoleGuess roles, RowSurvey survey) {
        ColumnProfile count = roles.count();
        return roles.visit() != null
                && count != null
                && survey.isSchedule()
                && !(is(count.name(), ColumnNames.STATUSES) && count.detail().most() < 5);
    }

    private static @Nullable Recognition recognise(RowSample sample) {
        return LayoutRecogniser.ALL.stream()
                .flatMap(layout -> layout.recognise(sample).stream())
                .findFirst()
                .orElse(null);
    }

    private static Table open(DataFile file, Table.Options options) {
        return Table.open(
                file, options, List.of("usubjid", "aval", "avisitn", "id", "arm", "visit", "count"), new Problems());
    }

    private static List<ColumnProfile> profile(Table table) {
        int id = ColumnNames.IDS.stream()
                .flatMapToInt(pattern -> IntStream.range(0, table.columns().size())
                        .filter(k -> table.columns().get(k).matches("(?i)" + pattern)))
                .findFirst()
                .orElse(0);
        return ColumnProfile.of(table, id);
    }

    Draft draft() {
        String baselineVisit = chooseAnalysisFlag();

        ColumnProfile baseline = baselineVisit != null || (byTime != null && byTime.baseline() != null)
                ? null
                : pick(
                        all,
                        column -> column.numeric()
                                && column.detail().mostlyConstant()
                                && column.values().size() > 1
                                && column.detail().least() >= 0
                                && !isTaken(column),
                        ColumnNames.BASELINES);
        String planned = byTime != null ? null : survey.commonestExposure();
        double usual = planned == null ? Double.NaN : Labels.number(planned);
        RowSurvey.VisitRows atBaseline = survey.visits.get(baselineVisit);
        List<String> arms = arm == null
                ? List.of()
                : arm.values().stream().sorted(Labels.ORDER).toList();
        List<String> controls = arms.stream().filter(Labels::namesAControl).toList();
        return new Draft(
                all,
                new Draft.Roles(
                        name(roles.id()),
                        name(arm),
                        name(roles.visit()),
                        byTime == null ? name(roles.count()) : byTime.column("count"),
                        byTime == null ? name(roles.exposure()) : byTime.column("exposure"),
                        planned,
                        roles.wideCounts(),
                        roles.wideExposures()),
                new Draft.Filters(where, participantsWhere),
                new Draft.Schedule(
                        arms,
                        controls.size() == 1 ? controls.get(0) : null,
                        schedule.visits(),
                        baselineVisit,
                        baseline != null && baseline.counts() ? baseline.name() : null),
                candidates(baseline),
                firstRows,
                new Proposals(
                        byTime,
                        survey.looksCumulative(schedule.visits()),
                        survey.leastExposure() < usual / 4 ? Numbers.rounded(usual / 4) : null,
                        baseline != null && !baseline.counts() ? baseline.name() : null,
                        baseline != null
                                ? baseline.detail().gaps()
                                : atBaseline != null && atBaseline.counted < survey.participants(),
                        Stream.concat(
                                        schedule.others().stream(),
                                        Stream.ofNullable(baselineVisit == null ? schedule.baseline() : null))
                                .toList()));
    }

    /**
     * Filters on ANL01FL, unless all that would do is remove baseline rows, which sponsors often leave unflagged.
     * Returns the baseline visit, if its rows pass.
     */
    private @Nullable String chooseAnalysisFlag() {
        ColumnProfile flag = pick(all, column -> column.values().contains("Y"), List.of("anl01fl"));
        RowSurvey.VisitRows baseline = survey.visits.get(schedule.baseline());
        if (flag == null) {
            return schedule.baseline();
        }
        boolean losesBaseline = baseline != null
                && baseline.unflagged > 0
                && baseline.rows - baseline.unflagged < survey.participants();
        boolean needed = (baseline != null && baseline.repeated)
                || schedule.visits().stream()
                        .map(survey.visits::get)
                        .anyMatch(visit -> visit != null && visit.unflagged > 0);
        if (losesBaseline && !needed) {
            return schedule.baseline();
        }
        where.put(flag.name(), "Y");
        return losesBaseline ? null : schedule.baseline();
    }

    private boolean isTaken(ColumnProfile column) {
        return byTime != null && (byTime.uses(column.name()) || is(column.name(), ColumnNames.DAY_ONES));
    }

    private List<String> candidates(@Nullable ColumnProfile baseline) {
        return all.stream()
                .filter(column -> column.constant()
                        && column.values().size() > 1
                        && (column.numeric() || column.values().size() <= MOST_LEVELS))
                .filter(column -> !roles.uses(column)
                        && !isTaken(column)
                        && !column.equals(arm)
                        && !column.equals(baseline)
                        && !isLater(column)
                        && !column.name().matches("(?i)trt(\\d\\d)?[pa]n?"))
                .map(ColumnProfile::name)
                .toList();
    }

    /** True when the column is, by its name, an outcome or something else that follows randomisation. */
    private static boolean isLater(ColumnProfile column) {
        return !column.name().matches("(?i).*(base|prev|prior|hist).*|pre[._].*|.*bl")
                && (is(column.name(), ColumnNames.LATER)
                        || (column.numeric() && is(column.name(), ColumnNames.COUNTS)));
    }
}
