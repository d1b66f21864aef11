package org.countwise.input.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.input.parse.ParticipantValues;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Column;
import org.jspecify.annotations.Nullable;

/** Builds the covariates, and the other participant columns that are carried along for rules and outputs. */
public final class Covariates {
    static final String BASELINE = "baseline";

    /** Up to this many distinct small integers look like codes. */
    private static final int FEW_CODES = 12;

    private static final String MISSING_LEVEL = "missing";
    private static final Pattern CODE_NAME = Pattern.compile(
            "(?i)(.*[._ ])?(site|cent(er|re)|clinic|hospital|country|region|inv|investigator|strat(a|um)|race)[._ ]?(id|no|num|number|code|cd|n|gr\\d)?");

    private Covariates() {}

    /**
     * Returns the baseline covariate, log((count + 0.5) / exposure), centred on its mean. A missing count gets the
     * mean.
     */
    static Column baseline(double[] counts, double[] exposures) {
        double[] logRates = new double[counts.length];
        Arrays.setAll(logRates, i -> Math.log((counts[i] + 0.5) / exposures[i]));
        fillWithMean(logRates);
        double mean = Sums.mean(logRates);
        Arrays.setAll(logRates, i -> logRates[i] - mean);
        return Column.numeric(BASELINE, logRates);
    }

    private static void fillWithMean(double[] values) {
        double mean =
                Sums.mean(Arrays.stream(values).filter(x -> !Double.isNaN(x)).toArray());
        Arrays.setAll(values, i -> Double.isNaN(values[i]) ? mean : values[i]);
    }

    /** Reads one covariate, and tells {@code onFilled} how many missing values were filled in. */
    static Column read(
            InputSpec.Covariate spec,
            String field,
            ParticipantValues values,
            int size,
            IntConsumer onFilled,
            Problems problems) {
        values.refuseBroken();
        InputSpec.CovariateType type = spec.type() != null ? spec.type() : infer(values, size);
        if (type == InputSpec.CovariateType.CATEGORICAL) {
            return categorical(spec, field, values, onFilled, problems);
        }
        if (type == null) {
            return Column.numeric(spec.term(), new double[size]);
        }
        double[] numbers = spec.missing() == InputSpec.Missing.REFUSE
                ? values.required(" To use the mean, give the covariate missing: mean.")
                : values.fillable();
        if (spec.type() == null) {
            warnOfCodes(spec.column(), numbers, values, problems);
        }
        for (int i = 0; i < size; i++) {
            if (Math.abs(numbers[i]) > 1e100) {
                values.refuse("huge", i, () -> "is too large to work with. Rescale the column.");
            }
            if (spec.transform() != null) {
                numbers[i] = transformed(spec.transform(), numbers[i], values, i);
            }
        }
        int gaps = (int) Arrays.stream(numbers).filter(Double::isNaN).count();
        if (spec.missing() != InputSpec.Missing.REFUSE && gaps == size) {
            problems.add(
                    field,
                    "Nobody has a value of the covariate " + Labels.quote(spec.column())
                            + ", so there is no mean to fill in. Leave it out.");
        }
        onFilled.accept(gaps);
        fillWithMean(numbers);
        return Column.numeric(spec.term(), numbers);
    }

    private static double transformed(InputSpec.Transform transform, double value, ParticipantValues values, int i) {
        boolean log = transform == InputSpec.Transform.LOG;
        if (value <= (log ? 0 : -1)) {
            values.refuse(
                    "transform",
                    i,
                    () -> "is " + Labels.quote(values.text(i)) + ", which has no " + transform.key() + "."
                            + (value == 0
                                    ? " Use transform: log1p for a column with zeros."
                                    : " If it marks a missing value, list it in data.missing."));
        }
        return log ? StrictMath.log(value) : StrictMath.log1p(value);
    }

    /**
     * Warns of a numeric covariate that looks like codes. With only two values, a slope and two levels give the same
     * model.
     */
    private static void warnOfCodes(String column, double[] numbers, ParticipantValues values, Problems problems) {
        double[] distinct = Arrays.stream(numbers).distinct().sorted().toArray();
        if (distinct.length <= 2 || !Arrays.stream(distinct).allMatch(x -> x == Math.rint(x))) {
            return;
        }
        String range = distinct.length + " whole-number values, from " + Numbers.exact(distinct[0]) + " to "
                + Numbers.exact(distinct[distinct.length - 1]);
        String sign = null;
        if (IntStream.range(0, numbers.length).anyMatch(values::isStoredAsLabel)) {
            sign = "is stored as text, with " + range;
        } else if (distinct.length <= FEW_CODES && 3 * distinct.length <= numbers.length) {
            sign = "has only " + range;
        } else if (isNamedAsCodes(column)) {
            sign = "has " + range;
        }
        if (sign != null) {
            problems.warn(
                    "The covariate " + Labels.quote(column) + " " + sign
                            + ", and is taken as numeric. If they are codes, give it type: categorical; if not, type: numeric.");
        }
    }

