package org.countwise.input;

import org.countwise.input.assemble.AssembledTrial;
import org.countwise.input.assemble.TrialAssembler;
import org.countwise.input.parse.ParsedFiles;
import org.countwise.input.table.DataFile;
import org.countwise.input.validate.TrialChecks;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/** Turns data files into the trial that a plan describes, in three steps: parse, assemble and validate. */
public final class TrialReader {
    private TrialReader() {}

    /** Returns the trial, or throws an {@link InputException} that lists what is wrong. */
    public static ValidatedTrial read(Plan plan, DataFile data, @Nullable DataFile participants) {
        Problems problems = new Problems();
        ParsedFiles files = new ParsedFiles(plan, data, participants, problems);
        AssembledTrial assembled = TrialAssembler.assemble(plan, files, problems);
        TrialChecks.refuse(plan, assembled, problems);
        files.warnOfGuesses();
        TrialChecks.warn(plan, assembled, problems);
        return new ValidatedTrial(
                assembled.plan(),
                assembled.modelled(),
                assembled.recorded(),
                assembled.notes(),
                problems.warnings(),
                assembled.accounting(),
                assembled.ledger());
    }
}
