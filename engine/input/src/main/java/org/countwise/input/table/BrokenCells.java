package org.countwise.input.table;

import java.util.Optional;
import java.util.Set;

/**
 * Recognises cells in which a spreadsheet left an error, or a formula without its result. No column accepts them as
 * values.
 */
public final class BrokenCells {
    /** The text of a formula without a result starts with this. */
    static final String UNCALCULATED = "#UNCALCULATED =";

    private static final Set<String> ERRORS =
            Set.of("#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#CALC!");

    private BrokenCells() {}

    /** Returns what is wrong with the cell and what to do, or nothing when it is sound. */
    public static Optional<String> fault(String text) {
        if (text.startsWith(UNCALCULATED)) {
            return Optional.of(
                    "is a formula that was never calculated. Open the workbook in a spreadsheet program, recalculate it and save it.");
        }
        return text.startsWith("#") && ERRORS.contains(text)
                ? Optional.of(
                        "is the error of a spreadsheet formula. Correct it or, if it marks a missing value, list it in data.missing.")
                : Optional.empty();
    }
}
