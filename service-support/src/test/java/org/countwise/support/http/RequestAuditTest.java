package org.countwise.support.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.countwise.shared.text.Product;
import org.countwise.support.Outage;
import org.countwise.support.Rig;
import org.countwise.support.audit.AuditLog;
import org.countwise.support.audit.CheckedTrail;
import org.countwise.support.store.Database;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RequestAuditTest {
    private final Rig rig = new Rig();
    private final Database database = new Database(rig.settings().database(), "audited");
    private final AuditLog log = rig.trail(database);
    private final RequestAudit audit = new RequestAudit(List.of(() -> log), rig.lifecycle, rig.metrics);

    private void answer(String line, Caller caller, int status) {
        RoutingContext context = new Exchange(line).context;
        audit.answered(caller == null ? context : context.put(Caller.KEY, caller), status);
    }

    private List<String> entries(String id) {
        audit.flush();
        return CheckedTrail.ofAnalysis(log, id).audit().stream()
                .map(entry -> entry.actor() + " " + entry.action() + " " + entry.subject())
                .toList();
    }

    @BeforeEach
    void store() {
        database.write(
                sql -> sql.update("INSERT INTO roots (id, state, revision, study) VALUES ('a', 'running', 1, 'A')"));
    }

    @Test
    void everyRouteOfTheOpenApiDocumentSaysWhatItRecords() {
        String path = "";
        List<String> routes = new ArrayList<>();
        for (String line : new String(Product.resource(Route.class, "/META-INF/openapi.yaml"), UTF_8)
                .lines()
                .toList()) {
            path = line.startsWith("  /") ? line.strip().replace(":", "") : path;
            if (line.matches(" {4}(get|post|put|delete|patch):")) {
                routes.add(line.strip().replace(":", " ").toUpperCase(Locale.ROOT) + path);
            }
        }
        assertThat(routes)
                .hasSizeGreaterThan(20)
                .allSatisfy(route -> assertThat(Route.of(
                                route.replaceAll(" .*", ""),
                                route.replaceAll(".* ", "").replaceAll("\\{\\w+}", "a")))
                        .map(match -> match.route().template())
                        .contains(route));
    }

    @Test
    void aPollIsRecordedOnceForEachStateAndCaller() {
        for (String state : List.of("running", "running", "done", "done")) {
            database.write(sql -> sql.update("UPDATE roots SET state = ?", state));
            answer("GET /v1/results/a", new Caller("one", false, null), 200);
        }
        answer("HEAD /v1/results/a/files;x/completed/j2r.csv", new Caller("two", false, null), 200);
        assertThat(entries("a"))
                .containsExactly(
                        "one read result, running", "one read result, done", "two downloaded completed/j2r.csv");
    }

    @Test
    void guessedIdsMakeOneEntryAndOnlyAHiddenAnalysisMakesNotFoundARefusal() {
        IntStream.range(0, 50).forEach(k -> answer("GET /v1/fits/guess" + k, null, 401));
        for (String id : List.of("a", "absent")) {
            for (String study : List.of("A", "B")) {
                answer("GET /v1/results/" + id, new Caller("of " + study, false, new TreeSet<>(Set.of(study))), 404);
            }
        }
        assertThat(entries("")).containsExactly("unknown refused 401 GET /v1/fits/{id}");
        assertThat(entries("a")).containsExactly("of B refused 404 GET /v1/results/{id}");
    }

    @Test
    void aReadThatCannotBeRecordedIsNotServed() {
        database.close();
        assertThatThrownBy(() -> answer("GET /v1/results/a/files.zip", new Caller("one", false, null), 200))
                .isInstanceOf(Outage.class);
    }
}
