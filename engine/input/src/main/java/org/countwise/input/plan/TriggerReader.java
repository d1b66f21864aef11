package org.countwise.input.plan;

import static org.countwise.input.plan.yaml.Range.NUMBER;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.plan.keys.RootKeys;
import org.countwise.input.plan.keys.TriggerKeys;
import org.countwise.input.plan.keys.TriggerKeys.Death;
import org.countwise.input.plan.keys.TriggerKeys.PlannedEnd;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads a plan's {@code trigger} or {@code triggers}, its {@code death} and its {@code plannedEnd}. */
final class TriggerReader {
    private static final int MOST_EVENTS = 20;

    private final YamlNode root;
    private final int visits;

    /** True when the visits are windows of days, which say when each period ends. */
    private final boolean windows;

    TriggerReader(YamlNode root, int visits, boolean windows) {
        this.root = root;
        this.visits = visits;
        this.windows = windows;
    }

    /** True when any of these keys names a column of days or times. */
    static boolean namesTimes(YamlNode root) {
        return root.has(RootKeys.DEATH)
                || root.has(RootKeys.PLANNED_END)
                || Stream.concat(Stream.of(root.get(RootKeys.TRIGGER)), root.get(RootKeys.TRIGGERS).items().stream())
                        .anyMatch(node -> node.has(TriggerKeys.VISIT_TIMES));
    }

    /** Returns null when the plan lists {@code triggers}. */
    @Nullable
    Trigger single() {
        YamlNode node = root.read(RootKeys.TRIGGER);
        if (root.has(RootKeys.TRIGGERS)) {
            node.refuseIfPresent("does not go with triggers. Put it in that list, with a name.");
            return root.get(RootKeys.TRIGGERS).items().isEmpty() ? event(node, "") : null;
        }
        node.get(TriggerKeys.NAME).refuseIfPresent("is for an event in the list triggers.");
        return event(node, "");
    }

    List<Trigger> several() {
        YamlNode node = root.get(RootKeys.TRIGGERS);
        List<YamlNode> items = node.items();
        if (items.isEmpty() || items.size() > MOST_EVENTS) {
            node.refuseIfPresent(
                    "must list from 1 to " + MOST_EVENTS + " events, such as {name: lost, type: dropout}.");
        }
        Set<String> names = new HashSet<>();
        List<Trigger> events = items.stream()
                .map(item -> event(item.as(TriggerKeys.SECTION), RuleReader.newName(item.get(TriggerKeys.NAME), names)))
                .toList();
        Set<Trigger.RecordedAfter> treatments = events.stream()
                .filter(Trigger::precedesCounts)
                .map(Trigger::recordedAfter)
                .collect(Collectors.toSet());
        if (treatments.containsAll(List.of(Trigger.RecordedAfter.KEEP, Trigger.RecordedAfter.MODEL))) {
            node.refuse(
                    "cannot have both keep and model in recordedAfter: the counts that are kept all enter the fit, or none does.");
        }
        if (events.stream()
                        .filter(event -> event.partialPeriod() == Trigger.PartialPeriod.COMPLETE)
                        .mapToDouble(Trigger::completeAbove)
                        .distinct()
                        .count()
                > 1) {
            node.refuse(
                    "has two values of completeAbove, which holds for all events. Give partialPeriod on one of them.");
        }
        return events;
    }

