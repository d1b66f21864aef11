package org.countwise.support.bus;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectReader;
import com.github.benmanes.caffeine.cache.Cache;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.countwise.shared.compat.StoredJson;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.TrialEvent;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.Trial;
import org.countwise.support.Caches;

/**
 * Converts events to JSON and back, giving the same bytes as Jackson alone would. Most of a dataset's record is its trial, so each trial's
 * JSON is written or parsed once and then reused. Records with the same bytes for their trial share one {@link Trial}.
 */
final class EventJson {
    private record Known(Trial trial, byte[] json) {
        boolean standsAt(byte[] value, int start) {
            return start + json.length <= value.length
                    && Arrays.equals(value, start, start + json.length, json, 0, json.length);
        }
    }

    /** An empty trial that replaces the real one while Jackson handles the rest of the event. */
    private static final Trial BLANK = new Trial(
            List.of(), List.of(), List.of(), new int[0], new int[0], new int[0], new double[0], List.of(), List.of());

    private static final byte[] BLANK_JSON = Json.bytes(BLANK);
    /** Each trial's JSON. A trial holds arrays, so it equals no other instance, and the cache works by identity. */
    private static final Cache<Trial, byte[]> WRITTEN = Caches.small();

    private static final Cache<Trial, Known> READ = Caches.small();

    private EventJson() {}

    static byte[] write(Event event) {
        if (!(event instanceof TrialEvent carrier)) {
            return Json.bytes(event);
        }
        byte[] json = WRITTEN.get(carrier.trial(), Json::bytes);
        byte[] rest = Json.bytes(carrier.with(BLANK));
        return spliced(rest, trialStart(rest), BLANK_JSON.length, json);
    }

    static Event read(byte[] value, ObjectReader reader, Class<? extends Event> type) throws IOException {
        int start = TrialEvent.class.isAssignableFrom(type) ? trialStart(value) : -1;
        if (start < 0) {
            return StoredJson.read(value, reader, type);
        }
        Known known = READ.asMap().values().stream()
                .filter(one -> one.standsAt(value, start))
                .findFirst()
                .orElse(null);
        if (known == null) {
            try (JsonParser json = reader.createParser(value, start, value.length - start)) {
                Trial trial = reader.forType(Trial.class).readValue(json);
                known = new Known(
                        trial,
                        Arrays.copyOfRange(
                                value,
                                start,
                                start + (int) json.currentLocation().getByteOffset()));
            }
        }
        // Putting it in again counts as a use, which keeps it in the cache.
        READ.put(known.trial, known);
        TrialEvent rest =
                (TrialEvent) StoredJson.read(spliced(value, start, known.json.length, BLANK_JSON), reader, type);
        return rest.with(known.trial);
    }

    /** Returns the offset of the object under the key {@code trial}. It is negative when there is none, or the text is not UTF-8. */
    private static int trialStart(byte[] value) {
        try (JsonParser json = Json.MAPPER.createParser(value)) {
            for (json.nextToken(); json.nextToken() == JsonToken.FIELD_NAME; json.skipChildren()) {
                if (json.nextToken() == JsonToken.START_OBJECT
                        && json.currentName().equals("trial")) {
                    return (int) json.currentTokenLocation().getByteOffset();
                }
            }
            return -1;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] spliced(byte[] value, int start, int length, byte[] other) {
        return ByteBuffer.allocate(value.length - length + other.length)
                .put(value, 0, start)
                .put(other)
                .put(value, start + length, value.length - start - length)
                .array();
    }
}
