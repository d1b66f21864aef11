package org.countwise.fit.jobs;

/** Holds bulk work back until the topics have room for it. */
@FunctionalInterface
interface Throttle {
    /** Waits until the topics have room for this many datasets. {@code checkWanted} throws to end the wait. */
    void awaitRoom(long datasets, Runnable checkWanted);

    /** Returns how many of a job's chunks to offer at a time. When the topics drain quickly, several replicas must publish in parallel. */
    default int chunksAtOnce() {
        return 1;
    }
}
