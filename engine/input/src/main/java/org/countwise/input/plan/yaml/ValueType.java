package org.countwise.input.plan.yaml;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** What a key's value may be, and how it is read. Keys are declared with {@link ValueTypes}, {@link Range} and {@link Section}. */
public interface ValueType<T> {
    /**
     * Reads a value. A wrong one is recorded as a problem. For a wrong or absent one the result is {@code fallback}, or some
     * value of this type if that is null, so that reading can go on to find the other problems.
     */
    T read(YamlNode node, @Nullable T fallback);

    /** This type, but shown as another in the schema, which need not state bounds that only guard against absurd input. */
    default ValueType<T> publishedAs(ValueType<?> published) {
        return new Published<>(this, published);
    }

    record Text(boolean mayBeEmpty) implements ValueType<String> {
        @Override
        public String read(YamlNode node, @Nullable String fallback) {
            if (!node.present() && fallback != null) {
                return fallback;
            }
            String text = (mayBeEmpty ? node : node.required()).text();
            if (!mayBeEmpty && text.isEmpty() && node.isScalar()) {
                node.refuseAlone("must not be empty.");
            }
            return text;
        }
    }

    record LabelList() implements ValueType<List<String>> {
        @Override
        public List<String> read(YamlNode node, @Nullable List<String> fallback) {
            Set<String> labels = new LinkedHashSet<>();
            for (YamlNode item : node.items()) {
                if (!labels.add(item.as(ValueTypes.LABEL))) {
                    item.refuseAlone("repeats " + Labels.quote(item.text()) + ".");
                }
            }
            return node.present() || fallback == null ? List.copyOf(labels) : fallback;
        }
    }

    record Flag() implements ValueType<Boolean> {
        @Override
        public Boolean read(YamlNode node, @Nullable Boolean fallback) {
            String text = node.text().toLowerCase(Locale.ROOT);
            if (List.of("true", "yes", "false", "no").contains(text)) {
                return text.equals("true") || text.equals("yes");
            }
            node.refuseIfPresent("must be true or false, not " + Labels.quote(node.text()) + ".");
            return requireNonNullElse(fallback, false);
        }
    }

    record Seed() implements ValueType<Long> {
        @Override
        public Long read(YamlNode node, @Nullable Long fallback) {
            try {
                if (node.present()) {
                    return Long.parseLong(Labels.plain(node.text()));
                }
            } catch (NumberFormatException e) {
                node.refuseAlone("must be a whole number of at most 18 digits, not " + Labels.quote(node.text()) + ".");
            }
            return requireNonNullElse(fallback, 0L);
        }
    }

    /** A whole number. The extremes of {@code int} stand for no bound. */
    record Whole(int least, int most) implements ValueType<Integer> {
        /** The same numbers, as doubles. */
        public Range range() {
            boolean bounded = most < Integer.MAX_VALUE;
            String words = bounded ? "from " + least + " to " + Numbers.grouped(most) : "of at least " + least;
            return Range.closed(least, bounded ? most : Double.POSITIVE_INFINITY, "a whole number " + words)
                    .and(x -> x == Math.rint(x));
        }

        @Override
        public Integer read(YamlNode node, @Nullable Integer fallback) {
            return range().read(node, (double) requireNonNullElse(fallback, Math.max(least, 0)))
                    .intValue();
        }
    }

    /** One of an enum's constants. Those {@code withheld} are not offered, but are read so that the reader can say why not. */
    record Choice<E extends Keyed>(List<E> constants, String words, List<E> withheld) implements ValueType<E> {
        public Choice<E> without(E constant) {
            return new Choice<>(constants, words, List.of(constant));
        }

        @Override
        public E read(YamlNode node, @Nullable E fallback) {
            if (node.present()) {
                String text = node.text();
                for (E constant : constants) {
                    if (constant.key().equalsIgnoreCase(text)) {
                        return constant;
                    }
                }
                node.refuseChoice("cannot be " + Labels.quote(text) + "."
                        + Labels.suggest(
                                text, constants.stream().map(Keyed::key).toList()));
            }
            return requireNonNullElse(fallback, constants.get(0));
        }
    }

    /** A list. A single value is read as a list of one whatever the {@code size}, which is for the schema. */
    record ListOf<T>(ValueType<T> item, Size size) implements ValueType<List<T>> {
        public enum Size {
            ANY,
            ONE_OR_LIST,
            PAIR
        }

        @Override
        public List<T> read(YamlNode node, @Nullable List<T> fallback) {
            return !node.present() && fallback != null
                    ? fallback
                    : node.items().stream().map(one -> one.required().as(item)).toList();
        }
    }

    record MapOf<T>(ValueType<T> value) implements ValueType<Map<String, T>> {
        @Override
        public Map<String, T> read(YamlNode node, @Nullable Map<String, T> fallback) {
            Map<String, T> map = new LinkedHashMap<>();
            node.entries().forEach((name, one) -> map.put(name, one.required().as(value)));
            return map;
        }
    }

    record Either(List<ValueType<?>> types) implements ValueType<YamlNode> {
        @Override
        public YamlNode read(YamlNode node, @Nullable YamlNode fallback) {
            return node;
        }
    }

    record Published<T>(ValueType<T> actual, ValueType<?> published) implements ValueType<T> {
        @Override
        public T read(YamlNode node, @Nullable T fallback) {
            return actual.read(node, fallback);
        }
    }

    /** A part of a JSON Schema, given to {@link ValueTypes#either} or {@link #publishedAs} for what no other type expresses. */
    record Schema(String json) implements ValueType<YamlNode> {
        @Override
        public YamlNode read(YamlNode node, @Nullable YamlNode fallback) {
            return node;
        }
    }
}
