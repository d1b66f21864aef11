package org.countwise.input.assemble;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.input.parse.ParsedFiles;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.ParticipantValues;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Span;

/** Reads each participant's day of death and planned end. */
final class Ends {
    private Ends() {}

    static Map<ParticipantRows, Due> read(InputSpec input, List<ParticipantRows> people, ParsedFiles files) {
        double[] deaths = times(input, "death.column", people, files);
        double[] plannedEnds = times(input, "plannedEnd.column", people, files);
        List<Span> periods = input.periods();
        Map<ParticipantRows, Due> due = new HashMap<>();
        for (int i = 0; i < people.size(); i++) {
            due.put(people.get(i), new Due(input, periods, deaths[i], plannedEnds[i]));
        }
        return due;
    }

    /** Returns the times in the column that a plan key names. They are infinite where it is empty, or when the plan names none. */
    static double[] times(InputSpec input, String field, List<ParticipantRows> people, ParsedFiles files) {
        String column = input.dayColumns().get(field);
        if (column == null) {
            return people.stream()
                    .mapToDouble(person -> Double.POSITIVE_INFINITY)
                    .toArray();
        }
        ParticipantValues values = files.values(column, people);
        values.warnOfErased(code -> code > 0, "whose value is then empty");
        double[] times = Arrays.stream(files.days(column, people))
                .map(day -> Double.isNaN(day)
                        ? Double.POSITIVE_INFINITY
                        : input.data().time().endOf(day))
                .toArray();
        // Somebody may die at time 0, but a column of zeros and ones is a flag.
        boolean flag = Arrays.stream(times).filter(Double::isFinite).allMatch(time -> time == 0 || time == 1);
        IntStream.range(0, times.length)
                .filter(i -> times[i] < 0 || (times[i] == 0 && flag))
                .forEach(
                        i -> values.refuse(
                                "before day 1",
                                i,
                                () -> Labels.quote(values.text(i)) + " (" + field
                                        + ") is before day 1. It must be a day, and not a flag. If it means none, leave it empty or list it for that column in data.missing."));
        return times;
    }
}
