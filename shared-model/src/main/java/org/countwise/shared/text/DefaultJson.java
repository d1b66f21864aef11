package org.countwise.shared.text;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How Jackson reads and writes a component that has a {@link Default}. */
final class DefaultJson {
    private DefaultJson() {}

    private static Object valueOf(BeanProperty property) {
        String text = property.getAnnotation(Default.class).value();
        if (text.equals("{}") && property.getType().isMapLikeType()) {
            // Reading it would need the reader that is being made, when a record holds a map of its own kind.
            return Map.of();
        }
        try {
            return Json.MAPPER.readValue(
                    text.matches("[\\[{\\d].*|true|false") ? text : '"' + text + '"', property.getType());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static final class Writer extends JsonSerializer<Object> implements ContextualSerializer {
        private @Nullable Object standard;

        @Override
        public JsonSerializer<?> createContextual(SerializerProvider provider, BeanProperty property) {
            Writer writer = new Writer();
            writer.standard = valueOf(property);
            return writer;
        }

        @Override
        public boolean isEmpty(SerializerProvider provider, Object value) {
            return Objects.deepEquals(value, standard);
        }

        @Override
        public void serialize(Object value, JsonGenerator json, SerializerProvider provider) throws IOException {
            provider.defaultSerializeValue(value, json);
        }
    }

    static final class Reader extends JsonDeserializer<Object> implements ContextualDeserializer {
        private @Nullable BeanProperty property;

        /** It is found on first use, since a record may hold others of its own kind. Two threads that race find equal ones. */
        private volatile @Nullable JsonDeserializer<Object> usual;

        private @Nullable Object standard;

        @Override
        public JsonDeserializer<?> createContextual(DeserializationContext context, BeanProperty property) {
            Reader reader = new Reader();
            reader.property = property;
            reader.standard = valueOf(property);
            return reader;
        }

        @Override
        public Object deserialize(JsonParser json, DeserializationContext context) throws IOException {
            JsonDeserializer<Object> reader = usual;
            if (reader == null) {
                reader = context.findContextualValueDeserializer(
                        requireNonNull(property).getType(), property);
                usual = reader;
            }
            return reader.deserialize(json, context);
        }

        @Override
        public Object getNullValue(DeserializationContext context) {
            return requireNonNull(standard);
        }
    }
}
