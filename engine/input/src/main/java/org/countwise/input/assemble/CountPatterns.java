package org.countwise.input.assemble;

import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;

/**
 * Looks for signs that the counts are misread: they are running totals, their zeros are absent, or a code stands for
 * missing.
 */
public final class CountPatterns {
    /** Counts for separate periods fall about as often as they rise, so this many rises in a row are no accident. */
    private static final int RISES = 12;
    /** Running totals may hold a mistake, so one fall is allowed for this many rises. */
    private static final int RISES_FOR_A_FALL = 25;
    /** With this many ones, some zeros are to be expected. */
    private static final int ONES = 8;

    private static final Pattern CODE = Pattern.compile("9{2,}|9{2,}[78]|8{2,}|7{3,}");

    private final TreeMap<Double, Integer> largest = new TreeMap<>();
    private long rises;
    private long falls;
    private long zeros;
    private long ones;
    private long gaps;

    /** Takes one participant's counts in order, with NaN where one is missing. */
    public void see(double[] series) {
        double previous = Double.NaN;
        for (double count : series) {
            if (Double.isNaN(count)) {
                gaps++;
                continue;
            }
            rises += count > previous ? 1 : 0;
            falls += count < previous ? 1 : 0;
            zeros += count == 0 ? 1 : 0;
            ones += count == 1 ? 1 : 0;
            previous = count;
            largest.merge(count, 1, Integer::sum);
            if (largest.size() > 4) {
                largest.pollFirstEntry();
            }
        }
    }

    public boolean looksCumulative() {
        return rises >= RISES && falls * RISES_FOR_A_FALL <= rises;
    }

    /** True when a number is one of the usual codes for a missing value, such as 99 or 999. */
    public static boolean looksLikeCode(double value) {
        return CODE.matcher(Numbers.exact(Math.abs(value))).matches();
    }

    void report(DataSpec spec, Problems problems) {
        boolean diary = spec.tally().day() != null;
        if (!spec.tally().cumulative() && looksCumulative()) {
            problems.warn(
                    "The counts (data.count) look like running totals: from a participant's one count to the next they rise "
                            + Labels.count(rises, "time") + " and fall " + Labels.count(falls, "time")
                            + ". If they are, set data.cumulative: true.");
        }
        if (zeros == 0 && ones >= ONES && (diary || gaps > 2)) {
            problems.warn(
                    "No count (data.count) is zero, though " + Numbers.grouped(ones) + " are 1. "
                            + (diary
                                    ? "If a day without events has no row, it is being taken as missing, which raises the rates: name the participants' last day in data.followUp."
                                    : "If a zero is an absent row or an empty cell, it is among the "
                                            + Numbers.grouped(gaps)
                                            + " taken as missing, which raises the rates. Write the zeros in, or give the events by data.day with data.followUp."));
        }
        warnOfCodes("counts (data.count)", problems);
    }

    /** Warns of a code that stands far above the real counts. */
    void warnOfCodes(String what, Problems problems) {
        Optional<Double> real = largest.descendingKeySet().stream()
                .filter(count -> !looksLikeCode(count))
                .findFirst();
        real.ifPresent(most -> largest.tailMap(2 * most, false)
                .forEach((code, times) -> problems.warn("The " + what + " have the value " + Numbers.exact(code) + " "
                        + Labels.count(times, "time") + ", and the largest of the rest is " + Numbers.exact(most)
                        + ". If it is a code for a missing value, list it in data.missing.")));
    }
}
