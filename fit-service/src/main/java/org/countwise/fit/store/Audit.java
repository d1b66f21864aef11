package org.countwise.fit.store;

import org.countwise.shared.text.Labels;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/** The audit trail: who did what to an analysis, and when. It is kept after the analysis is deleted. */
final class Audit {
    private static final int LONGEST_TEXT = 500;

    private Audit() {}

    static void add(Sql sql, String id, String actor, String action, int revision, @Nullable String subject) {
        sql.update(
                "INSERT INTO audit (fit_id, actor, action, revision, subject) VALUES (?, ?, ?, ?, ?)",
                id,
                shortened(actor),
                action,
                revision,
                subject);
    }

    static String shortened(String text) {
        return Labels.printable(text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
    }
}
