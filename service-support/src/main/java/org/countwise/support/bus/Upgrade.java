package org.countwise.support.bus;

/** Whether a rolling upgrade from 1.0.0 is under way. */
@FunctionalInterface
public interface Upgrade {
    boolean underWay();
}
