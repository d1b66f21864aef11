package org.countwise.input.plan.yaml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** A map with a fixed set of keys. Reading it refuses any other key, and gives the node from which to read its own. */
public final class Section implements ValueType<YamlNode> {
    private final List<Key<?>> keys = new ArrayList<>();

    /** Declares a key that must be given. */
    public <T> Key<T> required(String name, ValueType<T> type, String help) {
        return include(new Key<>(name, type, true, null, help));
    }

    /** Declares a key that may be left out, and has no fixed default. */
    public <T> Key<T> optional(String name, ValueType<T> type, String help) {
        return include(new Key<>(name, type, false, null, help));
    }

    /** Declares a key with a default. */
    public <T> Key<T> optional(String name, ValueType<T> type, T defaultValue, String help) {
        return include(new Key<>(name, type, false, defaultValue, help));
    }

    /** Adds a key that another section has declared. */
    public <T> Key<T> include(Key<T> key) {
        keys.add(key);
        return key;
    }

    public List<Key<?>> keys() {
        return Collections.unmodifiableList(keys);
    }

    @Override
    public YamlNode read(YamlNode node, @Nullable YamlNode fallback) {
        List<String> known = keys.stream().map(Key::name).toList();
        node.entries().forEach((name, value) -> {
            if (!known.contains(name)) {
                value.refuseAlone("is not a known key." + Labels.suggest(name, known));
            }
        });
        return node;
    }
}
