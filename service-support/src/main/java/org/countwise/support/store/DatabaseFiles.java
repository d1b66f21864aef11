package org.countwise.support.store;

import java.util.List;

/** Rewrites a database's files, so that they no longer hold the bytes of deleted rows. */
interface DatabaseFiles {

    enum Outcome {
        REWRITTEN,
        /** Some table was too large to rewrite, so its space was only freed for reuse. */
        VACUUMED,
        /** Some table was in use. Nothing is promised, and the rewrite must be tried again. */
        BUSY
    }

    /** An SQL condition on a row: that no transaction which began before its last change is still open. */
    String unseenCondition();

    Outcome rewrite(List<String> tables);
}
