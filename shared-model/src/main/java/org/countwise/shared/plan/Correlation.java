package org.countwise.shared.plan;

/** The structure of the latent correlation between visits. */
public enum Correlation implements Keyed {
    AR1,
    EXCHANGEABLE,
    UNSTRUCTURED,
    INDEPENDENT,
    AR1_EXCHANGEABLE
}