    private Trigger event(YamlNode node, String name) {
        Trigger.Type type = node.read(TriggerKeys.TYPE);
        String column = null;
        if (TriggerKeys.COLUMN.goesWith(type)) {
            column = node.read(TriggerKeys.COLUMN);
        } else {
            node.get(TriggerKeys.COLUMN)
                    .refuseIfPresent("goes with trigger.type visit or time, not " + type.key() + ".");
        }
        YamlNode times = node.get(TriggerKeys.VISIT_TIMES);
        boolean timed = TriggerKeys.VISIT_TIMES.goesWith(type);
        if (!timed) {
            times.refuseIfPresent("goes with trigger.type time, not " + type.key() + ".");
        } else if (!windows) {
            times.required();
        }
        Trigger.RecordedAfter later = node.read(TriggerKeys.RECORDED_AFTER);
        if (!TriggerKeys.RECORDED_AFTER.allows(later, type)) {
            node.get(TriggerKeys.RECORDED_AFTER)
                    .refuse("is model, but with trigger.type " + type.key()
                            + " no count is recorded from a trigger onward. Use the type visit or time.");
        }
        Trigger.PartialPeriod partial = node.read(TriggerKeys.PARTIAL_PERIOD);
        if (!TriggerKeys.COMPLETE_ABOVE.goesWith(partial)) {
            node.get(TriggerKeys.COMPLETE_ABOVE).refuseIfPresent("goes with trigger.partialPeriod complete.");
        } else if (!TriggerKeys.PARTIAL_PERIOD.allows(partial, type)) {
            node.get(TriggerKeys.PARTIAL_PERIOD)
                    .refuse("can be complete only with trigger.type dropout, time or visit, not " + type.key() + ".");
        }
        return new Trigger(
                name,
                type,
                column,
                timed && times.present() ? visitTimes(times) : null,
                later,
                partial,
                node.read(TriggerKeys.COMPLETE_ABOVE));
    }

    InputSpec.@Nullable End death(DataSpec data) {
        YamlNode node = root.read(RootKeys.DEATH);
        EventSpec.Status status = data.events().status();
        if (node.present() && (status == null || status.death().isEmpty())) {
            node.get(Death.COLUMN).required();
        }
        return node.present()
                ? new InputSpec.End(
                        node.optional(Death.COLUMN),
                        periodEnds(node, root.get(RootKeys.PLANNED_END)),
                        node.optional(Death.KNOWN_UNTIL))
                : null;
    }

    InputSpec.@Nullable End plannedEnd() {
        YamlNode node = root.read(RootKeys.PLANNED_END);
        YamlNode death = root.get(RootKeys.DEATH);
        if (!node.present()) {
            return null;
        }
        List<Double> ends = periodEnds(node, death);
        if (ends != null && death.has(Death.VISIT_TIMES) && !ends.equals(visitTimes(death.get(Death.VISIT_TIMES)))) {
            node.get(PlannedEnd.VISIT_TIMES)
                    .refuse("differs from death.visitTimes. Give the periods' ends in one of them.");
        }
        return new InputSpec.End(node.read(PlannedEnd.COLUMN), ends, null);
    }

    /** Either of the two keys may give the periods' ends for both. */
    private @Nullable List<Double> periodEnds(YamlNode own, YamlNode other) {
        YamlNode node = own.get(PlannedEnd.VISIT_TIMES);
        if (windows) {
            node.refuseIfPresent("does not go with windows of days, which already say when each period ends.");
        } else if (node.present()) {
            List<Double> ends = visitTimes(node);
            if (!ends.isEmpty() && ends.get(0) <= 0) {
                node.refuse("must start above 0, since the first period runs from 0 to its first entry.");
            }
            return ends;
        } else if (!other.has(PlannedEnd.VISIT_TIMES)) {
            node.refuse(
                    "is required when the visits are not windows of days: the day on which each visit's period ends, such as [90, 180, 270].");
        }
        return null;
    }

    private List<Double> visitTimes(YamlNode node) {
        List<Double> times = node.items().stream()
                .map(item -> NUMBER.read(item.required(), Double.NaN))
                .toList();
        if (times.size() != visits) {
            node.refuseIfPresent(
                    "has " + Labels.count(times.size(), "time") + " for " + Labels.count(visits, "visit") + ".");
        } else if (IntStream.range(1, visits).anyMatch(j -> times.get(j) <= times.get(j - 1))) {
            node.refuse("must increase from each visit to the next.");
        }
        return times;
    }
}
