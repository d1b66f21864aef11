package org.countwise.shared.event;

/** Assigns an analysis to a study. The assignment is made once, and never changes. */
public record Ownership(String analysisId, String study) implements Event {
    @Override
    public int revision() {
        return Status.UNKNOWN_REVISION;
    }

    @Override
    public String part() {
        return "study";
    }

    @Override
    public boolean needsSecondVersion() {
        return true;
    }
}
