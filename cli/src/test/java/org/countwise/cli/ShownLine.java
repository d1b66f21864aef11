package org.countwise.cli;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;

/** A line of output as the manual shows it, and the two ways in which a command can agree with it. */
record ShownLine(String text) {
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+");

    /** With a standard deviation from twelve runs, about one true number in 2,500 lies further from their mean. */
    private static final double STANDARD_ERRORS = 5;

    /** True when a printed line has the same words and digits. The padding of columns is ignored. */
    boolean isAmong(List<String> printed) {
        return printed.stream().map(ShownLine::unpadded).anyMatch(unpadded(text)::equals);
    }

    /**
     * True when one more seed could have printed this line, given what the command printed under several others. Each decimal is held to
     * its own Monte Carlo error, which is its spread over the runs. So a number that no seed moves must still match to its last digit.
     */
    boolean isWithinMonteCarloError(List<List<String>> runs) {
        List<List<BigDecimal>> found = runs.stream()
                .flatMap(run -> run.stream()
                        .filter(line -> words(line).equals(words(text)))
                        .limit(1))
                .map(ShownLine::decimals)
                .toList();
        List<BigDecimal> shown = decimals(text);
        return found.size() > 1
                && IntStream.range(0, shown.size())
                        .allMatch(k -> couldBeAnother(
                                shown.get(k),
                                found.stream()
                                        .mapToDouble(line -> line.get(k).doubleValue())
                                        .toArray()));
    }

    private static boolean couldBeAnother(BigDecimal shown, double[] values) {
        double error = Math.sqrt(Sums.variance(values) * (1 + 1.0 / values.length));
        double rounding = shown.ulp().doubleValue() / 2;
        return Math.abs(shown.doubleValue() - Sums.mean(values)) <= STANDARD_ERRORS * error + rounding;
    }

    private static String unpadded(String line) {
        return line.strip().replaceAll(" +", " ");
    }

    private static String words(String line) {
        return DECIMAL.matcher(unpadded(line)).replaceAll("#");
    }

    private static List<BigDecimal> decimals(String line) {
        return DECIMAL.matcher(line)
                .results()
                .map(number -> new BigDecimal(number.group()))
                .toList();
    }
}
