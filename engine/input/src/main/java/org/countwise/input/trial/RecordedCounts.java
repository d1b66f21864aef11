package org.countwise.input.trial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Trial;

/** Reads each participant's counts and exposures, at the scheduled visits and then at the baseline visit. */
final class RecordedCounts {
    private final List<Participant> people;
    private final Source source;
    private final VisitLayout layout;
    private final Problems problems;
    private final long largest = Limit.COUNT.value();
    /** By participant and visit; {@link Trial#MISSING} where nothing is recorded. */
    final int[][] counts;

    final double[][] exposures;

    RecordedCounts(List<Participant> people, Source source, VisitLayout layout, Problems problems) {
        this.people = people;
        this.source = source;
        this.layout = layout;
        this.problems = problems;
        counts = new int[people.size()][layout.visits().size()];
        exposures = new double[people.size()][layout.visits().size()];
        for (int i = 0; i < counts.length; i++) {
            for (int j = 0; j < counts[i].length; j++) {
                counts[i][j] = count(people.get(i), j);
                exposures[i][j] =
                        counts[i][j] == Trial.MISSING || layout.exposureColumn(j) < 0 ? 1 : exposure(people.get(i), j);
            }
        }
    }

    /** What is wrong with a number as a count, or nothing. */
    static Optional<String> fault(double value, long largest) {
        if (value < 0) {
            return Optional.of("is negative. If it marks a missing count, list it in data.missing.");
        }
        if (value != Math.rint(value)) {
            return Optional.of(
                    "is not a whole number. Give the number of events, not a rate or a mean, and their period as the exposure.");
        }
        return value > Math.min(largest, Integer.MAX_VALUE - 1)
                ? Optional.of("is more than " + Limit.COUNT.phrase() + ".")
                : Optional.empty();
    }

    private int count(Participant person, int visit) {
        String text = person.counts[visit];
        Notation notation = source.notation();
        if (notation.isMissingNumber(text)) {
            return Trial.MISSING;
        }
        if (Notation.isSasLetter(text)) {
            problems.warn(source.table().name() + ": the count " + Labels.quote(text)
                    + " was read as SAS's special missing value ." + text + ".");
            return Trial.MISSING;
        }
        double value = notation.number(text);
        Optional<String> fault =
                Double.isNaN(value) ? Optional.of(notation.whyNotANumber(text)) : fault(value, largest);
        if (fault.isPresent()) {
            refuse(
                    "count " + fault.get(),
                    "data.count",
                    person,
                    visit,
                    () -> "the count " + Labels.quote(text) + at(visit) + " " + fault.get());
            return 0;
        }
        return (int) value;
    }

    private double exposure(Participant person, int visit) {
        String text = person.exposures[visit];
        boolean missing = source.notation().isMissingNumber(text);
        double value = missing ? Double.NaN : source.notation().number(text);
        if (value > 0) {
            return value;
        }
        if (missing || value <= 0) {
            refuse(
                    "no exposure",
                    "data.exposure",
                    person,
                    visit,
                    () -> "the count " + Labels.quote(person.counts[visit]) + at(visit) + " has "
                            + (missing ? "no exposure" : "the exposure " + Labels.quote(text))
                            + ". A recorded count needs a positive exposure; if nothing was recorded, leave the count empty.");
        } else {
            refuse(
                    "bad exposure",
                    "data.exposure",
                    person,
                    visit,
                    () -> "the exposure " + Labels.quote(text) + at(visit) + " "
                            + source.notation().whyNotANumber(text));
        }
        return 1;
    }

    private String at(int visit) {
        return " at visit " + Labels.quote(layout.visits().get(visit));
    }

    private void refuse(String kind, String field, Participant person, int visit, Supplier<String> complaint) {
        problems.add(kind, field, () -> person.at(source.table(), person.rows[visit]) + complaint.get());
    }

    /** From the rows at the baseline visit. */
    Baseline baseline() {
        int last = layout.visits().size() - 1;
        for (int i = 0; i < counts.length; i++) {
            Participant person = people.get(i);
            if (counts[i][last] == Trial.MISSING) {
                problems.add(
                        "no baseline",
                        "baseline.visit",
                        () -> (person.rows[last] > 0
                                        ? person.at(source.table(), person.rows[last])
                                        : source.table().name() + ", participant " + Labels.quote(person.id) + ": ")
                                + "the baseline count" + at(last) + " is missing." + ParticipantValues.FILTERS);
            }
        }
        return new Baseline(
                Arrays.stream(counts).mapToDouble(row -> Math.max(0, row[last])).toArray(),
                Arrays.stream(exposures).mapToDouble(row -> row[last]).toArray());
    }
}
