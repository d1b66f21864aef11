package org.countwise.support.store;

import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.countwise.support.Disk;
import org.countwise.support.Outage;
import org.countwise.support.Settings;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.JavaMigration;

/** One service's schema: its connections, its migrations and its transactions. */
public final class Database implements AutoCloseable {
    private static final int WAIT_MILLIS = 5000;
    private static final int TRIES_AFTER_A_RACE = 3;

    /** H2's snapshot isolation level, at which a transaction sees every table as it was at one moment. */
    private static final int SNAPSHOT = 6;

    /** Guards the embedded database's file. The services of one process share that database, and it is closed while the file is compacted. */
    private static final ReadWriteLock EMBEDDED_FILE = new ReentrantReadWriteLock();

    private static final Set<HikariDataSource> EMBEDDED_POOLS = ConcurrentHashMap.newKeySet();

    private final String schema;
    private final HikariDataSource pool;
    private final boolean embedded;
    private final boolean needsSync;
    private final Duration timeout;
    private final long rewriteBytes;

    /** Opens a connection pool for a schema, which is named after its service. */
    public Database(Settings.DatabaseGroup wanted, String schema) {
        String url = wanted.url()
                .orElseThrow(() -> new IllegalStateException(
                        "Set COUNTWISE_DATABASE_URL to a JDBC URL, such as jdbc:postgresql://HOST:5432/countwise."));
        this.schema = schema;
        timeout = wanted.timeout();
        rewriteBytes = wanted.rewriteBytes();
        embedded = url.startsWith("jdbc:h2:");
        needsSync = embedded && wanted.durable();
        HikariConfig settings = new HikariConfig();
        settings.setDriverClassName(embedded ? "org.h2.Driver" : "org.postgresql.Driver");
        settings.setJdbcUrl(url);
        settings.setUsername(wanted.user().orElse(null));
        settings.setPassword(wanted.password().orElse(null));

        settings.setPoolName("countwise-" + schema);
        settings.setMaximumPoolSize(wanted.connections());
        settings.setMinimumIdle(1);
        settings.setConnectionTimeout(WAIT_MILLIS);
        settings.setInitializationFailTimeout(-1);
        if (embedded) {
            settings.setConnectionInitSql(
                    "CREATE SCHEMA IF NOT EXISTS \"" + schema + "\"; SET SCHEMA \"" + schema + "\"");
        } else {
            // A server that vanishes without closing its connections must not hold a thread for ever.
            settings.addDataSourceProperty("socketTimeout", Long.toString(2 * timeout.toSeconds() + 1));
            settings.addDataSourceProperty("tcpKeepAlive", "true");
            settings.addDataSourceProperty("logServerErrorDetail", "false");
            // Behind PgBouncer each transaction may get a different session, so no prepared statement is kept
            // on the server.
            settings.addDataSourceProperty("prepareThreshold", "0");
        }
        pool = new HikariDataSource(settings);
        if (embedded) {
            EMBEDDED_POOLS.add(pool);
        }
    }

    /** Brings the schema up to date, by the scripts in {@code db/SCHEMA} and these migrations in Java. Replicas may do so at the same time. */
    public void migrate(JavaMigration... inJava) {
        transaction(sql -> sql.number("SELECT 1"));
        try {
            Flyway.configure(Database.class.getClassLoader())
                    .dataSource(pool)
                    .schemas(schema)
                    .locations("classpath:db/" + schema)
                    .javaMigrations(inJava)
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

    /** Runs the work in one transaction. Use it for reads, and for writes that may safely be lost if the machine crashes. */
    public <T> T transaction(Function<Sql, T> work) {
        return transaction(false, work);
    }

    /** Runs reads that must agree with each other in one snapshot. It neither takes a lock nor waits for one. */
    public <T> T snapshot(Function<Sql, T> work) {
        return transaction(true, work);
    }

    private <T> T transaction(boolean snapshot, Function<Sql, T> work) {
        Lock open = EMBEDDED_FILE.readLock();
        for (int tries = 1; ; tries++) {
            open.lock();
            try (Connection connection = pool.getConnection()) {
                if (embedded && snapshot) {
                    connection.setTransactionIsolation(SNAPSHOT);
                }
                // The pool rolls back what is not committed.
                connection.setAutoCommit(false);
                Sql sql = new Sql(connection, !embedded);
                if (!embedded) {
                    begin(sql, snapshot);
                }
                T result = work.apply(sql);
                connection.commit();
                return result;
            } catch (SQLException | Sql.Failure e) {
                SQLException reason = e instanceof Sql.Failure failure ? failure.reason : (SQLException) e;
                boolean race =
                        reason.getSQLState() != null && reason.getSQLState().matches("23505|40.*|90131");
                if (!race || tries == TRIES_AFTER_A_RACE) {
                    throw failure(reason);
                }
            } finally {
                open.unlock();
            }
        }
    }

    /** Sets a transaction's schema and timeouts. The timeouts free a vanished replica's locks, which would otherwise stay until TCP gives up. */
    private void begin(Sql sql, boolean snapshot) {
        long millis = timeout.toMillis();
        sql.update((snapshot ? "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; " : "") + "SET LOCAL search_path TO "
                + schema
                + "; SET LOCAL lock_timeout TO " + millis / 6 + "; SET LOCAL statement_timeout TO " + millis
                + "; SET LOCAL idle_in_transaction_session_timeout TO " + millis);
    }

    DatabaseFiles files() {
        return !embedded
                ? new PostgresFiles(this, schema, rewriteBytes)
                : new DatabaseFiles() {
                    @Override
                    public String unseenCondition() {
                        return "TRUE";
                    }

                    @Override
                    public Outcome rewrite(List<String> tables) {
                        compact();
                        return Outcome.REWRITTEN;
                    }
                };
    }

    private void compact() {
        Lock closed = EMBEDDED_FILE.writeLock();
        closed.lock();
        try {
            outsideTransactions("SHUTDOWN COMPACT");
        } finally {
            EMBEDDED_POOLS.forEach(each -> each.getHikariPoolMXBean().softEvictConnections());
            closed.unlock();
        }
    }

    void outsideTransactions(String command) {
        boolean done = false;
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(embedded ? 0 : (int) timeout.toSeconds());
            statement.execute(command);
            done = true;
        } catch (SQLException e) {
            // A connection cannot be handed back to a database that it has just shut down.
            if (!done) {
                throw failure(e);
            }
        }
    }

    /** Classifies an SQL error. Only a fault in the values is permanent. Anything else is an outage, which may pass or be fixed by an operator. */
    private static RuntimeException failure(SQLException e) {
        String state = requireNonNullElse(e.getSQLState(), "no answer");
        return state.matches("(22|54).*|2350[23]|23514")
                ? new IllegalArgumentException("the database refused a value (SQL state " + state + ")", e)
                : new Outage(
                        "database",
                        state.equals("53100") || Disk.isFull(e) ? "its disk is full" : "SQL state " + state,
                        e);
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
        EMBEDDED_POOLS.remove(pool);
        pool.close();
    }
}
