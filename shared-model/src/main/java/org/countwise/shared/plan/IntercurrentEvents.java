package org.countwise.shared.plan;

import java.util.List;

/** The events that can be a participant's trigger: a plan's one {@code trigger}, or its list of {@code triggers}. */
public record IntercurrentEvents(List<Trigger> all) {
    /** True when they come from {@code triggers}, and so have names. */
    public boolean areNamed() {
        return !all.get(0).name().isEmpty();
    }

    /** The place of one of them in the plan, for messages. */
    public String field(Trigger event) {
        return areNamed() ? "triggers[" + all.indexOf(event) + "]" : "trigger";
    }

    public boolean has(Trigger.Type type) {
        return all.stream().anyMatch(event -> event.type() == type);
    }

    /** True when the rest of a period that was cut short is imputed. What one event says of that holds for all. */
    public boolean completesPeriods() {
        return all.stream().anyMatch(event -> event.partialPeriod() == Trigger.PartialPeriod.COMPLETE);
    }

    /** A last period with at least this share of its planned exposure counts as whole. */
    public double completeAbove() {
        return all.stream().mapToDouble(Trigger::completeAbove).min().orElseThrow();
    }

    /** True when counts that were recorded from some event onward stay in the completed data. */
    public boolean keepsLater() {
        return all.stream().anyMatch(event -> event.recordedAfter() != Trigger.RecordedAfter.SET_ASIDE);
    }

    /** True when those counts enter the fit too. */
    public boolean modelsLater() {
        return all.stream().anyMatch(event -> event.recordedAfter() == Trigger.RecordedAfter.MODEL);
    }
}
