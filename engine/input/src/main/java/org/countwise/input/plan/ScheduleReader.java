package org.countwise.input.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** Reads a plan's {@code visits}: labels, a numbered range, sums of the data's visits, or windows of days. */
final class ScheduleReader {
    private static final int MOST_SUMMED = 1000;
    private static final int FARTHEST_DAY = 1_000_000;

    private ScheduleReader() {}

    /** {@code byDay} says whether the rows have days in place of visits. */
    static List<Visit> read(Setting setting, boolean byDay) {
        if (!byDay && (setting.isMap() || setting.items().stream().noneMatch(Setting::isMap))) {
            return labels(setting).stream().map(Visit::named).toList();
        }
        if (!setting.required().isList() || !setting.items().stream().allMatch(item -> item.isMap() || !byDay)) {
            setting.refuseIfPresent("must list windows with data.day, such as [{label: Month 1, days: [1, 28]}].");
            return List.of();
        }
        List<Visit> visits = new ArrayList<>();
        Set<String> labels = new HashSet<>();
        Set<String> sources = new HashSet<>();
        Visit.Days previous = null;
        for (Setting item : setting.items()) {
            Visit visit = item.isMap() ? summed(item, byDay) : Visit.named(item.label());
            if (!labels.add(visit.label())) {
                item.refuse("repeats " + Labels.quote(visit.label()) + ".");
            } else {
                visit.sources().stream()
                        .filter(source -> !sources.add(source))
                        .forEach(source -> item.refuse("takes visit " + Labels.quote(source) + " a second time."));
            }
            if (previous != null && visit.days() != null && visit.days().first() <= previous.last()) {
                item.get("days")
                        .refuse("must start after day " + previous.last() + ", where the window before it ends.");
            }
            previous = visit.days();
            visits.add(visit);
        }
        checkSize(setting, visits.size());
        if (sources.size() > MOST_SUMMED) {
            setting.refuse(
                    "sums more than " + Numbers.grouped(MOST_SUMMED) + " visits. Sum days with data.day instead.");
        }
        return List.copyOf(visits);
    }

    /** A schedule that sums nothing. */
    static List<String> labels(Setting setting) {
        List<String> visits = setting.required().isMap() ? range(setting, Limit.VISITS.value()) : setting.labels();
        if (!setting.isMap() || !visits.isEmpty()) {
            checkSize(setting, visits.size());
        }
        return visits;
    }

    private static void checkSize(Setting setting, int size) {
        if (size == 0) {
            setting.refuseIfPresent("must list at least one visit.");
        } else if (size > Limit.VISITS.value()) {
            setting.refuse("lists more than " + Limit.VISITS.phrase() + ".");
        }
    }

    private static Visit summed(Setting item, boolean byDay) {
        item.keys("label", "of", "days");
        String label = item.get("label").label();
        Setting of = item.get("of");
        if (byDay) {
            of.refuseIfPresent("goes with data.visit. With data.day, give days: [FIRST, LAST].");
            return new Visit(label, null, days(item.get("days").required()));
        }
        if (item.get("days").present()) {
            item.get("days").refuse("goes with data.day, in place of data.visit.");
            return Visit.named(label);
        }
        List<String> sources = of.required().isMap() ? range(of, MOST_SUMMED) : of.labels();
        if (sources.isEmpty() && of.isList()) {
            of.refuse("must list at least one visit.");
        }
        return new Visit(label, sources, null);
    }

    static Visit.Days days(Setting setting) {
        List<Integer> ends = setting.items().stream()
                .map(item -> item.required().whole(0, -FARTHEST_DAY, FARTHEST_DAY))
                .toList();
        if (ends.size() != 2 || ends.get(0) > ends.get(1)) {
            setting.refuseIfPresent("must be a first and a last day, such as [1, 28].");
            return new Visit.Days(0, 0);
        }
        return new Visit.Days(ends.get(0), ends.get(1));
    }

    /** In decimal arithmetic, so that the labels are the numbers that a user would type. It stops just past {@code most}. */
    private static List<String> range(Setting setting, long most) {
        setting.keys("from", "to", "by");
        double from = setting.get("from").required().number(Double.NaN);
        double to = setting.get("to").required().number(Double.NaN);
        BigDecimal by = BigDecimal.valueOf(setting.get("by").positive(1));
        if (Double.isNaN(from + to)) {
            return List.of();
        }
        BigDecimal span = BigDecimal.valueOf(to).subtract(BigDecimal.valueOf(from));
        if (span.signum() < 0 || span.remainder(by).signum() != 0) {
            setting.get("to")
                    .refuse("must be reached from " + Numbers.exact(from) + " in steps of "
                            + Numbers.exact(by.doubleValue()) + ".");
            return List.of();
        }
        return Stream.iterate(BigDecimal.valueOf(from), x -> x.compareTo(BigDecimal.valueOf(to)) <= 0, by::add)
                .limit(most + 1)
                .map(x -> x.stripTrailingZeros().toPlainString())
                .toList();
    }
}
