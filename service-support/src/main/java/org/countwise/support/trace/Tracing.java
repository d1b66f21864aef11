package org.countwise.support.trace;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import org.countwise.shared.text.Product;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Makes spans, and exports them by OTLP when a collector is set. Without one, a caller's trace is passed on as it came. A span has a fixed
 * name, an analysis's id and a revision, and never an error's message. Quarkus's own extension is not used, because it records those messages,
 * which can name participants, and would slow the start of every embedded run.
 */
@Singleton
public class Tracing {

    /** A span that has begun. */
    public interface Begun {
        /** What the work within it passes on. */
        TraceContext context();

        void end(boolean failed);
    }

    private final @Nullable OpenTelemetrySdk sdk;

    public Tracing(
            @ConfigProperty(name = "quarkus.application.name") String service,
            @ConfigProperty(name = "otel.exporter.otlp.endpoint") Optional<String> endpoint,
            @ConfigProperty(name = "otel.exporter.otlp.traces.endpoint") Optional<String> tracesEndpoint) {
        sdk = endpoint.isEmpty() && tracesEndpoint.isEmpty()
                ? null
                : AutoConfiguredOpenTelemetrySdk.builder()
                        .addPropertiesSupplier(() -> Map.of(
                                "otel.service.name", service,
                                "otel.exporter.otlp.protocol", "http/protobuf",
                                "otel.metrics.exporter", "none",
                                "otel.logs.exporter", "none"))
                        .disableShutdownHook()
                        .build()
                        .getOpenTelemetrySdk();
    }

    /** Begins a span of a request. It starts a trace when the caller has none. */
    public Begun request(String route, TraceContext parent) {
        return begin(route, SpanKind.SERVER, parent, Map.of());
    }

    /** Begins a span of some work on an analysis, if that work is in a trace. */
    public Begun work(String name, TraceContext parent, String analysisId, int revision) {
        return parent.headers().isEmpty()
                ? unrecorded(parent)
                : begin(
                        name,
                        SpanKind.CONSUMER,
                        parent,
                        Map.of("countwise.analysis", analysisId, "countwise.revision", "" + revision));
    }

    private Begun begin(String name, SpanKind kind, TraceContext parent, Map<String, String> attributes) {
        if (sdk == null) {
            return unrecorded(parent);
        }
        Tracer tracer = sdk.getTracer("org.countwise", Product.VERSION);
        Span span = tracer.spanBuilder(name)
                .setSpanKind(kind)
                .setParent(parent.context())
                .startSpan();
        attributes.forEach(span::setAttribute);
        TraceContext own = TraceContext.of(parent.context().with(span));
        return new Begun() {
            @Override
            public TraceContext context() {
                return own;
            }

            @Override
            public void end(boolean failed) {
                span.setStatus(failed ? StatusCode.ERROR : StatusCode.UNSET).end();
            }
        };
    }

    private static Begun unrecorded(TraceContext parent) {
        return new Begun() {
            @Override
            public TraceContext context() {
                return parent;
            }

            @Override
            public void end(boolean failed) {}
        };
    }

    @PreDestroy
    void close() {
        if (sdk != null) {
            sdk.close();
        }
    }
}
