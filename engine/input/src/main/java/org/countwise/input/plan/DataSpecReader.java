package org.countwise.input.plan;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.plan.VisitColumns;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads a plan's {@code data} section. */
final class DataSpecReader {
    private DataSpecReader() {}

    static DataSpec read(Setting data, List<String> visits, @Nullable String baselineVisit) {
        data.keys(
                "file",
                "sheet",
                "participant",
                "arm",
                "visit",
                "count",
                "exposure",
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
        List<String> needed = new ArrayList<>(visits);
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
                        wide ? null : data.get("visit").label(),
                        columns(data.get("count"), wide, needed),
                        exposure.present() ? columns(exposure, wide, needed) : null),
                filter(data.get("where")),
                new DataSpec.ParticipantFile(
                        data.get("participants").optionalText(),
                        data.get("participantsSheet").optionalText(),
                        filter(data.get("participantsWhere"))),
                data.get("keep").labels(),
                new DataSpec.Spelling(
                        encoding(data.get("encoding")),
                        decimal.present() ? decimal.choice(DataSpec.Decimal.POINT) : null,
                        data.get("missing").labels(),
                        data.get("notMissing").labels()));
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
