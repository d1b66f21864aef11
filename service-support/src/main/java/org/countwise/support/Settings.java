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

    /** Set by the all-in-one server when the broker is its own, so that no other replica can be at work. */
    @WithDefault("false")
    boolean alone();

    /** An upload is refused when it would leave fewer bytes free on the disk. */
    @WithDefault("67108864")
    long diskReserve();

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

        /** How long a statement may run, and a transaction sit idle. A lock is waited for a sixth as long. */
        @WithDefault("PT60S")
        Duration timeout();

        /** After a deletion, a PostgreSQL table of up to so many bytes is written anew. */
        @WithDefault("268435456")
        long rewriteBytes();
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

        /** A group of this name followed by a study's grants that study. Without it, a role covers every analysis. */
        Optional<String> studyPrefix();

        @WithDefault("countwise-all-studies")
        String allStudiesRole();

        @WithDefault("countwise")
        String audience();

        /** With it, the web page signs in at the issuer. */
        Optional<String> clientId();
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
