package org.countwise.support.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.countwise.shared.compat.StoredJson;
import org.jspecify.annotations.Nullable;

/** Runs SQL statements within one transaction. Values are always passed as parameters. */
public final class Sql {
    /** Reads the current row. */
    @FunctionalInterface
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Wraps an SQL error, so that it can pass through the lambdas between a statement and its transaction. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final SQLException reason;

        Failure(SQLException reason) {
            super(reason);
            this.reason = reason;
        }
    }

    private final Connection connection;

    private final boolean timed;

    Sql(Connection connection, boolean timed) {
        this.connection = connection;
        this.timed = timed;
    }

    /** Undoes all of the transaction, which must then end. */
    public void rollBack() {
        try {
            connection.rollback();
        } catch (SQLException e) {
            throw new Failure(e);
        }
    }

    /** Lets the transaction sit idle for up to 30 minutes. Call it before a long computation within the transaction. */
    public void allowIdling() {
        if (timed) {
            update("SET LOCAL idle_in_transaction_session_timeout TO '30min'");
        }
    }

    /** Runs a statement, and returns how many rows it changed. */
    public int update(String sql, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            return statement.executeUpdate();
        } catch (SQLException e) {
            throw new Failure(e);
        }
    }

    /** Runs one statement for each item, in one round trip. Returns how many rows each changed. */
    public <T> int[] batch(String sql, List<T> items, Function<T, @Nullable Object[]> values) {
        if (items.isEmpty()) {
            return new int[0];
        }
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (T item : items) {
                bind(statement, values.apply(item));
                statement.addBatch();
            }
            return statement.executeBatch();
        } catch (SQLException e) {
            throw new Failure(e);
        }
    }

    public <T> List<T> list(String sql, RowReader<T> reader, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values);
            List<T> rows = new ArrayList<>();
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    rows.add(reader.read(result));
                }
            }
            return rows;
        } catch (SQLException e) {
            throw new Failure(e);
        }
    }

    public <T> Optional<T> one(String sql, RowReader<T> reader, @Nullable Object... values) {
        return list(sql, reader, values).stream().findFirst();
    }

    public long number(String sql, @Nullable Object... values) {
        return one(sql, row -> row.getLong(1), values).orElse(0L);
    }

    /** Reads a column's time, as ISO 8601 text in UTC. */
    public static String instant(ResultSet row, int column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant().toString();
    }

    /** Reads the first column as JSON. */
    public static <T> RowReader<T> json(Class<T> type) {
        return row -> StoredJson.read(row.getBytes(1), type);
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int k = 0; k < values.length; k++) {
            statement.setObject(k + 1, values[k]);
        }
    }
}
