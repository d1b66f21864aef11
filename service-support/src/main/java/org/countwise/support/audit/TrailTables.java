package org.countwise.support.audit;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jspecify.annotations.Nullable;

/** Creates the audit trail's tables, which are the same in both schemas. Like a script, this class is never edited once it has shipped. */
public record TrailTables(String version) implements JavaMigration {
    private static final String TABLES = """
            CREATE TABLE @trail (
                digest VARCHAR(64) PRIMARY KEY,
                analysis_id VARCHAR(64) NOT NULL,
                revision INTEGER NOT NULL,
                recorded_at TIMESTAMP WITH TIME ZONE NOT NULL,
                actor VARCHAR(4000) NOT NULL,
                verified BOOLEAN NOT NULL,
                action VARCHAR(32) NOT NULL,
                subject VARCHAR(4000),
                study VARCHAR(64),
                source VARCHAR(32) NOT NULL,
                previous VARCHAR(64),
                signature VARCHAR(64));
            CREATE INDEX trail_by_analysis ON @trail (analysis_id, action);
            CREATE INDEX trail_by_age ON @trail (recorded_at);
            -- The last entry of each chain, by which the loss of that entry shows.
            CREATE TABLE @trail_heads (
                analysis_id VARCHAR(64) NOT NULL,
                source VARCHAR(32) NOT NULL,
                digest VARCHAR(64),
                signature VARCHAR(64),
                PRIMARY KEY (analysis_id, source));
            CREATE TABLE @trail_unsent (digest VARCHAR(64) PRIMARY KEY);
            """;

    private static final String APPEND_ONLY = """
            CREATE FUNCTION @refuse_change() RETURNS trigger LANGUAGE plpgsql AS
                $$ BEGIN RAISE EXCEPTION 'The audit trail is append-only.'; END $$;
            CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON @trail
                FOR EACH STATEMENT EXECUTE FUNCTION @refuse_change();
            """;

    @Override
    public void migrate(Context context) throws SQLException {
        Connection connection = context.getConnection();
        boolean postgres = connection.getMetaData().getDatabaseProductName().equals("PostgreSQL");
        try (Statement statement = connection.createStatement()) {
            statement.execute((TABLES + (postgres ? APPEND_ONLY : ""))
                    .replace("@", "\"" + context.getConfiguration().getSchemas()[0] + "\"."));
        }
    }

    @Override
    public MigrationVersion getVersion() {
        return MigrationVersion.fromVersion(version);
    }

    @Override
    public String getDescription() {
        return "trail";
    }

    @Override
    public @Nullable Integer getChecksum() {
        return null;
    }

    @Override
    public boolean canExecuteInTransaction() {
        return true;
    }
}
