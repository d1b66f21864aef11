package org.countwise.support.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.countwise.support.Outage;
import org.countwise.support.Rig;
import org.junit.jupiter.api.Test;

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
}
