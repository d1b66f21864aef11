package org.countwise.shared.trial;

import java.util.List;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Plan;

/** The contents and limits of the ADaM datasets. They are shared by the reader, which checks a trial against them, and by the writer. */
public final class AdamTerms {
    /** The longest text value, in bytes, that a version 5 transport file can hold. */
    public static final int MOST_BYTES = 200;

    private AdamTerms() {}

    /** True when IBM floating point can hold this number, in which case it holds it exactly. NaN is written as missing. */
    public static boolean holds(double value) {
        return Double.isNaN(value) || value == 0 || (Math.abs(value) >= 0x1p-260 && Math.abs(value) < 0x1p252);
    }

    /** The value of PARAM. */
    public static String parameter(InputSpec input) {
        return "Number of " + input.events();
    }

    /** Returns the participant columns that are written after the fixed variables. */
    public static List<Column> columns(Plan plan, Trial trial) {
        return trial.written(plan.input().data().keep()).stream()
                .filter(column -> !column.name().equalsIgnoreCase(Plan.Output.STUDY_COLUMN))
                .toList();
    }
}
