package org.countwise.cli.run;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.countwise.fit.Submission;
import org.countwise.fit.table.DataFile;
import org.countwise.shared.plan.Document;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PlanReader;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/**
 * A plan on disk and the data files that it names.
 *
 * @param bytes the plan's file or, when anything overrides it, the changed plan as JSON
 */
public record PlanFiles(
        Plan plan, byte[] bytes, DataFile data, @Nullable DataFile participants) {
    public static PlanFiles load(Path file, Overrides overrides) {
        byte[] bytes = Document.load(file);
        Plan written = PlanReader.read(file.toString(), bytes);
        Plan plan = written.with(
                requireNonNullElse(overrides.seed(), written.seed()),
                requireNonNullElse(overrides.imputations(), written.imputations()));
        if (plan.imputations() < 2) {
            throw new InputException(
                    "imputations", "Rubin's rules need at least 2 imputations, not " + plan.imputations() + ".");
        }
        Limit.IMPUTATIONS.check(plan.imputations(), "imputations", plan.imputations() + " imputations are");
        Path data = overrides.data();
        if (data != null) {
            plan = plan.with(plan.data().withFile(data.toString()));
        } else if (plan.data().file() != null) {
            data = beside(file, plan.data().file());
        } else {
            throw new InputException("data.file", file + " names no data.file. Add one, or pass --data.");
        }
        boolean changed = overrides.data() != null || overrides.seed() != null || overrides.imputations() != null;
        String participants = plan.data().participants();
        return new PlanFiles(
                plan,
                changed ? Json.bytes(plan) : bytes,
                DataFile.of(data),
                participants == null ? null : DataFile.of(beside(file, participants)));
    }

    private static Path beside(Path plan, String name) {
        try {
            Path path = plan.resolveSibling(name);
            // A plan written on Windows may use its separator.
            return Files.exists(path) ? path : plan.resolveSibling(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new InputException("data.file", Labels.quote(name) + " is not a valid file name here.");
        }
    }

    public Submission submission() {
        return Submission.read(plan, bytes, data, participants);
    }
}
