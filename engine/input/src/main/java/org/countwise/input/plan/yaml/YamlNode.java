package org.countwise.input.plan.yaml;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * One place in a YAML or JSON document, which may be absent. Every scalar is text until it is read as a {@link ValueType}.
 * A wrong value is recorded as a problem and replaced by a harmless one, so that reading goes on and finds the other problems.
 */
public final class YamlNode {
    /** A draft has this word, without quotes, in place of each value that it could not guess. */
    public static final String UNCHOSEN = "CHOOSE";

    private final YamlDocument document;
    private final @Nullable Node node;
    private final String path;
    private final int line;

    YamlNode(YamlDocument document, @Nullable Node node, String path, int line) {
        document.countVisit(path);
        this.document = document;
        this.node = node instanceof ScalarNode && node.getTag().equals(Tag.NULL) ? null : node;
        this.path = path;
        this.line = node == null ? line : node.getStartMark().getLine() + 1;
    }

    public boolean present() {
        return node != null;
    }

    boolean isScalar() {
        return node instanceof ScalarNode;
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

    /**
     * Records a problem. The message is this place's path followed by the complaint, as in "seed is required." Nothing is recorded beside
     * a misspelt choice, because the complaint may rest on the default that was read in its place.
     */
    public void refuse(String complaint) {
        if (!document.isBesideMisspeltChoice(path)) {
            refuseAlone(complaint);
        }
    }

    /** Records that this is none of its key's choices. */
    void refuseChoice(String complaint) {
        refuseAlone(complaint);
        document.misspeltChoice(path);
    }

    /** Records a problem that holds whatever the other keys say. */
    void refuseAlone(String complaint) {
        document.problem(path, line, (path.isEmpty() ? "the document" : Labels.printable(path)) + " " + complaint);
    }

    public void refuseIfPresent(String complaint) {
        if (present()) {
            refuse(complaint);
        }
    }

    /** Refuses each value at or under this place that a draft left to be chosen. */
    void refuseUnchosen() {
        if (isMap()) {
            entries().values().forEach(YamlNode::refuseUnchosen);
        } else if (node instanceof ScalarNode scalar
                && scalar.isPlain()
                && scalar.getValue().equals(UNCHOSEN)) {
            refuse("is still " + UNCHOSEN + ". Put your choice in its place; the comment beside it lists the choices.");
        }
    }

    public YamlNode required() {
        if (!present()) {
            refuse("is required.");
        }
        return this;
    }

    /** The entries of a map, in the document's order. */
    public Map<String, YamlNode> entries() {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        if (!(node instanceof MappingNode map)) {
            refuseIfPresent("must be a map of keys and values, such as {key: value}.");
            return entries;
        }
        for (NodeTuple entry : map.getValue()) {
            String key = keyOf(entry);
            YamlNode value = new YamlNode(document, entry.getValueNode(), child(key), line);
            if (entries.put(key, value) != null) {
                value.refuseAlone("is given twice.");
            }
        }
        return entries;
    }

    /** Applies this place to another document's node, as a JSON merge patch: maps are merged, null removes a key, and all else replaces. */
    @Nullable
    Node patch(@Nullable Node target) {
        if (!(node instanceof MappingNode map)) {
            return node;
        }
        Map<String, YamlNode> changes = entries();
        List<NodeTuple> merged = new ArrayList<>();
        for (NodeTuple own : target instanceof MappingNode old ? old.getValue() : List.<NodeTuple>of()) {
            YamlNode change = changes.remove(keyOf(own));
            Node value = change == null ? own.getValueNode() : change.patch(own.getValueNode());
            Optional.ofNullable(value).ifPresent(kept -> merged.add(new NodeTuple(own.getKeyNode(), kept)));
        }
        for (NodeTuple added : map.getValue()) {
            Optional.ofNullable(changes.get(keyOf(added)))
                    .map(change -> change.patch(null))
                    .ifPresent(value -> merged.add(new NodeTuple(added.getKeyNode(), value)));
        }
        return new MappingNode(Tag.MAP, true, merged, map.getStartMark(), map.getEndMark(), map.getFlowStyle());
    }

    private static String keyOf(NodeTuple entry) {
        return entry.getKeyNode() instanceof ScalarNode scalar ? Labels.clean(scalar.getValue()) : "?";
    }

    private String child(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    /** Reads this place as a value of the type. */
    public <T> T as(ValueType<T> type) {
        return type.read(this, null);
    }

    /** The value of one of this map's keys, or the key's default. */
    public <T> T read(Key<T> key) {
        return read(key, key.defaultValue());
    }

    /** The same, with a default that depends on the rest of the document. */
    public <T> T read(Key<T> key, @Nullable T fallback) {
        return key.type().read(key.required() ? get(key).required() : get(key), fallback);
    }

    /** The value of a key, or null when it is absent. */
    public <T> @Nullable T optional(Key<T> key) {
        return has(key) ? read(key) : null;
    }

    /** The value of a key that takes one number for every visit, or a list with one for each. */
    public PerVisit perVisit(Key<List<Double>> key, int visits) {
        List<Double> values = read(key);
        if (get(key).isList() && values.size() != visits) {
            if (visits > 0) {
                get(key).refuse("has " + Labels.count(values.size(), "value") + " for " + Labels.count(visits, "visit")
                        + ". Give one number, or one for each visit.");
            }
            values = List.of();
        }
        return new PerVisit(values.isEmpty() ? requireNonNullElse(key.defaultValue(), List.of(1.0)) : values);
    }

    public boolean has(Key<?> key) {
        return get(key).present();
    }

    /** The place of one of this map's keys, with nothing checked. */
    public YamlNode get(Key<?> key) {
        return get(key.name());
    }

    public YamlNode get(String key) {
        if (node instanceof MappingNode map) {
            for (NodeTuple entry : map.getValue()) {
                if (entry.getKeyNode() instanceof ScalarNode scalar
                        && Labels.clean(scalar.getValue()).equals(key)) {
                    return new YamlNode(document, entry.getValueNode(), child(key), line);
                }
            }
        }
        return new YamlNode(document, null, child(key), line);
    }

    /** The items of a list. A single value counts as a list of one. */
    public List<YamlNode> items() {
        if (!(node instanceof SequenceNode list)) {
            return present() ? List.of(this) : List.of();
        }
        List<YamlNode> items = new ArrayList<>();
        for (Node item : list.getValue()) {
            items.add(new YamlNode(document, item, path + "[" + items.size() + "]", line));
        }
        return items;
    }

    /** The text of a single value. It is empty when the place is absent. */
    public String text() {
        if (node instanceof ScalarNode scalar) {
            return Labels.clean(scalar.getValue());
        }
        refuseIfPresent("must be a single value, not a list or a map. Put text that holds : or [ in quotes.");
        return "";
    }
}
