package org.countwise.shared.result;

/** One arm's adjusted value, such as its rate at a visit. */
public record ArmValue(EstimateKey key, Interval interval) {}
