package org.countwise.fit.jobs;

/** Holds bulk work back until the topics have room for it. */
@FunctionalInterface
interface Pace {
    /** {@code checkWanted} throws to end the wait. */
    void awaitRoom(long datasets, Runnable checkWanted);
}
