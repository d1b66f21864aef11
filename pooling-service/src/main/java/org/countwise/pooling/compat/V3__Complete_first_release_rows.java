package org.countwise.pooling.compat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.countwise.shared.text.Json;
import org.flywaydb.core.api.migration.BaseJavaMigration;
import org.flywaydb.core.api.migration.Context;

/**
 * Gives the rows that release 1.0.0 wrote what later ones have: each rule its revision, and each fit its outline. Both lie in JSON, which H2 and
 * PostgreSQL cannot read alike. Flyway takes the version from the name. Like a script, this class is never edited once it has shipped.
 */
public final class V3__Complete_first_release_rows extends BaseJavaMigration {

    @Override
    public void migrate(Context context) throws SQLException {
        Connection connection = context.getConnection();
        String schema = "\"" + context.getConfiguration().getSchemas()[0] + "\".";
        numberRules(connection, schema);
        outlineFits(connection, schema);
    }

    private static void numberRules(Connection connection, String schema) throws SQLException {
        try (PreparedStatement find =
                        connection.prepareStatement("SELECT analysis_id, rule_name, (SELECT body FROM " + schema
                                + "results WHERE analysis_id = r.analysis_id AND rule_name = r.rule_name LIMIT 1) FROM "
                                + schema + "rules r WHERE revision IS NULL");
                PreparedStatement set = connection.prepareStatement(
                        "UPDATE " + schema + "rules SET revision = ? WHERE analysis_id = ? AND rule_name = ?");
                ResultSet rule = find.executeQuery()) {
            while (rule.next()) {
                byte[] result = rule.getBytes(3);
                set.setInt(
                        1,
                        result == null
                                ? 1
                                : Json.read(result, JsonNode.class)
                                        .path("revision")
                                        .asInt());
                set.setString(2, rule.getString(1));
                set.setString(3, rule.getString(2));
                set.executeUpdate();
            }
        }
    }

    private static void outlineFits(Connection connection, String schema) throws SQLException {
        try (PreparedStatement find = connection.prepareStatement("SELECT analysis_id, body FROM " + schema
                        + "parts p WHERE kind = 'fit'" + " AND NOT EXISTS (SELECT 1 FROM " + schema
                        + "parts WHERE analysis_id = p.analysis_id AND kind = 'outline')");
                PreparedStatement add = connection.prepareStatement("INSERT INTO " + schema
                        + "parts (analysis_id, kind, part, body) VALUES (?, 'outline', 1, ?)")) {
            // A summary holds a whole trial, so they are fetched one at a time.
            find.setFetchSize(1);
            try (ResultSet fit = find.executeQuery()) {
                while (fit.next()) {
                    add.setString(1, fit.getString(1));
                    add.setBytes(
                            2,
                            Json.bytes(Json.read(fit.getBytes(2), ObjectNode.class)
                                    .retain("plan", "release", "inputs", "traceParts")));
                    add.executeUpdate();
                }
            }
        }
    }
}
