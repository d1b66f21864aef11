package org.countwise.system.rig;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;

/** One database of a PostgreSQL server on loopback. Its user and password are both {@link Dependency#USER}. */
public record PostgresDatabase(int port, String name) {
    /** The settings that make it a service's database. */
    public Map<String, String> settings() {
        return Map.of(
                "COUNTWISE_DATABASE_URL",
                jdbcUrl(),
                "COUNTWISE_DATABASE_USER",
                Dependency.USER,
                "COUNTWISE_DATABASE_PASSWORD",
                Dependency.USER);
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(jdbcUrl(), Dependency.USER, Dependency.USER);
    }

    public String jdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + name;
    }

    /** Its address as PostgreSQL's own programs take it. */
    public String uri() {
        return "postgresql://" + Dependency.USER + ":" + Dependency.USER + "@127.0.0.1:" + port + "/" + name;
    }
}
