package org.countwise;

import java.util.List;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.validate.ValidatedTrial;

/** A description of how a plan reads a trial, made before any fit. It holds what {@code countwise check} prints. */
public final class Check {
    private final ValidatedTrial inner;

    Check(ValidatedTrial inner) {
        this.inner = inner;
    }

    /** Returns the warnings about the data. */
    public List<String> warnings() {
        return inner.warnings();
    }

    /** Returns text tables of the arms, visits, missingness patterns, triggers, covariates and rules. */
    @Override
    public String toString() {
        return TrialDescription.of(inner);
    }
}
