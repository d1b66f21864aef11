package org.countwise.support.http;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Stands in for one of the web framework's wide interfaces, of which a test needs only a few methods. */
public final class Stub<T> {
    private final Map<String, Function<Object[], Object>> answers = new HashMap<>();
    private final T instance;

    public Stub(Class<T> type) {
        instance = type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> requireNonNull(
                                answers.get(method.getName()), () -> "the stub has no answer for " + method)
                        .apply(arguments)));
    }

    /** Answers the methods of this name from their arguments. */
    public Stub<T> on(String method, Function<Object[], Object> answer) {
        answers.put(method, answer);
        return this;
    }

    /** Lets the methods of this name act on their arguments, and return the stub for further calls. */
    public Stub<T> chaining(String method, Consumer<Object[]> action) {
        return on(method, arguments -> {
            action.accept(arguments);
            return instance;
        });
    }

    public T get() {
        return instance;
    }
}
