package org.countwise.input.plan;

import java.util.stream.Stream;
import org.countwise.input.plan.keys.DataKeys;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.input.table.DateOrder;
import org.countwise.shared.plan.TimeSpec;
import org.countwise.shared.text.Labels;

/** Reads the keys of a plan's {@code data} that turn dates and other units of time into study days. */
final class TimeSpecReader {
    private TimeSpecReader() {}

    /** {@code hasTimes} is true when the plan names a column of times outside {@code data}, such as a trigger's. */
    static TimeSpec read(YamlNode data, boolean hasTimes) {
        TimeSpec spec = new TimeSpec(
                data.optional(DataKeys.DAY_ONE),
                data.optional(DataKeys.DATE_FORMAT),
                data.read(DataKeys.PARTIAL_DATES),
                data.read(DataKeys.TIME_UNIT));
        boolean converts = spec.timeUnit() != TimeSpec.Unit.DAYS;
        if (!data.has(DataKeys.DAY) && !hasTimes) {
            Stream.of(DataKeys.DAY_ONE, DataKeys.TIME_UNIT)
                    .forEach(
                            key -> data.get(key)
                                    .refuseIfPresent(
                                            "has no column to convert. It goes with data.day, death, plannedEnd or a trigger of the type time."));
        } else if (converts && spec.dayOne() != null) {
            data.get(DataKeys.TIME_UNIT).refuse("does not go with data.dayOne, since dates give days.");
        } else if (converts && isDailyDiary(data)) {
            data.get(DataKeys.TIME_UNIT)
                    .refuse(
                            "is " + spec.timeUnit().key()
                                    + ", but each row of a diary counts as one day. Give the time that a row covers with data.sincePrevious or data.exposure.");
        }
        if (spec.dayOne() == null) {
            Stream.of(DataKeys.DATE_FORMAT, DataKeys.PARTIAL_DATES)
                    .forEach(key -> data.get(key)
                            .refuseIfPresent("goes with data.dayOne, the column with the date of study day 1."));
        } else if (spec.dateFormat() != null && DateOrder.of(spec.dateFormat()).isEmpty()) {
            data.get(DataKeys.DATE_FORMAT)
                    .refuse("cannot be " + Labels.quote(spec.dateFormat())
                            + ". Give the order of a date's parts, as in dd/mm/yyyy, mm/dd/yyyy or yy/mm/dd.");
        }
        return spec;
    }

    private static boolean isDailyDiary(YamlNode data) {
        return data.has(DataKeys.DAY)
                && !data.read(DataKeys.SINCE_PREVIOUS)
                && Stream.of(DataKeys.EXPOSURE, DataKeys.FOLLOW_UP, DataKeys.START, DataKeys.STATUS)
                        .noneMatch(data::has);
    }
}
