package org.countwise.input.plan;

import java.util.List;
import java.util.stream.Stream;
import org.countwise.input.plan.keys.DataKeys;
import org.countwise.input.plan.keys.DataKeys.Episodes;
import org.countwise.input.plan.keys.DataKeys.Status;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.text.Labels;

/** Reads the keys of a plan's {@code data} that describe events, and refuses those that do not go together. */
final class EventSpecReader {
    /** Any of these keys makes the rows events, whose exposure comes from the follow-up. */
    private static final List<Key<?>> LAYOUTS = List.of(DataKeys.FOLLOW_UP, DataKeys.START, DataKeys.STATUS);

    private EventSpecReader() {}

    static EventSpec read(YamlNode data) {
        if (!data.has(DataKeys.DAY)) {
            LAYOUTS.forEach(key -> data.get(key).refuseIfPresent("goes with data.day, the day of each event."));
        }
        LAYOUTS.stream()
                .filter(data::has)
                .findFirst()
                .ifPresentOrElse(
                        key -> refuseDiaryKeys(data, key),
                        () -> Stream.of(DataKeys.EPISODES, DataKeys.DUPLICATES)
                                .forEach(
                                        key -> data.get(key)
                                                .refuseIfPresent(
                                                        "goes with a list of events, which has data.day and data.followUp or data.status.")));
        if (data.get(DataKeys.DAY).items().size() > 1) {
            checkEventColumns(data);
        } else if (data.has(DataKeys.STATUS)) {
            data.get(DataKeys.COUNT)
                    .refuseIfPresent(
                            "does not go with data.status, which says which rows are events. Give one of them.");
        } else if (data.has(DataKeys.START) && !data.has(DataKeys.COUNT)) {
            data.get(DataKeys.START).refuse("needs data.count or data.status, to say which rows end in an event.");
        }
        return new EventSpec(
                data.optional(DataKeys.START),
                data.has(DataKeys.STATUS) ? status(data.read(DataKeys.STATUS)) : null,
                data.has(DataKeys.EPISODES) ? episodes(data) : null,
                data.optional(DataKeys.DUPLICATES));
    }

    private static void refuseDiaryKeys(YamlNode data, Key<?> layout) {
        String reason = "does not go with data." + layout.name()
                + ", where the rows are events and the follow-up gives the exposure.";
        data.get(DataKeys.EXPOSURE).refuseIfPresent(reason);
        Stream.of(DataKeys.SINCE_PREVIOUS, DataKeys.CUMULATIVE)
                .filter(data::read)
                .forEach(key -> data.get(key).refuse(reason));
    }

    private static void checkEventColumns(YamlNode data) {
        if (!data.has(DataKeys.FOLLOW_UP)) {
            data.get(DataKeys.DAY)
                    .refuse(
                            "lists a column for each event, so it needs data.followUp, the column of each participant's last day.");
        }
        Stream.of(
                        data.get(DataKeys.START),
                        data.get(DataKeys.STATUS),
                        data.get(DataKeys.COUNT),
                        data.get(DataKeys.EPISODES).get(Episodes.END))
                .forEach(node -> node.refuseIfPresent(
                        "does not go with a list in data.day, where each cell is the day of one event."));
    }

    private static EventSpec.Status status(YamlNode node) {
        List<String> event = node.read(Status.EVENT);
        List<String> death = node.read(Status.DEATH);
        if (event.isEmpty()) {
            node.get(Status.EVENT).refuseIfPresent("must list at least one code.");
        }
        Labels.match(event, death).keySet().stream()
                .sorted()
                .forEach(code -> node.get(Status.DEATH)
                        .refuse("has the code " + Labels.quote(code)
                                + ", which is an event's too. A row is one or the other."));
        return new EventSpec.Status(node.read(Status.COLUMN), event, death);
    }

    private static EventSpec.Episodes episodes(YamlNode data) {
        YamlNode node = data.read(DataKeys.EPISODES);
        if (data.has(DataKeys.START)) {
            node.refuse("does not go with data.start, whose rows already give the time at risk.");
        } else if (data.has(DataKeys.COUNT)) {
            node.refuse(
                    "does not go with data.count, since each row is one event with its own end. To pick the rows that are events, use data.status.");
        }
        if (data.optional(DataKeys.DUPLICATES) == EventSpec.Duplicates.KEEP) {
            data.get(DataKeys.DUPLICATES)
                    .refuse("cannot be keep with data.episodes, which makes the events of one day one episode.");
        }
        return new EventSpec.Episodes(
                node.optional(Episodes.END), node.read(Episodes.MERGE_WITHIN), node.read(Episodes.AT_RISK));
    }
}
