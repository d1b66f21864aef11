package org.countwise.support.http;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problem;

/** A refusal, sent as {@code application/problem+json} (RFC 9457). */
public final class HttpProblem extends RuntimeException {
    public static final String MEDIA_TYPE = "application/problem+json";

    private static final long serialVersionUID = 1L;

    private record Body(String type, String title, int status, String detail, List<Problem> problems) {}

    private final int status;
    private final transient List<Problem> problems;

    public HttpProblem(int status, String detail) {
        this(status, detail, List.of());
    }

    public HttpProblem(int status, String detail, List<Problem> problems) {
        super(detail);
        this.status = status;
        this.problems = problems;
    }

    public static HttpProblem notFound(String id) {
        return new HttpProblem(404, "There is no analysis " + Labels.quote(id) + ".");
    }

    public int status() {
        return status;
    }

    public byte[] body() {
        String title = HttpResponseStatus.valueOf(status).reasonPhrase();
        return Json.bytes(new Body("about:blank", title, status, String.valueOf(getMessage()), problems));
    }
}
