package org.countwise.pooling.bus;

import java.util.ArrayList;
import java.util.List;
import org.countwise.pooling.store.ResultStore;
import org.countwise.support.trace.TraceContext;

/** Notes what it is asked to publish, and publishes nothing. */
public final class RecordingPublisher extends PendingResultPublisher {
    public final List<String> ids = new ArrayList<>();

    public RecordingPublisher(ResultStore store) {
        super(store);
    }

    @Override
    public void soon(String id, TraceContext trace) {
        ids.add(id);
    }
}
