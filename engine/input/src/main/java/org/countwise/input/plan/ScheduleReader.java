package org.countwise.input.plan;

import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.LABELS;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.countwise.input.plan.keys.DesignKeys;
import org.countwise.input.plan.keys.DesignKeys.VisitRange;
import org.countwise.input.plan.keys.DesignKeys.Visits;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** Reads a plan's {@code visits}: labels, a numbered range, sums of the data's visits, or windows of days. */
public final class ScheduleReader {
    private static final int MOST_SUMMED = 1000;

    private ScheduleReader() {}

    /** Reads the schedule. {@code byDay} is true when the data have a column of days in place of a column of visits. */
    static List<Visit> read(YamlNode node, boolean byDay) {
        if (!byDay && (node.isMap() || node.items().stream().noneMatch(YamlNode::isMap))) {
            return labels(node).stream().map(Visit::named).toList();
        }
        if (!node.required().isList() || !node.items().stream().allMatch(item -> item.isMap() || !byDay)) {
            node.refuseIfPresent("must list windows with data.day, such as [{label: Month 1, days: [1, 28]}].");
            return List.of();
        }
        List<Visit> visits = new ArrayList<>();
        Set<String> labels = new HashSet<>();
        Set<String> sources = new HashSet<>();
        Visit.Days previous = null;
        for (YamlNode item : node.items()) {
            Visit visit = item.isMap() ? summed(item.as(Visits.PERIOD), byDay) : Visit.named(item.as(LABEL));
            if (!labels.add(visit.label())) {
                item.refuse("repeats " + Labels.quote(visit.label()) + ".");
            } else {
                visit.sources().stream()
                        .filter(source -> !sources.add(source))
                        .forEach(source -> item.refuse("takes visit " + Labels.quote(source) + " a second time."));
            }
            if (previous != null && visit.days() != null && visit.days().first() <= previous.last()) {
                item.get(Visits.WINDOW)
                        .refuse("must start after day " + previous.last() + ", where the window before it ends.");
            }
            previous = visit.days();
            visits.add(visit);
        }
        checkSize(node, visits.size());
        if (sources.size() > MOST_SUMMED) {
            node.refuse("sums more than " + Numbers.grouped(MOST_SUMMED) + " visits. Sum days with data.day instead.");
        }
        return List.copyOf(visits);
    }

    /** Reads a schedule that is a list of labels or a numbered range. */
    public static List<String> labels(YamlNode node) {
        List<String> visits = node.required().isMap() ? range(node, Limit.VISITS.value()) : node.as(LABELS);
        if (!node.isMap() || !visits.isEmpty()) {
            checkSize(node, visits.size());
        }
        return visits;
    }

    private static void checkSize(YamlNode node, int size) {
        if (size == 0) {
            node.refuseIfPresent("must list at least one visit.");
        } else if (size > Limit.VISITS.value()) {
            node.refuse("lists more than " + Limit.VISITS.phrase() + ".");
        }
    }

    private static Visit summed(YamlNode item, boolean byDay) {
        String label = item.read(Visits.NAME);
        YamlNode of = item.get(Visits.OF);
        if (byDay) {
            of.refuseIfPresent("goes with data.visit. With data.day, give days: [FIRST, LAST].");
            return new Visit(label, null, days(item.get(Visits.WINDOW).required()));
        }
        if (item.has(Visits.WINDOW)) {
            item.get(Visits.WINDOW).refuse("goes with data.day, in place of data.visit.");
            return Visit.named(label);
        }
        List<String> sources = of.required().isMap() ? range(of, MOST_SUMMED) : of.as(LABELS);
        if (sources.isEmpty() && of.isList()) {
            of.refuse("must list at least one visit.");
        }
        return new Visit(label, sources, null);
    }

    static Visit.Days days(YamlNode node) {
        List<Integer> ends = node.as(DesignKeys.DAYS);
        if (ends.size() != 2 || ends.get(0) > ends.get(1)) {
            node.refuseIfPresent("must be a first and a last day, such as [1, 28].");
            return new Visit.Days(0, 0);
        }
        return new Visit.Days(ends.get(0), ends.get(1));
    }

    /** Expands a range in decimal arithmetic, so that 0.1 + 0.2 is labelled 0.3. It stops one label past {@code most}. */
    private static List<String> range(YamlNode node, long most) {
        node.as(VisitRange.SECTION);
        double from = node.read(VisitRange.FROM, Double.NaN);
        double to = node.read(VisitRange.TO, Double.NaN);
        BigDecimal by = BigDecimal.valueOf(node.read(VisitRange.BY));
        if (Double.isNaN(from + to)) {
            return List.of();
        }
        BigDecimal span = BigDecimal.valueOf(to).subtract(BigDecimal.valueOf(from));
        if (span.signum() < 0 || span.remainder(by).signum() != 0) {
            node.get(VisitRange.TO)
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
