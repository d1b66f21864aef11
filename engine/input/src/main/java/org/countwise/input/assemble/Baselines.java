package org.countwise.input.assemble;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.countwise.input.parse.CountParser;
import org.countwise.input.parse.NumberParser;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.ParticipantValues;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.ColumnOrNumber;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;

/** Reads each participant's baseline count, from its rows or from a column of counts or of rates. */
final class Baselines {
    private static final String FILL = " To use the mean, set baseline.missing: mean.";

    private final InputSpec.Baseline spec;
    private final List<ParticipantRows> people;
    private final Problems problems;

    Baselines(InputSpec.Baseline spec, List<ParticipantRows> people, Problems problems) {
        this.spec = spec;
        this.people = people;
        this.problems = problems;
    }

    /**
     * Returns the baselines, with NaN for a count that is to be filled in. {@code rows} holds those that were summed
     * from baseline rows of {@code table}.
     */
    Baseline read(Baseline rows, Table table, Function<String, ParticipantValues> columns) {
        Baseline baseline = spec.exposure() == null ? fromRows(rows, table) : fromColumns(spec.exposure(), columns);
        double[] counts = baseline.count();
        Arrays.setAll(baseline.exposure(), i -> baseline.exposure()[i] > 0 ? baseline.exposure()[i] : 1);
        if (spec.missing() != InputSpec.Missing.REFUSE && Arrays.stream(counts).allMatch(Double::isNaN)) {
            problems.add("baseline", "Nobody has a baseline count, so baseline.missing has no mean to fill in.");
        }
        if (spec.rate() == null) {
            CountPatterns patterns = new CountPatterns();
            patterns.see(counts);
            patterns.warnOfCodes("baseline counts", problems);
            IntStream.range(0, counts.length)
                    .filter(i -> counts[i] % 1 > 0)
                    .findFirst()
                    .ifPresent(
                            i -> problems.warn(
                                    "The baseline count of participant "
                                            + Labels.quote(people.get(i).id()) + " is "
                                            + Numbers.exact(counts[i])
                                            + ", which is not whole, and is used as it stands. If it is a rate, say so with baseline: {rate: COLUMN, per: UNITS}."));
        }
        return baseline;
    }

    private Baseline fromRows(Baseline rows, Table table) {
        for (int i = 0; i < people.size() && spec.missing() == InputSpec.Missing.REFUSE; i++) {
            ParticipantRows person = people.get(i);
            if (Double.isNaN(rows.count()[i])) {
                ParticipantRows.Reading reading = spec.visit() == null ? null : person.reading(person.slotCount() - 1);
                problems.add(
                        "no baseline",
                        spec.visit() == null ? "baseline.days" : "baseline.visit",
                        () -> (reading != null
                                        ? person.at(table, reading.row())
                                        : table.name() + ", participant " + Labels.quote(person.id()) + ": ")
                                + "the baseline count "
                                + (spec.visit() == null ? "in baseline.days" : "at visit " + Labels.quote(spec.visit()))
                                + (reading == null ? " has no row, or none that passes the filters." : " is missing.")
                                + ParticipantValues.FILTERS + FILL);
            }
        }
        return rows;
    }

    private Baseline fromColumns(ColumnOrNumber exposure, Function<String, ParticipantValues> columns) {
        ParticipantValues given = columns.apply(requireNonNull(spec.rate() != null ? spec.rate() : spec.count()));
        double[] counts = numbers(given);
        double[] exposures = new double[counts.length];
        Arrays.fill(exposures, exposure.number());
        ParticipantValues periods = exposure.column() == null ? null : columns.apply(exposure.column());
        if (periods != null) {
            exposures = numbers(periods);
        }
        long largest = Limit.COUNT.value();
        for (int i = 0; i < counts.length; i++) {
            int person = i;
            if (periods != null && exposures[i] <= 0 && !Double.isNaN(counts[i])) {
                periods.refuse(
                        "not positive",
                        i,
                        () -> Labels.quote(periods.text(person))
                                + " is the baseline count's exposure, and must be positive.");
                continue;
            }
            double count = spec.per() == null ? counts[i] : counts[i] * exposures[i] / spec.per();
            counts[i] = Double.isNaN(exposures[i]) ? Double.NaN : NumberParser.tidy(count);
            Optional<String> fault = given.numbers().mayBeThousands(given.text(i), false) && spec.per() == null
                    ? Optional.of(NumberParser.AMBIGUOUS)
                    : CountParser.fault(counts[i], false, largest);
            fault.ifPresent(why -> given.refuse(why, person, () -> Labels.quote(given.text(person)) + " " + why));
        }
        return new Baseline(counts, exposures);
    }

    private double[] numbers(ParticipantValues values) {
        return spec.missing() == InputSpec.Missing.REFUSE ? values.required(FILL) : values.fillable();
    }
}
