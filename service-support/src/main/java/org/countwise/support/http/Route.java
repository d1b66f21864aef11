package org.countwise.support.http;

import static org.countwise.support.audit.AuditAction.CHECKED;
import static org.countwise.support.audit.AuditAction.DOWNLOADED;
import static org.countwise.support.audit.AuditAction.READ;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.countwise.support.audit.AuditAction;
import org.jspecify.annotations.Nullable;

/** Every route of the OpenAPI document, with what a successful request puts on the audit trail. */
public enum Route {
    SUBMIT("POST /v1/fits", AuditAction.SUBMITTED),
    LIST_FITS("GET /v1/fits", READ, "list of analyses"),
    DRAFT("POST /v1/fits/drafts", CHECKED, "draft"),
    GET_FIT("GET /v1/fits/{id}", READ, "fit"),
    DELETE("DELETE /v1/fits/{id}", AuditAction.DELETED),
    GET_AUDIT("GET /v1/fits/{id}/audit", READ, "audit trail"),
    ADD_RULES("POST /v1/fits/{id}/rules", AuditAction.EXTENDED),
    FORECAST("POST /v1/fits/{id}/forecast", CHECKED, "forecast"),
    STOP("POST /v1/fits/{id}/stop", AuditAction.STOPPED),
    REMOVE_RULE("DELETE /v1/fits/{id}/rules/{name}", AuditAction.REMOVED),
    REPEAT("POST /v1/fits/{id}/repeat", AuditAction.REPEATED),
    ASSIGN_STUDY("PUT /v1/fits/{id}/study/{name}", AuditAction.ASSIGNED),
    SIMULATE("POST /v1/simulations", AuditAction.SUBMITTED),
    LIST_SIMULATIONS("GET /v1/simulations", READ, "list of simulations"),
    GET_SIMULATION("GET /v1/simulations/{id}", READ, "simulation"),
    DELETE_SIMULATION("DELETE /v1/simulations/{id}", AuditAction.DELETED),
    GET_SIMULATION_FILE("GET /v1/simulations/{id}/files/{name}", DOWNLOADED, "{name}"),
    CHECK("POST /v1/checks", CHECKED, "plan"),
    GET_DAY("GET /v1/audit", READ, "audit trail"),
    GET_SESSION("GET /v1/session", READ, "session"),
    GET_RESULT("GET /v1/results/{id}", READ, "result"),
    GET_FIGURES("GET /v1/results/{id}/figures", READ, "figures"),
    GET_FILE("GET /v1/results/{id}/files/{name}", DOWNLOADED, "{name}"),
    GET_ARCHIVE("GET /v1/results/{id}/files.zip", DOWNLOADED, "files.zip"),
    POST_ANALYSES("POST /v1/results/{id}/analyses", AuditAction.POSTED);

    /** A request that fits a route. {@code id} and {@code name} are empty where the route has none. */
    public record Match(Route route, String id, String name) {}

    private final String template;
    private final Pattern pattern;
    private final AuditAction action;
    private final @Nullable String subject;

    /** A change, whose entry its store writes in the same transaction. */
    Route(String template, AuditAction action) {
        this(template, action, null);
    }

    Route(String template, AuditAction action, @Nullable String subject) {
        this.template = template;
        this.action = action;
        this.subject = subject;
        pattern = Pattern.compile(
                template.replace(".", "\\.").replace("{id}", "([^/]+)").replace("{name}", "(.+?)") + "/?");
    }

    /** Finds the route of a method and a normalised path. As in the server, HEAD is GET, and parameters after a semicolon are ignored. */
    static Optional<Match> of(String method, String path) {
        String request = (method.equals("HEAD") ? "GET" : method) + " " + path.replaceAll(";[^/]*", "");
        return Arrays.stream(values())
                .flatMap(route -> Stream.of(route.pattern.matcher(request))
                        .filter(Matcher::matches)
                        .map(found -> new Match(
                                route,
                                found.groupCount() > 0 ? found.group(1) : "",
                                found.groupCount() > 1 ? found.group(2) : "")))
                .findFirst();
    }

    /** Its method and path, as the OpenAPI document has them. */
    public String template() {
        return template;
    }

    public AuditAction action() {
        return action;
    }

    /** What it shows the caller. It is empty for a change. */
    Optional<String> subject(Match match) {
        return Optional.ofNullable(subject).map(text -> text.replace("{name}", match.name));
    }

    /** The service that answers it. */
    String service() {
        return template.matches(".* /v1/(results|session).*") ? "pooling" : "fit";
    }
}
