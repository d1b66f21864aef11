package org.countwise.shared.trial;

import java.util.List;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Plan;

/** What the ADaM datasets hold and can hold, for the reader that checks a trial and the writer of its files. */
public final class AdamTerms {
    /** Of a text value in a transport file of version 5. */
    public static final int MOST_BYTES = 200;

    private AdamTerms() {}

    /** Whether IBM floating point has this number. It then has it exactly. NaN is written as missing. */
    public static boolean holds(double value) {
        return Double.isNaN(value) || value == 0 || (Math.abs(value) >= 0x1p-260 && Math.abs(value) < 0x1p252);
    }

    /** The value of PARAM. */
    public static String parameter(InputSpec input) {
        return "Number of " + input.events();
    }

    /** The participant columns that follow the fixed variables. */
    public static List<Column> columns(Plan plan, Trial trial) {
        return trial.written(plan.input().data().keep()).stream()
                .filter(column -> !column.name().equalsIgnoreCase(Plan.Output.STUDY_COLUMN))
                .toList();
    }
}
