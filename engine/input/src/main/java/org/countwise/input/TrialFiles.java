package org.countwise.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.Protocol;
import org.countwise.input.plan.yaml.YamlDocument;
import org.countwise.input.table.DataFile;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A plan and the files that hold its trial.
 *
 * @param planBytes the plan as it was given, for its digest
 */
public record TrialFiles(
        Plan plan,
        byte[] planBytes,
        DataFile data,
        @Nullable DataFile participants) {
    /** Loads a plan and the files that it names. When anything overrides the plan, its bytes are the changed plan as JSON. */
    public static TrialFiles load(Path file, Overrides overrides) {
        byte[] bytes = YamlDocument.load(file);
        return load(new Protocol.Part("", PlanReader.read(file.toString(), bytes), file, bytes), overrides);
    }

    /** The same for a plan that has been read already. */
    public static TrialFiles load(Protocol.Part part, Overrides overrides) {
        Path file = part.file();
        byte[] bytes = part.bytes();
        Plan written = part.plan();
        Plan plan = overrides.apply(written);
        Path data = overrides.data();
        if (data == null) {
            String name = plan.input().data().file();
            if (name == null) {
                throw new InputException("data.file", file + " names no data.file. Add one, or pass --data.");
            }
            data = beside(file, name);
        }
        String named = plan.input().data().participantFile().file();
        Path participants =
                overrides.participants() != null || named == null ? overrides.participants() : beside(file, named);
        return new TrialFiles(
                plan,
                overrides.equals(Overrides.NONE) ? bytes : Json.bytes(plan),
                DataFile.of(data),
                participants == null ? null : DataFile.of(participants));
    }

    /** Returns the path of a file that a plan names, relative to the plan's own folder. */
    public static Path beside(Path plan, String name) {
        try {
            Path path = plan.resolveSibling(name);
            // A plan written on Windows may use its separator.
            return Files.exists(path) ? path : plan.resolveSibling(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new InputException("data.file", Labels.quote(name) + " is not a valid file name here.");
        }
    }

    /** Reads and validates the data, or throws an {@link InputException} with every problem. */
    public ValidatedTrial read() {
        return TrialReader.read(plan, data, participants);
    }

    /** Reads and validates the data, and adds the files' digests. */
    public Submission submission() {
        return submission(read());
    }

    public Submission submission(ValidatedTrial validated) {
        return new Submission(
                validated.plan(),
                validated.trial(),
                digests(planBytes, data, participants),
                validated.warnings(),
                validated.accounting());
    }

    /** Returns the SHA-256 of each input. */
    public static Map<String, String> digests(byte[] plan, DataFile data, @Nullable DataFile participants) {
        Map<String, String> inputs = new LinkedHashMap<>();
        inputs.put("plan", Sha256.of(plan));
        inputs.put("data", data.sha256());
        if (participants != null) {
            inputs.put("participants", participants.sha256());
        }
        return inputs;
    }
}
