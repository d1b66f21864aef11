package org.countwise.support.trace;

import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The headers {@code traceparent} and {@code tracestate} of W3C Trace Context. There are none when a request is in no trace. */
public record TraceContext(Map<String, String> headers) {
    public static final TraceContext NONE = new TraceContext(Map.of());
    private static final W3CTraceContextPropagator W3C = W3CTraceContextPropagator.getInstance();

    /** Vendors' state that is longer than this may be dropped, by the standard. */
    private static final int LONGEST_STATE = 512;

    private static final TextMapGetter<Function<String, @Nullable String>> GETTER = new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(Function<String, @Nullable String> header) {
            return W3C.fields();
        }

        @Override
        public @Nullable String get(@Nullable Function<String, @Nullable String> header, String name) {
            String value = header == null ? null : header.apply(name);
            return value == null || value.length() > LONGEST_STATE ? null : value;
        }
    };

    /** Reads the headers of a request or a record. One that is malformed is ignored. */
    public static TraceContext read(Function<String, @Nullable String> header) {
        return header.apply("traceparent") == null ? NONE : of(W3C.extract(Context.root(), header, GETTER));
    }

    static TraceContext of(Context context) {
        Map<String, String> headers = new TreeMap<>();
        W3C.inject(context, headers, (unused, name, value) -> headers.put(name, value));
        return new TraceContext(headers);
    }

    Context context() {
        return W3C.extract(Context.root(), headers::get, GETTER);
    }

    /** The form in which a job keeps it. */
    public String text() {
        return (headers.getOrDefault("traceparent", "") + " " + headers.getOrDefault("tracestate", "")).strip();
    }

    public static TraceContext parse(@Nullable String text) {
        if (text == null || text.isEmpty()) {
            return NONE;
        }
        String[] parts = (text + " ").split(" ", 2);
        return read(name -> name.equals("traceparent") ? parts[0] : parts[1].strip());
    }
}
