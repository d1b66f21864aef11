package org.countwise.shared;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Values for the tests of this module, which has no reader of plans or of data. */
public final class Examples {
    private Examples() {}

    /** A value from JSON in which apostrophes stand for quotation marks. */
    public static <T> T read(String json, Class<T> type) {
        return Json.read(json.replace('\'', '"').getBytes(UTF_8), type);
    }

    /** The value after a journey through its JSON, as on a topic or in a database. */
    public static <T> T throughJson(T value, Class<T> type) {
        return Json.read(Json.bytes(value), type);
    }

    /** Three arms and three visits, with triggers at any visit, every kind of cell, a numeric covariate x and a carried column why. */
    public static Trial trial(Random random, int size) {
        return new Trial(
                IntStream.range(0, size).mapToObj(i -> "P" + i).toList(),
                List.of("placebo", "low", "high"),
                List.of("1", "2", "3"),
                IntStream.range(0, size).map(i -> i % 3).toArray(),
                random.ints(size, 0, 4).toArray(),
                random.ints(3L * size, Trial.ABSENT, 6).toArray(),
                random.doubles(3L * size, 1, 3).toArray(),
                List.of(Column.numeric("x", random.doubles(size, -5, 20).toArray())),
                List.of(Column.categorical(
                        "why", List.of("harm", "moved"), random.ints(size, 0, 2).toArray())),
                new Baseline(
                        random.ints(size, 0, 9).asDoubleStream().toArray(),
                        random.doubles(size, 1, 3).toArray()));
    }
}
