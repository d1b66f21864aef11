package org.countwise.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.fit.input.TrialReader;
import org.countwise.fit.input.Understood;
import org.countwise.fit.table.DataFile;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Sha256;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/**
 * A plan and its trial, validated and ready to fit.
 *
 * @param inputs the SHA-256 of the plan and of each data file
 */
public record Submission(Plan plan, Trial trial, Map<String, String> inputs, List<String> warnings) {
    /** Reads and validates the data, or throws an {@link InputException} with every problem. */
    public static Submission read(Plan plan, byte[] planBytes, DataFile data, @Nullable DataFile participants) {
        Understood understood = TrialReader.read(plan, data, participants);
        Map<String, String> inputs = new LinkedHashMap<>();
        inputs.put("plan", Sha256.of(planBytes));
        inputs.put("data", data.sha256());
        if (participants != null) {
            inputs.put("participants", participants.sha256());
        }
        return new Submission(understood.plan(), understood.trial(), inputs, understood.warnings());
    }
}
