/**
 * Pools the analyses of a rule, and finds what follows from the pooled results. It goes by the estimates' keys,
 * whatever was estimated.
 */
@NullMarked
package org.countwise.statistics.pool;

import org.jspecify.annotations.NullMarked;
