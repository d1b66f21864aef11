package org.countwise;

import java.nio.file.Path;
import org.countwise.input.TrialFiles;
import org.countwise.input.table.DataFile;
import org.jspecify.annotations.Nullable;

/**
 * A trial's data: a table of counts, and perhaps a table with one row for each participant. A {@link Plan} says which column holds what, so
 * the data are read and validated only when they are used with a plan.
 */
public final class Trial {
    private final DataFile data;
    private final @Nullable DataFile participants;

    private Trial(DataFile data, @Nullable DataFile participants) {
        this.data = data;
        this.participants = participants;
    }

    /** Creates a trial from columns in memory. */
    public static Trial of(Columns data) {
        return new Trial(data.asFile("the data"), null);
    }

    /** Creates a trial from columns in memory, with a second table that says who is analysed and holds their arms and covariates. */
    public static Trial of(Columns data, Columns participants) {
        return new Trial(data.asFile("the data"), participants.asFile("the participants"));
    }

    /** Creates a trial from a file in any format that the command reads. */
    public static Trial read(Path data) {
        return CountwiseException.from(() -> new Trial(DataFile.of(data), null));
    }

    /** Creates a trial from a file of counts and a participant file, such as ADSL. */
    public static Trial read(Path data, Path participants) {
        return CountwiseException.from(() -> new Trial(DataFile.of(data), DataFile.of(participants)));
    }

    TrialFiles under(Plan plan) {
        return new TrialFiles(plan.inner, plan.bytes, data, participants);
    }
}
