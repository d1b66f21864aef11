package org.countwise.support.bus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.countwise.shared.event.Event;
import org.countwise.support.trace.TraceContext;
import org.countwise.support.trace.Tracing;
import org.jspecify.annotations.Nullable;

/**
 * What every record of a revision carries in its headers, and passes on to the records that it gives rise to: its study and its trace.
 *
 * <p>A thread that works on some revisions names their origins with {@link #within}. Whatever it then publishes gets them, so no handler
 * can forget to pass them on.
 */
public record Origin(
        String analysisId, int revision, @Nullable String study, TraceContext trace) {
    private static final ThreadLocal<List<Origin>> CURRENT = ThreadLocal.withInitial(List::of);

    /** Does some work in a span for each of these origins. */
    public static <T> T within(Tracing tracing, String name, List<Origin> origins, Supplier<T> work) {
        List<Tracing.Begun> spans = new ArrayList<>();
        List<Origin> own = new ArrayList<>();
        for (Origin origin : origins) {
            Tracing.Begun span = tracing.work(name, origin.trace, origin.analysisId, origin.revision);
            spans.add(span);
            own.add(new Origin(origin.analysisId, origin.revision, origin.study, span.context()));
        }
        List<Origin> outer = CURRENT.get();
        CURRENT.set(own);
        boolean failed = true;
        try {
            T result = work.get();
            failed = false;
            return result;
        } finally {
            CURRENT.set(outer);
            for (Tracing.Begun span : spans) {
                span.end(failed);
            }
        }
    }

    static List<Origin> current() {
        return CURRENT.get();
    }

    /** The trace in which this thread works on an event. */
    public static TraceContext traceOf(Event event) {
        return among(current(), event).trace;
    }

    /** The origin of the event's own revision, or else of another of its analysis. */
    static Origin among(List<Origin> origins, Event event) {
        return origins.stream()
                .filter(origin -> origin.analysisId.equals(event.analysisId()))
                .max(Comparator.comparing(origin -> origin.revision == event.revision()))
                .orElseGet(() -> new Origin(event.analysisId(), event.revision(), null, TraceContext.NONE));
    }
}
