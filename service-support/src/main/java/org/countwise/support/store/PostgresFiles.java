package org.countwise.support.store;

import java.sql.SQLException;
import java.util.List;
import org.countwise.support.Outage;

/**
 * Rewrites tables with CLUSTER. Unlike VACUUM FULL it can run in a transaction, and so with a short wait for its lock, even behind PgBouncer.
 * While it waits for a backup to let go of a table, all other work would wait behind it.
 *
 * @param rewriteBytes a larger table is only vacuumed
 */
record PostgresFiles(Database database, String schema, long rewriteBytes) implements DatabaseFiles {
    private static final String LOCK_NOT_AVAILABLE = "55P03";

    /** Standbys and replication slots hold rows back too, and belong to no database. */
    @Override
    public String unseenCondition() {
        return "age(xmin) > (SELECT COALESCE(MAX(age(held)), 0) FROM (SELECT backend_xmin FROM pg_stat_activity"
                + " WHERE datname IS NULL OR datname = current_database() UNION ALL SELECT s.xmin FROM pg_replication_slots s) AS open (held))";
    }

    @Override
    public Outcome rewrite(List<String> tables) {
        Outcome outcome = Outcome.REWRITTEN;
        for (String table : tables) {
            if (database.transaction(sql -> sql.number("SELECT pg_total_relation_size('" + table + "')"))
                    > rewriteBytes) {
                database.outsideTransactions("VACUUM (ANALYZE) " + schema + "." + table);
                outcome = Outcome.VACUUMED;
            } else if (!cluster(table)) {
                return Outcome.BUSY;
            }
        }
        return outcome;
    }

    private boolean cluster(String table) {
        try {
            return database.transaction(sql -> {
                String key = sql.one(
                                "SELECT CAST(CAST(indexrelid AS regclass) AS text) FROM pg_index WHERE indisprimary AND indrelid = CAST(? AS regclass)",
                                row -> row.getString(1),
                                table)
                        .orElseThrow();
                sql.update("SET LOCAL lock_timeout TO 200; CLUSTER " + table + " USING " + key + "; ANALYZE " + table);
                return true;
            });
        } catch (Outage e) {
            if (e.getCause() instanceof SQLException sql && LOCK_NOT_AVAILABLE.equals(sql.getSQLState())) {
                return false;
            }
            throw e;
        }
    }
}
