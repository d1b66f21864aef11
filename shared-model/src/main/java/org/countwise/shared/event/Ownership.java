package org.countwise.shared.event;

/** The study that an analysis belongs to. It is said once, and never changes. */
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
