package org.countwise.input.draft;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** What a visit's label says about when it is. */
final class VisitNames {
    private static final String UNIT = "(hours?|hrs?|h|days?|d|weeks?|wks?|w|months?|mos?|m|quarters?|q|years?|yrs?|y)";
    private static final String AMOUNT = "(\\d{1,6}(?:\\.\\d+)?)";
    private static final Pattern UNIT_FIRST = Pattern.compile("(?i)(?<!\\p{L})" + UNIT + "[ _.]?((?<= )-)?-?" + AMOUNT);
    private static final Pattern UNIT_LAST = Pattern.compile("(?i)" + AMOUNT + "[ _-]?" + UNIT + "(?!\\p{L})");
    private static final Pattern NUMBER = Pattern.compile("((?<![\\p{L}\\d])-)?" + AMOUNT);
    private static final Map<Character, Double> DAYS =
            Map.of('h', 1 / 24.0, 'd', 1.0, 'w', 7.0, 'm', 30.4375, 'q', 91.3125, 'y', 365.25);
    private static final Pattern IN_CYCLES = Pattern.compile("(?i).*(cycle|period).*|c\\d+.*");
    private static final Pattern BASELINE = Pattern.compile("(?i)(?!.*(post|after|from|since)).*base.*|bl|bsl");
    private static final Pattern EARLIER = Pattern.compile(
            "(?i)(?!.*(post|after|from|since)).*(screen|run.?in|lead.?in|enrol|randomi|pre.?(dose|treat)).*|pre|scr");
    private static final Pattern UNSCHEDULED = Pattern.compile(
            "(?i).*(unsch|unplanned|early.?(term|exit|end)|withdraw|discontin|end.?point|locf).*|et|uns");

    /**
     * This puts screening and baseline first. Other visits go by time where their labels have units, and otherwise by
     * their numbers.
     */
    static final Comparator<String> ORDER = Comparator.comparingInt(VisitNames::stage)
            .thenComparingDouble(VisitNames::days)
            .thenComparing(VisitNames::numbers, Arrays::compare);

    private VisitNames() {}

    /**
     * Sorts labels in {@link #ORDER}, with ties by code point. Plain numbers, the usual case, are sorted without the
     * patterns.
     */
    static List<String> sorted(Collection<String> labels) {
        boolean numbers = labels.stream().noneMatch(label -> Double.isNaN(Labels.number(label)));
        return labels.stream()
                .sorted((numbers ? Comparator.comparingDouble(Labels::number) : ORDER).thenComparing(Labels.ORDER))
                .toList();
    }

    private static int stage(String label) {
        if (isBaseline(label)) {
            return 1;
        }
        return isBeforeTreatment(label) ? 0 : 2;
    }

    static boolean isBaseline(String label) {
        return BASELINE.matcher(label).matches();
    }

    static boolean isBeforeTreatment(String label) {
        double[] numbers = numbers(label);
        return isBaseline(label)
                || EARLIER.matcher(label).matches()
                || days(label) <= 0
                || (numbers.length == 1 && numbers[0] <= 0);
    }

    static boolean isUnscheduled(String label) {
        return UNSCHEDULED.matcher(label).matches();
    }

    /** Returns the days in a label such as "Week 2" or "3 months"; NaN for one without a unit, or that counts within cycles. */
    private static double days(String label) {
        if (IN_CYCLES.matcher(label).matches()) {
            return Double.NaN;
        }
        Matcher first = UNIT_FIRST.matcher(label);
        if (first.find()) {
            return (first.group(2) == null ? 1 : -1) * days(first.group(3), first.group(1));
        }
        Matcher last = UNIT_LAST.matcher(label);
        return last.find() ? days(last.group(1), last.group(2)) : Double.NaN;
    }

    private static double days(String amount, String unit) {
        return Numbers.parse(amount) * requireNonNull(DAYS.get(Character.toLowerCase(unit.charAt(0))));
    }

    /** Returns the numbers in a label, for sorting. A label with no number sorts after those with one. */
    private static double[] numbers(String label) {
        double whole = Labels.number(label);
        double[] numbers = Double.isNaN(whole)
                ? NUMBER.matcher(label)
                        .results()
                        .mapToDouble(found -> Numbers.parse(found.group()))
                        .toArray()
                : new double[] {whole};
        return numbers.length == 0 ? new double[] {Double.NaN} : numbers;
    }
}
