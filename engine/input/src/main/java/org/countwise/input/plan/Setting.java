package org.countwise.input.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One place in a YAML or JSON document, which may be absent. Every scalar is text until it is asked for as something
 * else. A wrong value is recorded as a problem and answered with a stand-in, so that reading goes on to find the rest.
 */
public final class Setting {
    private final Document document;
    private final @Nullable Node node;
    private final String path;
    private final int line;

    Setting(Document document, @Nullable Node node, String path, int line) {
        document.countVisit(path);
        this.document = document;
        this.node = node instanceof ScalarNode && node.getTag().equals(Tag.NULL) ? null : node;
        this.path = path;
        this.line = node == null ? line : node.getStartMark().getLine() + 1;
    }

    public boolean present() {
        return node != null;
    }

    public boolean isMap() {
        return node instanceof MappingNode;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    /** Whether this is a number written without quotes. */
    public boolean isNumber() {
        return node instanceof ScalarNode scalar && scalar.isPlain() && !Double.isNaN(Numbers.parse(scalar.getValue()));
    }

    /** Records a problem; the complaint continues a sentence that starts with this place's key. */
    public void refuse(String complaint) {
        document.problem(path, line, (path.isEmpty() ? "the document" : Labels.printable(path)) + " " + complaint);
    }

    public void refuseIfPresent(String complaint) {
        if (present()) {
            refuse(complaint);
        }
    }

    public Setting required() {
        if (!present()) {
            refuse("is required.");
        }
        return this;
    }

    /** The entries of a map, in the document's order. */
    public Map<String, Setting> entries() {
        Map<String, Setting> entries = new LinkedHashMap<>();
        if (!(node instanceof MappingNode map)) {
            refuseIfPresent("must be a map of keys and values, such as {key: value}.");
            return entries;
        }
        for (NodeTuple entry : map.getValue()) {
            String key = entry.getKeyNode() instanceof ScalarNode scalar ? Labels.clean(scalar.getValue()) : "?";
            Setting value = new Setting(document, entry.getValueNode(), child(key), line);
            if (entries.put(key, value) != null) {
                value.refuse("is given twice.");
            }
        }
        return entries;
    }

    private String child(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    /** Refuses any key but these. */
    public Setting keys(String... known) {
        List<String> allowed = List.of(known);
        entries().forEach((key, value) -> {
            if (!allowed.contains(key)) {
                value.refuse("is not a known key." + Labels.suggest(key, allowed));
            }
        });
        return this;
    }

    public Setting get(String key) {
        if (node instanceof MappingNode map) {
            for (NodeTuple entry : map.getValue()) {
                if (entry.getKeyNode() instanceof ScalarNode scalar
                        && Labels.clean(scalar.getValue()).equals(key)) {
                    return new Setting(document, entry.getValueNode(), child(key), line);
                }
            }
        }
        return new Setting(document, null, child(key), line);
    }

    /** The items of a list. A single value counts as a list of one. */
    public List<Setting> items() {
        if (!(node instanceof SequenceNode list)) {
            return present() ? List.of(this) : List.of();
        }
        List<Setting> items = new ArrayList<>();
        for (Node item : list.getValue()) {
            items.add(new Setting(document, item, path + "[" + items.size() + "]", line));
        }
        return items;
    }

    public @Nullable String optionalText() {
        return present() ? text() : null;
    }

    /** The text, which is empty when the place is. */
    public String text() {
        if (node instanceof ScalarNode scalar) {
            return Labels.clean(scalar.getValue());
        }
        refuseIfPresent("must be a single value, not a list or a map. Put text that holds : or [ in quotes.");
        return "";
    }

    /** Text that must be there. */
    public String label() {
        String text = required().text();
        if (text.isEmpty() && node instanceof ScalarNode) {
            refuse("must not be empty.");
        }
        return text;
    }

    /** Labels, none of them twice. */
    public List<String> labels() {
        Set<String> labels = new LinkedHashSet<>();
        for (Setting item : items()) {
            if (!labels.add(item.label())) {
                item.refuse("repeats " + Labels.quote(item.text()) + ".");
            }
        }
        return List.copyOf(labels);
    }

    /** A number that passes a test; {@code kind} says which do, as in "a positive number". */
    public double number(double standard, DoublePredicate valid, String kind) {
        if (!present()) {
            return standard;
        }
        double value = Numbers.parse(text());
        if (Double.isNaN(value) || !valid.test(value)) {
            if (node instanceof ScalarNode) {
                refuse("must be " + kind + ", not " + Labels.quote(text()) + ".");
            }
            return standard;
        }
        return value;
    }

    public double number(double standard) {
        return number(standard, x -> true, "a number");
    }

    public double positive(double standard) {
        return number(standard, x -> x > 0, "a positive number");
    }

    public double share(double standard) {
        return number(standard, x -> x >= 0 && x <= 1, "a number from 0 to 1");
    }

    public int whole(int standard, int least, int most) {
        String range =
                most == Integer.MAX_VALUE ? "of at least " + least : "from " + least + " to " + Numbers.grouped(most);
        return (int) number(
                standard,
                x -> x == Math.rint(x) && x >= least && (x <= most || most == Integer.MAX_VALUE),
                "a whole number " + range);
    }

    public long seed() {
        try {
            return present() ? Long.parseLong(Labels.plain(text())) : 1;
        } catch (NumberFormatException e) {
            refuse("must be a whole number of at most 18 digits, not " + Labels.quote(text()) + ".");
            return 1;
        }
    }

    public boolean flag(boolean standard) {
        String text = text().toLowerCase(Locale.ROOT);
        if (List.of("true", "yes", "false", "no").contains(text)) {
            return text.equals("true") || text.equals("yes");
        }
        refuseIfPresent("must be true or false, not " + Labels.quote(text()) + ".");
        return standard;
    }

    public <E extends Enum<E> & Keyed> E choice(E standard) {
        if (!present()) {
            return standard;
        }
        List<String> keys = new ArrayList<>();
        for (E choice : standard.getDeclaringClass().getEnumConstants()) {
            if (choice.key().equalsIgnoreCase(text())) {
                return choice;
            }
            keys.add(choice.key());
        }
        refuse("cannot be " + Labels.quote(text()) + "." + Labels.suggest(text(), keys));
        return standard;
    }

    /** One number for every visit, or a list with one for each. */
    public PerVisit perVisit(int visits, double standard, ToDoubleFunction<Setting> reader) {
        List<Double> values = items().stream()
                .map(item -> reader.applyAsDouble(item.required()))
                .toList();
        if (isList() && values.size() != visits) {
            if (visits > 0) {
                refuse("has " + Labels.count(values.size(), "value") + " for " + Labels.count(visits, "visit")
                        + ". Give one number, or one for each visit.");
            }
            return PerVisit.all(standard);
        }
        return values.isEmpty() ? PerVisit.all(standard) : new PerVisit(values);
    }
}
