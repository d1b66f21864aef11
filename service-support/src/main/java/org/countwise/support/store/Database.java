package org.countwise.support.store;

import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Function;
import org.countwise.support.Outage;
import org.countwise.support.Settings;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationVersion;

/** One service's schema: its connections, its migrations and its transactions. */
public final class Database implements AutoCloseable {
    private static final int WAIT_MILLIS = 5000;
    private static final int TRIES_AFTER_A_RACE = 3;

    private final String schema;
    private final HikariDataSource pool;
    private final boolean needsSync;

    /** The schema is named for the service. */
    public Database(Settings.DatabaseGroup wanted, String schema) {
        String url = wanted.url()
                .orElseThrow(() -> new IllegalStateException(
                        "Set COUNTWISE_DATABASE_URL to a JDBC URL, such as jdbc:postgresql://HOST:5432/countwise."));
        this.schema = schema;
        boolean embedded = url.startsWith("jdbc:h2:");
        needsSync = embedded && wanted.durable();
        HikariConfig settings = new HikariConfig();
        settings.setDriverClassName(embedded ? "org.h2.Driver" : "org.postgresql.Driver");
        settings.setJdbcUrl(url);
        settings.setUsername(wanted.user().orElse(null));
        settings.setPassword(wanted.password().orElse(null));
        settings.setConnectionInitSql(
                embedded
                        ? "CREATE SCHEMA IF NOT EXISTS \"" + schema + "\"; SET SCHEMA \"" + schema + "\""
                        : "SET search_path TO " + schema);
        settings.setPoolName("countwise-" + schema);
        settings.setMaximumPoolSize(wanted.connections());
        settings.setMinimumIdle(1);
        settings.setConnectionTimeout(WAIT_MILLIS);
        settings.setInitializationFailTimeout(-1);
        if (!embedded) {
            // A server that vanishes without closing its connections must not hold a thread for good.
            settings.addDataSourceProperty("socketTimeout", "120");
            settings.addDataSourceProperty("logServerErrorDetail", "false");
        }
        pool = new HikariDataSource(settings);
    }

    /** Brings the schema up to date. Replicas may do so at the same time. */
    public void migrate() {
        transaction(sql -> sql.number("SELECT 1"));
        try {
            Flyway.configure(Database.class.getClassLoader())
                    .dataSource(pool)
                    .schemas(schema)
                    .locations("classpath:db/" + schema)
                    .failOnMissingLocations(true)
                    .target(MigrationVersion.LATEST)
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof SQLException sql
                        && (sql.getSQLState() == null || sql.getSQLState().matches("(08|57|23|40).*|42P0[67]"))) {
                    throw failure(sql);
                }
            }
            throw e;
        }
    }

    /** Runs the work in one transaction, which is on disk when this returns. Throws {@link Outage} when it cannot. */
    public <T> T write(Function<Sql, T> work) {
        T result = transaction(work);
        if (needsSync) {
            // H2 neither writes nor flushes at a commit unless it is told to.
            transaction(sql -> sql.update("CHECKPOINT SYNC"));
        }
        return result;
    }

    /** For reads, and for writes that may be lost with the machine. */
    public <T> T transaction(Function<Sql, T> work) {
        for (int tries = 1; ; tries++) {
            try (Connection connection = pool.getConnection()) {
                // The pool rolls back what is not committed.
                connection.setAutoCommit(false);
                T result = work.apply(new Sql(connection));
                connection.commit();
                return result;
            } catch (SQLException | Sql.Failure e) {
                SQLException reason = e instanceof Sql.Failure failure ? failure.reason : (SQLException) e;
                boolean race =
                        reason.getSQLState() != null && reason.getSQLState().matches("23505|40.*|90131");
                if (!race || tries == TRIES_AFTER_A_RACE) {
                    throw failure(reason);
                }
            }
        }
    }

    /** Only a fault in the values is permanent. Anything else may pass, or be put right by an operator. */
    private static RuntimeException failure(SQLException e) {
        String state = requireNonNullElse(e.getSQLState(), "no answer");
        return state.matches("(22|54).*|2350[23]|23514")
                ? new IllegalArgumentException("the database refused a value (SQL state " + state + ")", e)
                : new Outage("database", "SQL state " + state, e);
    }

    public HealthCheckResponse health() {
        try {
            transaction(sql -> sql.number("SELECT 1"));
            return HealthCheckResponse.up(schema + " database");
        } catch (Outage e) {
            return HealthCheckResponse.down(schema + " database");
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
