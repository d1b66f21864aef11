package org.countwise.shared.plan;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the trial is, and which column holds what.
 *
 * @param visit null for a wide file
 * @param decimal the decimal mark, for a file that leaves it ambiguous
 * @param missing further texts that mean a missing value
 * @param notMissing texts such as NA that are real labels here
 */
public record DataSpec(
        @Nullable String file,
        @Nullable String sheet,
        String participant,
        String arm,
        @Nullable String visit,
        VisitColumns count,
        @Nullable VisitColumns exposure,
        Map<String, List<String>> where,
        @Nullable String participants,
        @Nullable String participantsSheet,
        Map<String, List<String>> participantsWhere,
        List<String> keep,
        @Nullable String encoding,
        @Nullable Decimal decimal,
        List<String> missing,
        List<String> notMissing) {

    public enum Decimal implements Keyed {
        POINT,
        COMMA
    }

    public DataSpec withFile(String name) {
        return new DataSpec(
                name,
                sheet,
                participant,
                arm,
                visit,
                count,
                exposure,
                where,
                participants,
                participantsSheet,
                participantsWhere,
                keep,
                encoding,
                decimal,
                missing,
                notMissing);
    }
}
