package org.countwise.engine.study;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A study's finished trials. They are read from where they are stored, so that they need not all be in memory. */
@FunctionalInterface
public interface Outcomes {

    /** Hands over each in turn, in the order of their numbers. */
    void forEach(Consumer<Outcome> action);

    /** The measurements of every trial that has them, by its number. */
    default SortedMap<Integer, double[]> measured() {
        SortedMap<Integer, double[]> measured = new TreeMap<>();
        forEach(outcome ->
                Stream.ofNullable(outcome.measured()).forEach(values -> measured.put(outcome.trial(), values)));
        return measured;
    }
}
