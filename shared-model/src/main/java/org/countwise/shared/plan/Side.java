package org.countwise.shared.plan;

/** A side of the null value. */
public enum Side implements Keyed {
    LOWER,
    HIGHER
}
