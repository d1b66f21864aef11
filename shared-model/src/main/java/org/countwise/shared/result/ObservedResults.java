package org.countwise.shared.result;

import org.countwise.shared.fit.ModelChecks;
import org.jspecify.annotations.Nullable;

/**
 * The results that use only the observed counts, with nothing imputed.
 *
 * @param summary null when the analyses are external
 * @param zeroCheck null when its working model did not converge
 */
public record ObservedResults(@Nullable PooledResult summary, ModelChecks.@Nullable Check zeroCheck) {}
