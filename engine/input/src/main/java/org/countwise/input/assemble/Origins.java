package org.countwise.input.assemble;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Objects;
import org.countwise.input.parse.ParticipantValues;
import org.countwise.input.table.Cell;
import org.countwise.input.table.Sheet;
import org.countwise.shared.trial.AdamTerms;
import org.countwise.shared.trial.Column;

/** Records how the data file describes a kept column, so that the ADaM datasets can give it back with its type, label and format. */
final class Origins {
    private static final LocalDate SAS_EPOCH = LocalDate.of(1960, 1, 1);

    /** A longer whole number is an id, which a double would round. */
    private static final int MOST_DIGITS = 15;

    private Origins() {}

    static Column described(Column column, ParticipantValues values) {
        Sheet.Description description = values.description();
        double[] numbers = new double[Objects.requireNonNull(column.levels()).size()];
        Arrays.fill(numbers, Double.NaN);
        boolean numeric = true;
        boolean dates = false;
        for (int i = 0; i < column.size(); i++) {
            if (column.text(i).isEmpty()) {
                continue;
            }
            // SAS's own dates and times keep their stored numbers, since they keep their formats.
            LocalDate day = values.cell(i) instanceof Cell.Date date
                            && description.format().isEmpty()
                    ? date.day()
                    : null;
            double number = day != null
                    ? (double) ChronoUnit.DAYS.between(SAS_EPOCH, day)
                    : values.numbers().number(values.text(i));
            dates |= day != null;
            numeric &= !Double.isNaN(number)
                    && AdamTerms.holds(number)
                    && !values.isStoredAsLabel(i)
                    && !values.text(i).matches("\\d{" + (MOST_DIGITS + 1) + ",}");
            numbers[Objects.requireNonNull(column.codes())[i]] = number;
        }
        numeric &= Arrays.stream(numbers).anyMatch(Double::isFinite)
                || !(description.format().isEmpty() || description.format().startsWith("$"));
        return column.with(new Column.Origin(
                description.label(),
                !numeric ? "" : dates ? "DATE9." : description.format(),
                numeric ? numbers : null));
    }
}
