package org.countwise.input.plan.yaml;

import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.countwise.shared.plan.Keyed;
import org.jspecify.annotations.Nullable;

/** One key of a {@link Section}. It is completed where it is declared, and never changes afterwards. */
public final class Key<T> {
    /** The other key of the same section on which this one depends, and a test of this one's value against the other's. */
    private record Condition<T>(Key<? extends Keyed> other, BiPredicate<T, Keyed> test) {}

    private final String name;
    private final ValueType<T> type;
    private final boolean required;
    private final @Nullable T defaultValue;
    private final String help;
    private @Nullable Condition<Key<T>> keyCondition;
    private @Nullable Condition<T> choiceCondition;

    Key(String name, ValueType<T> type, boolean required, @Nullable T defaultValue, String help) {
        this.name = name;
        this.type = type;
        this.required = required;
        this.defaultValue = defaultValue;
        this.help = help;
    }

    /** Declares that this key makes sense only with some choices of another key. */
    @SuppressWarnings("unchecked") // The test is only given values of the other key.
    public <S extends Keyed> Key<T> onlyWith(Key<S> other, Predicate<S> test) {
        keyCondition = new Condition<>(other, (key, value) -> test.test((S) value));
        return this;
    }

    /** Declares which of this key's choices make sense with each choice of another key. */
    @SuppressWarnings("unchecked") // The test is only given values of the other key.
    public <S extends Keyed> Key<T> choicesDependOn(Key<S> other, BiPredicate<T, S> test) {
        choiceCondition = new Condition<>(other, (BiPredicate<T, Keyed>) test);
        return this;
    }

    /** True when this key may be given beside that choice of the key named in {@link #onlyWith}. */
    public boolean goesWith(Keyed other) {
        return keyCondition == null || keyCondition.test.test(this, other);
    }

    /** True when this key may have the given choice beside that choice of the key named in {@link #choicesDependOn}. */
    public boolean allows(T choice, Keyed other) {
        return choiceCondition == null || choiceCondition.test.test(choice, other);
    }

    /** The same key with a stricter type, for a range that depends on the rest of the document. */
    public Key<T> narrowedTo(ValueType<T> stricter) {
        return new Key<>(name, stricter, required, defaultValue, help);
    }

    public String name() {
        return name;
    }

    public ValueType<T> type() {
        return type;
    }

    public boolean required() {
        return required;
    }

    public @Nullable T defaultValue() {
        return defaultValue;
    }

    public String help() {
        return help;
    }

    /** The key named in {@link #onlyWith}, if any. */
    public @Nullable Key<? extends Keyed> keyDependsOn() {
        return keyCondition == null ? null : keyCondition.other;
    }

    /** The key named in {@link #choicesDependOn}, if any. */
    public @Nullable Key<? extends Keyed> choiceDependsOn() {
        return choiceCondition == null ? null : choiceCondition.other;
    }
}
