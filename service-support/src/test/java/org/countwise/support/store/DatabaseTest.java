package org.countwise.support.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.countwise.shared.event.AuditEntry;
import org.countwise.support.Outage;
import org.countwise.support.Rig;
import org.countwise.support.Settings;
import org.countwise.support.audit.AuditLog;
import org.countwise.support.audit.CheckedTrail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest {
    @Test
    void aTransactionIsAllOrNothingAndABadValueIsNoOutage() {
        try (Database database = new Database(new Rig().settings().database(), "test")) {
            database.write(sql -> sql.update("CREATE TABLE t (name VARCHAR(8))"));
            assertThatThrownBy(() -> database.write(sql -> sql.update("INSERT INTO t VALUES (?)", "a")
                            + sql.update("INSERT INTO t VALUES (?)", "far too long a name")))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageNotContaining("too long");
            database.write(sql -> sql.update("INSERT INTO t VALUES (?)", "'); --"));
            assertThat(database.<List<String>>transaction(
                            sql -> sql.list("SELECT name FROM t", row -> row.getString(1))))
                    .containsExactly("'); --");
        }
    }

    @Test
    void aClosedDatabaseIsAnOutage() {
        Database database = new Database(new Rig().settings().database(), "test");
        database.close();
        assertThatThrownBy(() -> database.transaction(sql -> sql.number("SELECT 1")))
                .isInstanceOf(Outage.class);
    }

    @Test
    void aDeletedRowsBytesLeaveTheEmbeddedFileWhichBothServicesGoOnUsing(@TempDir Path folder) throws IOException {
        Rig rig = new Rig(
                "countwise.database.durable",
                "true",
                "countwise.database.url",
                "jdbc:h2:file:" + folder.resolve("d") + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE");
        Settings.DatabaseGroup settings = rig.settings().database();
        try (Database database = new Database(settings, "audited");
                Database other = new Database(settings, "two")) {
            AuditLog trail = rig.trail(database);
            database.write(sql -> sql.update(
                    "INSERT INTO roots (id, state, body) VALUES ('a', 'done', ?), ('b', 'done', ?)",
                    "a secret".getBytes(UTF_8),
                    "kept".getBytes(UTF_8)));
            database.write(sql -> sql.update("UPDATE roots SET state = 'deleted', body = NULL WHERE id = 'a'"));
            other.write(sql -> sql.update("CREATE TABLE u (n INTEGER)"));
            assertThat(Files.readString(folder.resolve("d.mv.db"), ISO_8859_1)).contains("a secret");
            Purge purge = new Purge(database, trail, "roots", List.of("roots"));
            assertThat(List.of(purge.run(), purge.run())).containsExactly(true, false);
            assertThat(CheckedTrail.ofAnalysis(trail, "a").audit())
                    .extracting(AuditEntry::action)
                    .containsExactly("erased");
            assertThat(Files.readString(folder.resolve("d.mv.db"), ISO_8859_1))
                    .contains("kept")
                    .doesNotContain("a secret");
            assertThat(other.<Long>transaction(sql -> sql.number("SELECT COUNT(*) FROM u")))
                    .isZero();
        }
    }
}
