package org.countwise.fit.jobs;

/** Holds bulk work back until the topics have room for it. */
@FunctionalInterface
interface Throttle {
    /** {@code checkWanted} throws to end the wait. */
    void awaitRoom(long datasets, Runnable checkWanted);

    /** How many of a job's chunks make one turn. Where the topics drain quickly, several replicas must publish side by side. */
    default int chunksAtOnce() {
        return 1;
    }
}
