package org.countwise.input.plan.yaml;

import java.util.List;
import org.countwise.input.plan.yaml.ValueType.Choice;
import org.countwise.input.plan.yaml.ValueType.Either;
import org.countwise.input.plan.yaml.ValueType.Flag;
import org.countwise.input.plan.yaml.ValueType.LabelList;
import org.countwise.input.plan.yaml.ValueType.ListOf;
import org.countwise.input.plan.yaml.ValueType.MapOf;
import org.countwise.input.plan.yaml.ValueType.Seed;
import org.countwise.input.plan.yaml.ValueType.Text;
import org.countwise.input.plan.yaml.ValueType.Whole;
import org.countwise.shared.plan.Keyed;

/** The types from which keys are declared. Numbers are in {@link Range}. */
public final class ValueTypes {
    /** Text, which may be empty. */
    public static final ValueType<String> TEXT = new Text(true);
    /** Text that is not empty. Reading it from an absent key is a problem, so a reader can require it in some cases only. */
    public static final ValueType<String> LABEL = new Text(false);
    /** One label or a list of them, with none repeated. */
    public static final ValueType<List<String>> LABELS = new LabelList();

    public static final ValueType<Boolean> FLAG = new Flag();
    public static final ValueType<Long> SEED = new Seed();

    private ValueTypes() {}

    public static Whole whole(int least, int most) {
        return new Whole(least, most);
    }

    public static Whole wholeFrom(int least) {
        return new Whole(least, Integer.MAX_VALUE);
    }

    /** The constants of an enum. {@code words} has a line "key: words" for each, which forms and editors show. */
    public static <E extends Enum<E> & Keyed> Choice<E> choice(Class<E> type, String words) {
        return new Choice<>(List.of(type.getEnumConstants()), words, List.of());
    }

    public static <T> ListOf<T> listOf(ValueType<T> item) {
        return new ListOf<>(item, ListOf.Size.ANY);
    }

    public static <T> ListOf<T> oneOrMore(ValueType<T> item) {
        return new ListOf<>(item, ListOf.Size.ONE_OR_LIST);
    }

    public static <T> ListOf<T> pairOf(ValueType<T> item) {
        return new ListOf<>(item, ListOf.Size.PAIR);
    }

    /** A map whose keys the user chooses, such as arms or columns. */
    public static <T> MapOf<T> mapOf(ValueType<T> value) {
        return new MapOf<>(value);
    }

    /** One of several types. The reader looks at the node and reads it with {@link YamlNode#as}. */
    public static Either either(ValueType<?>... types) {
        return new Either(List.of(types));
    }
}
