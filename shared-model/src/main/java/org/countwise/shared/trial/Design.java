package org.countwise.shared.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.countwise.shared.math.Sums;

/**
 * The design matrix of the covariates. A numeric covariate has one column, and a categorical one has an indicator for each level except its
 * reference.
 *
 * @param values row-major, one row for each participant
 * @param centre the mean of a numeric column, and 0 for an indicator
 * @param scale the standard deviation of a numeric column, and 1 for an indicator
 */
public record Design(List<String> names, double[] values, double[] centre, double[] scale) {
    public static Design of(Trial trial) {
        return of(trial.covariates(), trial.size());
    }

    public static Design of(List<Column> covariates, int participants) {
        List<String> names = new ArrayList<>();
        for (Column covariate : covariates) {
            List<String> levels = covariate.levels();
            if (levels == null) {
                names.add(covariate.name());
            } else {
                levels.subList(1, levels.size()).forEach(level -> names.add(covariate.name() + "=" + level));
            }
        }
        int columns = names.size();
        Design design = new Design(names, new double[participants * columns], new double[columns], new double[columns]);
        Arrays.fill(design.scale, 1);
        int first = 0;
        for (Column covariate : covariates) {
            first += design.fill(first, covariate);
        }
        return design;
    }

    /** The positions of the columns that belong to covariates whose effects differ by arm. */
    public static int[] byArmColumns(List<Column> covariates) {
        List<Column> owners = covariates.stream()
                .flatMap(column -> Collections.nCopies(column.width(), column).stream())
                .toList();
        return Subsets.where(owners.size(), k -> owners.get(k).byArm());
    }

    private int fill(int first, Column covariate) {
        double[] numbers = covariate.values();
        if (numbers != null) {
            for (int i = 0; i < numbers.length; i++) {
                values[i * columns() + first] = numbers[i];
            }
            double sd = Math.sqrt(Sums.variance(numbers));
            centre[first] = Sums.mean(numbers);
            scale[first] = sd > 0 ? sd : 1;
            return 1;
        }
        int[] codes = requireNonNull(covariate.codes());
        for (int i = 0; i < codes.length; i++) {
            if (codes[i] > 0) {
                values[i * columns() + first + codes[i] - 1] = 1;
            }
        }
        return requireNonNull(covariate.levels()).size() - 1;
    }

    public int columns() {
        return centre.length;
    }

    public double value(int participant, int column) {
        return values[participant * columns() + column];
    }

    /** Returns the values centred and scaled, as the samplers and optimisers use them. */
    public double[] standardised() {
        double[] result = new double[values.length];
        for (int at = 0; at < values.length; at++) {
            result[at] = (values[at] - centre[at % columns()]) / scale[at % columns()];
        }
        return result;
    }

    /** Returns the rows of the chosen participants, keeping the centre and scale of the whole design. */
    public Design rows(int[] chosen) {
        double[] picked = new double[chosen.length * columns()];
        for (int k = 0; k < chosen.length; k++) {
            System.arraycopy(values, chosen[k] * columns(), picked, k * columns(), columns());
        }
        return new Design(names, picked, centre, scale);
    }

    /** These columns and then another design's, for so many participants. */
    public Design beside(Design other, int participants) {
        int width = columns() + other.columns();
        double[] joined = new double[participants * width];
        Arrays.setAll(
                joined,
                at -> at % width < columns()
                        ? value(at / width, at % width)
                        : other.value(at / width, at % width - columns()));
        return new Design(
                Stream.concat(names.stream(), other.names.stream()).toList(),
                joined,
                DoubleStream.concat(Arrays.stream(centre), Arrays.stream(other.centre))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(scale), Arrays.stream(other.scale))
                        .toArray());
    }

    /** Returns a design with only the chosen columns. */
    public Design columns(int[] chosen) {
        if (chosen.length == columns()) {
            return this;
        }
        double[] picked = new double[values.length / columns() * chosen.length];
        Arrays.setAll(picked, at -> value(at / chosen.length, chosen[at % chosen.length]));
        return new Design(
                Arrays.stream(chosen).mapToObj(names::get).toList(),
                picked,
                Subsets.of(centre, chosen),
                Subsets.of(scale, chosen));
    }
}
