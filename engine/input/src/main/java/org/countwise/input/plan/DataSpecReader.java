package org.countwise.input.plan;

import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.LABELS;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.input.plan.keys.DataKeys;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.MissingCodes;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.plan.VisitColumns;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads a plan's {@code data} section. */
final class DataSpecReader {
    private DataSpecReader() {}

    static DataSpec read(YamlNode data, List<Visit> visits, @Nullable String baselineVisit, boolean hasTimes) {

        boolean wide = data.get(DataKeys.COUNT).isMap();
        if (wide) {
            data.get(DataKeys.VISIT)
                    .refuseIfPresent("does not go with a wide file, where data.count maps each visit to a column.");
        }
        DataSpec.Tally tally = tally(data, wide);
        List<String> needed = new ArrayList<>();
        visits.forEach(visit -> needed.addAll(visit.sources()));
        if (baselineVisit != null) {
            needed.add(baselineVisit);
        }
        YamlNode exposure = data.get(DataKeys.EXPOSURE);

        return new DataSpec(
                data.optional(DataKeys.FILE),
                data.optional(DataKeys.SHEET),
                new DataSpec.Roles(
                        data.read(DataKeys.PARTICIPANT),
                        data.read(DataKeys.ARM),
                        wide || tally.day() != null ? null : data.read(DataKeys.VISIT),
                        Stream.of(DataKeys.FOLLOW_UP, DataKeys.START, DataKeys.STATUS)
                                                .anyMatch(data::has)
                                        && !data.has(DataKeys.COUNT)
                                ? null
                                : columns(data.get(DataKeys.COUNT), wide, needed),
                        exposure.present() ? columns(exposure, wide, needed) : null),
                tally,
                EventSpecReader.read(data),
                TimeSpecReader.read(data, hasTimes),
                filter(data.get(DataKeys.WHERE)),
                new DataSpec.ParticipantFile(
                        data.optional(DataKeys.PARTICIPANTS),
                        data.optional(DataKeys.PARTICIPANTS_SHEET),
                        filter(data.get(DataKeys.PARTICIPANTS_WHERE))),
                data.read(DataKeys.KEEP),
                new DataSpec.Spelling(
                        encoding(data.get(DataKeys.ENCODING)),
                        data.optional(DataKeys.DECIMAL),
                        missing(data.get(DataKeys.MISSING)),
                        data.read(DataKeys.NOT_MISSING)));
    }

    private static DataSpec.Tally tally(YamlNode data, boolean wide) {
        YamlNode day = data.get(DataKeys.DAY);

        boolean sincePrevious = data.read(DataKeys.SINCE_PREVIOUS);
        boolean cumulative = data.read(DataKeys.CUMULATIVE);
        if (wide) {
            day.refuseIfPresent("does not go with a wide file, where data.count maps each visit to a column.");
        } else if (day.present()) {
            data.get(DataKeys.VISIT).refuseIfPresent("does not go with data.day. Give one of them.");
        }

        if (sincePrevious && !day.present()) {
            data.get(DataKeys.SINCE_PREVIOUS).refuse("goes with data.day.");
        } else if (sincePrevious) {
            data.get(DataKeys.EXPOSURE)
                    .refuseIfPresent("does not go with data.sincePrevious, which gives each row its exposure.");
        }
        List<String> days = day.as(LABELS);
        if (days.isEmpty()) {
            day.refuseIfPresent("must name at least one column.");
        }
        return new DataSpec.Tally(
                day.present() ? new DataSpec.DayColumns(days) : null,
                sincePrevious,
                data.optional(DataKeys.FOLLOW_UP),
                cumulative,
                data.optional(DataKeys.MINIMUM_EXPOSURE));
    }

    private static MissingCodes missing(YamlNode node) {
        return node.isMap()
                ? new MissingCodes(List.of(), node.as(DataKeys.CODES_BY_COLUMN))
                : new MissingCodes(node.as(LABELS), Map.of());
    }

    private static VisitColumns columns(YamlNode node, boolean wide, List<String> needed) {
        if (!wide || !node.isMap()) {
            return new VisitColumns(node.as(LABEL), Map.of());
        }
        Map<String, String> byVisit = node.as(DataKeys.COLUMN_BY_VISIT);
        Collection<Integer> covered = Labels.match(needed, byVisit.keySet()).values();
        for (int k = 0; k < needed.size(); k++) {
            if (Collections.frequency(covered, k) != 1) {
                node.refuse("needs one column for visit " + Labels.quote(needed.get(k)) + ".");
            }
        }
        return new VisitColumns(null, byVisit);
    }

    static Map<String, List<String>> filter(YamlNode node) {
        Map<String, List<String>> filter = new LinkedHashMap<>();
        node.entries()
                .forEach((column, values) -> filter.put(
                        column,
                        values.present()
                                ? values.items().stream().map(YamlNode::text).toList()
                                : List.of("")));
        return filter;
    }

    private static @Nullable String encoding(YamlNode node) {
        try {
            return node.present() ? Charset.forName(node.text()).name() : null;
        } catch (IllegalArgumentException e) {
            node.refuse(
                    Labels.quote(node.text()) + " is not a known encoding, such as UTF-8, windows-1250 or Shift_JIS.");
            return null;
        }
    }
}