    /** True when a column's name says that its numbers are codes, such as those of sites. */
    public static boolean isNamedAsCodes(String column) {
        return CODE_NAME.matcher(column).matches();
    }

    /**
     * Returns numeric when every value is a number, and categorical when none is. A mixture is refused, and gives
     * null.
     */
    private static InputSpec.@Nullable CovariateType infer(ParticipantValues values, int size) {
        List<Integer> numbers = new ArrayList<>();
        List<Integer> words = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            String text = values.text(i);
            if (!values.missing().isMissingNumber(text) || values.missing().isDeclaredLabel(text)) {
                (Double.isNaN(values.numbers().number(text))
                                        && !values.numbers().isAmbiguous(text)
                                ? words
                                : numbers)
                        .add(i);
            }
        }
        if (numbers.isEmpty() || words.isEmpty()) {
            return numbers.isEmpty() ? InputSpec.CovariateType.CATEGORICAL : InputSpec.CovariateType.NUMERIC;
        }
        List<Integer> odd = numbers.size() < words.size() ? numbers : words;
        String usual = values.text((numbers.size() < words.size() ? words : numbers).get(0));
        odd.forEach(
                i -> values.refuse(
                        "mixture",
                        i,
                        () -> "is " + Labels.quote(values.text(i)) + ", but others have values like "
                                + Labels.quote(usual)
                                + ". A covariate is all numbers or all labels: correct the value, or give the covariate type: categorical."));
        return null;
    }

    private static Column categorical(
            InputSpec.Covariate spec, String field, ParticipantValues values, IntConsumer onFilled, Problems problems) {
        String reference = spec.reference();
        List<String> labels = values.labels(reference == null ? List.of() : List.of(reference));
        List<String> levels = sorted(labels);
        if (spec.missing() == InputSpec.Missing.REFUSE) {
            for (int i = 0; i < labels.size(); i++) {
                if (labels.get(i).isEmpty()) {
                    values.refuseMissingLabel(i, " To make it a level, give the covariate missing: level.");
                }
            }
        } else if (levels.remove("")) {
            values.warnOfErased("who are put in the level for missing values");
            onFilled.accept(Collections.frequency(labels, ""));
            labels = labels.stream()
                    .map(label -> label.isEmpty() ? MISSING_LEVEL : label)
                    .toList();
            levels.remove(MISSING_LEVEL);
            levels.add(MISSING_LEVEL);
        }
        if (reference != null) {
            Set<String> matches = Labels.match(List.of(reference), levels).keySet();
            if (matches.isEmpty()) {
                problems.add(
                        field + ".reference",
                        "The covariate " + Labels.quote(spec.column()) + " has no level " + Labels.quote(reference)
                                + " to be its reference. Its levels are " + Labels.list(levels) + ".");
            }
            labels = labels.stream()
                    .map(label -> matches.contains(label) ? reference : label)
                    .toList();
            levels.removeAll(matches);
            levels.add(0, reference);
        }
        String twins = Labels.listLookalikes(levels);
        if (!twins.isEmpty()) {
            problems.warn("The covariate " + Labels.quote(spec.column()) + " has the separate levels " + twins
                    + ". If they are one level, spell it in one way.");
        }
        return coded(spec.column(), levels, labels);
    }

    static Column carried(String name, ParticipantValues values) {
        values.warnOfErased("whose value is then empty");
        List<String> labels = values.labels(List.of());
        return coded(name, sorted(labels), labels);
    }

    static List<String> sorted(List<String> labels) {
        return labels.stream().distinct().sorted(Labels.ORDER).collect(Collectors.toCollection(ArrayList::new));
    }

    private static Column coded(String name, List<String> levels, List<String> labels) {
        Map<String, Integer> codes = new HashMap<>();
        levels.forEach(level -> codes.put(level, codes.size()));
        return Column.categorical(
                name,
                List.copyOf(levels),
                labels.stream().mapToInt(label -> codes.getOrDefault(label, 0)).toArray());
    }
}
