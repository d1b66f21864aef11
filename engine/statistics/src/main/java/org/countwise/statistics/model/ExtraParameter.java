package org.countwise.statistics.model;

import org.countwise.shared.plan.Scale;

/**
 * A parameter that a margin has beside its location and its dispersion. It takes any real value. The reference arm has one
 * value, and each active arm adds an effect to that, which the rules treat as they treat tau.
 *
 * @param name that of the reference arm's value in {@code posterior.csv}
 * @param effectName that of the active arms' effects
 * @param priorVariance the variance of the normal prior, with mean 0, on the value and on each effect
 * @param meaning the report's name for an arm's value, once {@code scale} has transformed it back
 */
public record ExtraParameter(String name, String effectName, double priorVariance, String meaning, Scale scale) {}
