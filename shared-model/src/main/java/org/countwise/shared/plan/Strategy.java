package org.countwise.shared.plan;

/** The named assumptions beyond omega. */
public enum Strategy implements Keyed {
    COPY_INCREMENTS,
    LAST_MEAN_CARRIED_FORWARD,
    COPY_REFERENCE,
    RETRIEVED_DROPOUT,
    RETURN_TO_BASELINE,
    FIXED_RATE
}
