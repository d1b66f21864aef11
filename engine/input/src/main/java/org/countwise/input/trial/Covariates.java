package org.countwise.input.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Column;
import org.jspecify.annotations.Nullable;

/** Builds the covariates and the carried columns. */
final class Covariates {
    static final String BASELINE = "baseline";

    /** Up to this many distinct small integers look like codes. */
    private static final int FEW_CODES = 12;

    private Covariates() {}

    /** log((count + 0.5) / exposure), centred. */
    static Column baseline(double[] counts, double[] exposures) {
        double[] logRates = new double[counts.length];
        Arrays.setAll(logRates, i -> Math.log((counts[i] + 0.5) / exposures[i]));
        double mean = Sums.mean(logRates);
        Arrays.setAll(logRates, i -> logRates[i] - mean);
        return Column.numeric(BASELINE, logRates);
    }

    static Column read(InputSpec.Covariate spec, String field, ParticipantValues values, int size, Problems problems) {
        InputSpec.CovariateType type = spec.type() != null ? spec.type() : infer(values, size);
        if (type == InputSpec.CovariateType.CATEGORICAL) {
            return categorical(spec, field, values, problems);
        }
        double[] numbers = type == null ? new double[size] : values.numbers(true);
        double[] distinct =
                Arrays.stream(numbers).distinct().limit(FEW_CODES + 1).sorted().toArray();
        if (spec.type() == null
                && distinct.length > 2
                && distinct.length <= FEW_CODES
                && 3 * distinct.length <= size
                && Arrays.stream(distinct).allMatch(x -> x == Math.rint(x))) {
            problems.warn(
                    "The covariate " + Labels.quote(spec.column()) + " has only " + distinct.length
                            + " whole-number values, from " + Numbers.exact(distinct[0]) + " to "
                            + Numbers.exact(distinct[distinct.length - 1])
                            + ", and is taken as numeric. If they are codes, give it type: categorical; if not, type: numeric.");
        }
        for (int i = 0; i < size; i++) {
            if (Math.abs(numbers[i]) > 1e100) {
                values.refuse("huge", i, () -> "is too large to work with. Rescale the column.");
            }
        }
        return Column.numeric(spec.column(), numbers);
    }

    /** Numeric when every value is a number and categorical when none is; null, and a problem, for a mixture. */
    private static InputSpec.@Nullable CovariateType infer(ParticipantValues values, int size) {
        Notation notation = values.notation();
        List<Integer> numbers = new ArrayList<>();
        List<Integer> words = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            String text = values.text(i);
            if (!notation.isMissingNumber(text) || notation.isDeclaredLabel(text)) {
                (Double.isNaN(notation.number(text)) && !notation.isAmbiguous(text) ? words : numbers).add(i);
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
            InputSpec.Covariate spec, String field, ParticipantValues values, Problems problems) {
        String reference = spec.reference();
        List<String> labels = values.labels(reference == null ? List.of() : List.of(reference));
        for (int i = 0; i < labels.size(); i++) {
            if (labels.get(i).isEmpty()) {
                values.refuseMissing(i);
            }
        }
        List<String> levels = sorted(labels);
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
        Labels.twins(levels)
                .ifPresent(twins ->
                        problems.warn("The covariate " + Labels.quote(spec.column()) + " has the separate levels "
                                + Labels.list(twins) + ". If they are one level, spell it in one way."));
        return coded(spec.column(), levels, labels);
    }

    static Column carried(String name, ParticipantValues values, Collection<String> named) {
        List<String> labels = values.labels(named);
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
