package org.countwise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.countwise.engine.ProtocolRun;

/** The verdicts of a finished protocol. Each analysis's own results are in the folder of its name. */
public final class ProtocolResult {
    private final List<HypothesisResult> hypotheses;
    private final Map<String, String> failures = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    ProtocolResult(ProtocolRun.Outcome outcome) {
        hypotheses = HypothesisResult.of(outcome.results().tested());
        outcome.results()
                .analyses()
                .forEach(part ->
                        Optional.ofNullable(part.failure()).ifPresent(cause -> failures.put(part.name(), cause)));
        outcome.outcomes()
                .forEach((name, own) -> own.warnings().forEach(warning -> warnings.add(name + ": " + warning)));
        warnings.addAll(outcome.warnings());
    }

    /** Returns the rows of {@code testing.csv}, or none when the protocol has no {@code testing}. */
    public List<HypothesisResult> hypotheses() {
        return hypotheses;
    }

    /** Returns the cause, by the analysis's name, for each analysis that failed as a whole or under a rule. */
    public Map<String, String> failures() {
        return Collections.unmodifiableMap(failures);
    }

    /** Returns every analysis's warnings, each after the analysis's name. */
    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }
}
