package org.countwise.input.table;

import java.util.Optional;
import java.util.Set;

/** Cells in which a spreadsheet left an error, or a formula without its result. They are a value in no column. */
public final class BrokenCells {
    /** What stands before the formula in the text of such a cell. */
    static final String UNCALCULATED = "#UNCALCULATED =";

    private static final Set<String> ERRORS =
            Set.of("#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#CALC!");

    private BrokenCells() {}

    /** What is wrong with the cell and what to do, or nothing. */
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
