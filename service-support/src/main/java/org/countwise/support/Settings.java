package org.countwise.support;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** The settings that every service has. {@code docs/operations.md} explains them, under their names in the environment. */
@ConfigMapping(prefix = "countwise")
public interface Settings {
    /** For each stage's work; by default one for each core. */
    OptionalInt threads();

    TopicGroup topics();

    DatabaseGroup database();

    AuthGroup auth();

    MetricGroup metrics();

    interface TopicGroup {
        /** Its default is in the properties file, since the channels' names are made from it. */
        String prefix();

        @WithDefault("true")
        boolean create();

        @WithDefault("12")
        Optional<Integer> partitions();

        /** By default the broker's. */
        Optional<Short> replicas();

        @WithDefault("P7D")
        Duration retention();
    }

    interface DatabaseGroup {
        /** The impute service has no database. */
        Optional<String> url();

        Optional<String> user();

        Optional<String> password();

        @WithDefault("8")
        int connections();

        /** Whether an embedded database flushes each write to the disk. */
        @WithDefault("true")
        boolean durable();
    }

    interface AuthGroup {
        @WithDefault("false")
        boolean disabled();

        Optional<String> token();

        Optional<String> readToken();

        @WithDefault("countwise-read")
        String readRole();

        @WithDefault("countwise-write")
        String writeRole();
    }

    interface MetricGroup {
        /** Gauges of results, which unblind a trial. */
        @WithDefault("false")
        boolean summaries();

        @WithDefault("200")
        int summaryLimit();

        @WithDefault("true")
        boolean lag();
    }
}
