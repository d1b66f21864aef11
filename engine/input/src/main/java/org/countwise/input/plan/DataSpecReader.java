package org.countwise.input.plan;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.MissingCodes;
import org.countwise.shared.plan.Visit;
import org.countwise.shared.plan.VisitColumns;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads a plan's {@code data} section. */
final class DataSpecReader {
    private DataSpecReader() {}

    static DataSpec read(Setting data, List<Visit> visits, @Nullable String baselineVisit) {
        data.keys(
                "file",
                "sheet",
                "participant",
                "arm",
                "visit",
                "day",
                "count",
                "exposure",
                "sincePrevious",
                "followUp",
                "cumulative",
                "minimumExposure",
                "where",
                "participants",
                "participantsSheet",
                "participantsWhere",
                "keep",
                "encoding",
                "decimal",
                "missing",
                "notMissing");
        boolean wide = data.get("count").isMap();
        if (wide) {
            data.get("visit")
                    .refuseIfPresent("does not go with a wide file, where data.count maps each visit to a column.");
        }
        DataSpec.Tally tally = tally(data, wide);
        List<String> needed = new ArrayList<>();
        visits.forEach(visit -> needed.addAll(visit.sources()));
        if (baselineVisit != null) {
            needed.add(baselineVisit);
        }
        Setting exposure = data.get("exposure");
        Setting decimal = data.get("decimal");
        return new DataSpec(
                data.get("file").optionalText(),
                data.get("sheet").optionalText(),
                new DataSpec.Roles(
                        data.get("participant").label(),
                        data.get("arm").label(),
                        wide || tally.day() != null ? null : data.get("visit").label(),
                        tally.followUp() != null && !data.get("count").present()
                                ? null
                                : columns(data.get("count"), wide, needed),
                        exposure.present() ? columns(exposure, wide, needed) : null),
                tally,
                filter(data.get("where")),
                new DataSpec.ParticipantFile(
                        data.get("participants").optionalText(),
                        data.get("participantsSheet").optionalText(),
                        filter(data.get("participantsWhere"))),
                data.get("keep").labels(),
                new DataSpec.Spelling(
                        encoding(data.get("encoding")),
                        decimal.present() ? decimal.choice(DataSpec.Decimal.POINT) : null,
                        missing(data.get("missing")),
                        data.get("notMissing").labels()));
    }

    private static DataSpec.Tally tally(Setting data, boolean wide) {
        Setting day = data.get("day");
        Setting followUp = data.get("followUp");
        Setting minimum = data.get("minimumExposure");
        boolean sincePrevious = data.get("sincePrevious").flag(false);
        boolean cumulative = data.get("cumulative").flag(false);
        if (wide) {
            day.refuseIfPresent("does not go with a wide file, where data.count maps each visit to a column.");
        } else if (day.present()) {
            data.get("visit").refuseIfPresent("does not go with data.day. Give one of them.");
        }
        if (!day.present()) {
            followUp.refuseIfPresent("goes with data.day, the day of each event.");
        }
        if (sincePrevious && !day.present()) {
            data.get("sincePrevious").refuse("goes with data.day.");
        } else if (sincePrevious) {
            data.get("exposure")
                    .refuseIfPresent("does not go with data.sincePrevious, which gives each row its exposure.");
        }
        if (followUp.present()) {
            String reason =
                    "does not go with data.followUp, where the rows are events and the follow-up gives the exposure.";
            data.get("exposure").refuseIfPresent(reason);
            if (sincePrevious || cumulative) {
                data.get(sincePrevious ? "sincePrevious" : "cumulative").refuse(reason);
            }
        }
        return new DataSpec.Tally(
                day.present() ? day.label() : null,
                sincePrevious ? true : null,
                followUp.present() ? followUp.label() : null,
                cumulative ? true : null,
                minimum.present() ? Double.valueOf(minimum.positive(1)) : null);
    }

    private static MissingCodes missing(Setting setting) {
        if (!setting.isMap()) {
            return new MissingCodes(setting.labels(), Map.of());
        }
        Map<String, List<String>> byColumn = new LinkedHashMap<>();
        setting.entries()
                .forEach(
                        (column, codes) -> byColumn.put(column, codes.required().labels()));
        return new MissingCodes(List.of(), byColumn);
    }

    private static VisitColumns columns(Setting setting, boolean wide, List<String> needed) {
        if (!wide || !setting.isMap()) {
            return new VisitColumns(setting.label(), Map.of());
        }
        Map<String, String> byVisit = new LinkedHashMap<>();
        setting.entries().forEach((visit, column) -> byVisit.put(visit, column.label()));
        Collection<Integer> covered = Labels.match(needed, byVisit.keySet()).values();
        for (int k = 0; k < needed.size(); k++) {
            if (Collections.frequency(covered, k) != 1) {
                setting.refuse("needs one column for visit " + Labels.quote(needed.get(k)) + ".");
            }
        }
        return new VisitColumns(null, byVisit);
    }

    private static Map<String, List<String>> filter(Setting setting) {
        Map<String, List<String>> filter = new LinkedHashMap<>();
        setting.entries()
                .forEach((column, values) -> filter.put(
                        column,
                        values.present()
                                ? values.items().stream().map(Setting::text).toList()
                                : List.of("")));
        return filter;
    }

    private static @Nullable String encoding(Setting setting) {
        try {
            return setting.present() ? Charset.forName(setting.text()).name() : null;
        } catch (IllegalArgumentException e) {
            setting.refuse(Labels.quote(setting.text())
                    + " is not a known encoding, such as UTF-8, windows-1250 or Shift_JIS.");
            return null;
        }
    }
}
