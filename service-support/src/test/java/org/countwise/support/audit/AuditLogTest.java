package org.countwise.support.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.event.AuditEntry;
import org.countwise.statistics.work.Workers;
import org.countwise.support.Outage;
import org.countwise.support.Rig;
import org.countwise.support.bus.MemoryBus;
import org.countwise.support.store.Database;
import org.countwise.support.trace.TraceContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditLogTest {
    private static final String KEY = "k".repeat(32);

    private final Rig rig = new Rig("countwise.audit.keys", KEY);
    private final AuditLog log = on(rig);

    private static AuditLog on(Rig rig) {
        return rig.trail(new Database(rig.settings().database(), "audited"));
    }

    @BeforeEach
    void write() {
        Stream.of(AuditAction.SUBMITTED, AuditAction.DOWNLOADED, AuditAction.DELETED)
                .forEach(action -> log.append(
                        new Deed("a", new Actor("an\nactor \uD83D", true, TraceContext.NONE), action, null)));
    }

    /** The digest is sha256sum's of the fields as lines, and the signature is that of openssl dgst -sha256 -hmac. */
    @Test
    void anybodyCanWorkOutADigestAndASignature() {
        AuditEntry entry = new AuditEntry(
                        "a", 1, "2026-01-02T03:04:05Z", "token", true, "read", "fit", null, "fit", null, "", null)
                .sealed(log.keys::sign);
        assertThat(entry.digest()).isEqualTo("0e3529894f85378dce08fd80f2e5924249499fec42c7f7b8944e9bb9968760bf");
        assertThat(entry.signature()).isEqualTo("525b843049ba2292ab064ccb370d2a11e595961e9816054e91cfe89d282b03eb");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            UPDATE trail SET actor = 'another' WHERE action = 'downloaded'                   | has been changed
            UPDATE trail SET recorded_at = recorded_at - INTERVAL '1' DAY                    | has been changed
            UPDATE trail SET signature = digest WHERE action = 'submitted'                   | is not signed
            UPDATE trail SET signature = NULL WHERE action = 'deleted'                       | is not signed
            DELETE FROM trail WHERE action = 'downloaded'                                    | follows one that is missing
            DELETE FROM trail WHERE action = 'submitted'                                     | follows one that is missing
            DELETE FROM trail WHERE action = 'deleted'                                       | The last entries from fit on a are missing
            DELETE FROM trail                                                                | The last entries
            DELETE FROM trail_heads                                                          | The last entries
            UPDATE trail_heads SET (digest, signature) = (SELECT digest, signature FROM trail WHERE action = 'downloaded') | The last entries
            """)
    void anAlterationShows(String statement, String problem) {
        assertThat(CheckedTrail.ofAnalysis(log, "a"))
                .matches(trail ->
                        trail.intact() && trail.signed() && trail.audit().size() == 3);
        log.database.write(sql -> sql.update(statement));
        CheckedTrail trail = CheckedTrail.ofAnalysis(log, "a");
        assertThat(trail.intact()).isFalse();
        assertThat(trail.problems().get(0)).contains(problem);
    }

    @Test
    void theTopicGivesAnotherDatabaseTheSameTrailThroughAnOutageAndRepeatsAndUnderANewKey() {
        MemoryBus bus = new MemoryBus(rig);
        bus.refuse(1);
        assertThatThrownBy(() -> log.send(bus.outbox)).isInstanceOf(Outage.class);
        log.send(bus.outbox);
        int sent = bus.records().size();
        log.send(bus.outbox);
        assertThat(bus.records()).hasSize(sent);

        AuditLog restored = on(new Rig("countwise.audit.keys", "n".repeat(32) + "," + KEY));
        List<AuditEntry> entries = bus.published(AuditEntry.class);
        entries.forEach(restored::receive);
        assertThat(CheckedTrail.ofAnalysis(restored, "a")).isEqualTo(CheckedTrail.ofAnalysis(log, "a"));
        assertThatThrownBy(() ->
                        on(new Rig("countwise.audit.keys", "n".repeat(32))).receive(entries.get(0)))
                .hasMessageContaining("unknown key");
    }

    @Test
    void writersAtOneTimeMakeOneChain() {
        try (Workers workers = new Workers(4)) {
            workers.forEach(40, k -> log.append(new Deed("a", Actor.service("s" + k), AuditAction.READ, null)));
        }
        assertThat(CheckedTrail.ofAnalysis(log, "a").audit())
                .hasSize(43)
                .map(AuditEntry::previous)
                .doesNotHaveDuplicates();
    }
}
