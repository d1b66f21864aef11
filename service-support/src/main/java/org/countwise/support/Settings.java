package org.countwise.support;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The settings that every service has. {@code docs/operations.md} explains them, under their names in the environment. */
@ConfigMapping(prefix = "countwise")
public interface Settings {
    /** The number of threads for each stage's work. By default there is one for each core. */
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

    AuditGroup audit();

    interface AuditGroup {
        /** The keys of the audit trail's signatures. The first signs, and the others were used before it. */
        Optional<List<String>> keys();
    }

    interface TopicGroup {
        /** The prefix of the topics' names. Its default is in the properties file, because the channels' settings refer to it. */
        String prefix();

        @WithDefault("true")
        boolean create();

        @WithDefault("12")
        Optional<Integer> partitions();

        /** The replication factor of the topics that are created. By default it is the broker's. */
        Optional<Short> replicas();

        @WithDefault("P7D")
        Duration retention();
    }

    interface DatabaseGroup {
        /** The database's JDBC URL. It is optional because the impute service has no database. */
        Optional<String> url();

        Optional<String> user();

        Optional<String> password();

        @WithDefault("8")
        int connections();

        /** True when an embedded database must flush each write to the disk. */
        @WithDefault("true")
        boolean durable();

        /** How long a statement may run, and how long a transaction may sit idle. The wait for a lock is limited to a sixth of this. */
        @WithDefault("PT60S")
        Duration timeout();

        /** After a deletion, a PostgreSQL table is rewritten in full if it has at most this many bytes. */
        @WithDefault("268435456")
        long rewriteBytes();
    }

    interface AuthGroup {
        @WithDefault("false")
        boolean disabled();

        Optional<String> token();

        Optional<String> readToken();

        /** The studies that the static token sees. If this is not set, it sees every analysis. */
        Optional<List<String>> tokenStudies();

        Optional<List<String>> readTokenStudies();

        @WithDefault("countwise-read")
        String readRole();

        @WithDefault("countwise-write")
        String writeRole();

        /** A group whose name is this prefix followed by a study's name grants access to that study. If it is not set, a role covers every analysis. */
        Optional<String> studyPrefix();

        @WithDefault("countwise-all-studies")
        String allStudiesRole();

        @WithDefault("countwise")
        String audience();

        /** The OpenID Connect client's id. When it is set, the web page signs users in at the issuer. */
        Optional<String> clientId();
    }

    interface MetricGroup {
        /** True to expose gauges of the results, which unblind a trial. */
        @WithDefault("false")
        boolean summaries();

        @WithDefault("200")
        int summaryLimit();

        @WithDefault("true")
        boolean lag();
    }
}
