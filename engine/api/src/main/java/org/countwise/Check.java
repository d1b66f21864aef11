package org.countwise;

import java.util.List;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.validate.ValidatedTrial;

/** A trial as a plan understands it, before any fit: what {@code countwise check} prints. */
public final class Check {
    private final ValidatedTrial inner;

    Check(ValidatedTrial inner) {
        this.inner = inner;
    }

    /** What is awkward about the data. */
    public List<String> warnings() {
        return inner.warnings();
    }

    /** The arms, visits, missingness patterns, triggers, covariates and rules, as tables for reading. */
    @Override
    public String toString() {
        return TrialDescription.of(inner);
    }
}
