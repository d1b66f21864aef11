package org.countwise.shared.trial;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A column with one value for each participant. It holds either numbers, or codes that index {@code levels}. A categorical covariate's first
 * level is its reference.
 *
 * @param byArm true for a covariate whose effect differs by arm in the imputation model
 * @param origin null unless it is a kept column that goes into the ADaM datasets
 */
public record Column(
        String name,
        double @Nullable [] values,
        @Nullable List<String> levels,
        int @Nullable [] codes,
        @Default("false") boolean byArm,
        @Nullable Origin origin) {

    /**
     * How the data file describes a column.
     *
     * @param format a SAS format such as DATE9., or empty
     * @param numbers each level's number, with dates as SAS counts them; null for a column of text
     */
    public record Origin(String label, String format, double @Nullable [] numbers) {}

    public Column {
        if ((values == null) == (levels == null) || (levels == null) != (codes == null)) {
            throw new IllegalArgumentException("a column has either values, or levels and codes");
        }
    }

    public static Column numeric(String name, double[] values) {
        return new Column(name, values, null, null, false, null);
    }

    public static Column categorical(String name, List<String> levels, int[] codes) {
        return new Column(name, null, levels, codes, false, null);
    }

    public Column withByArm(boolean differs) {
        return new Column(name, values, levels, codes, differs, origin);
    }

    public Column with(Origin described) {
        return new Column(name, values, levels, codes, byArm, described);
    }

    /** The number of columns that it has in a design matrix. */
    public int width() {
        return levels == null ? 1 : levels.size() - 1;
    }

    public int size() {
        return values != null ? values.length : requireNonNull(codes).length;
    }

    public String text(int participant) {
        return values != null
                ? Numbers.exact(values[participant])
                : requireNonNull(levels).get(requireNonNull(codes)[participant]);
    }

    public Set<String> labels() {
        Set<String> labels = new TreeSet<>(Labels.ORDER);
        for (int i = 0; i < size(); i++) {
            labels.add(text(i));
        }
        return labels;
    }
}
