package org.countwise.support;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The few values that were used last. The heap can take any of them back, so each must be one that can be made again. */
public final class Recent<T> {
    private static final int MOST = 16;

    private final Deque<SoftReference<T>> values = new ArrayDeque<>();

    public synchronized Optional<T> find(Predicate<T> test) {
        for (SoftReference<T> held : values) {
            T value = held.get();
            if (value != null && test.test(value)) {
                values.remove(held);
                values.addFirst(held);
                return Optional.of(value);
            }
        }
        return Optional.empty();
    }

    public synchronized T add(T value) {
        values.addFirst(new SoftReference<>(value));
        if (values.size() > MOST) {
            values.removeLast();
        }
        return value;
    }

    /** Two threads may both make it. */
    public T get(Predicate<T> test, Supplier<T> make) {
        return find(test).orElseGet(() -> add(make.get()));
    }
}
